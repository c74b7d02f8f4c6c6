#pragma once

#include <cstdint>
#include <filesystem>

// HDF5 has checksums for its structure and for numbers, but none for text, and damage there can
// crash it. So a result file ends in a seal, just past the end of what HDF5 knows of: a checksum of
// the start of the file, which holds all but the kept trials. Other readers pass over it.

namespace redoubt::simulate {

/// Appends a checksum of the first `bytes` bytes to a closed file. Throws hdf5::Failure.
void append_seal(const std::filesystem::path& path, std::uint64_t bytes);

/// False if anything but a matching seal follows the HDF5 data. A file without a seal passes: older
/// files have none, and another program drops it when it changes the file through HDF5.
bool seal_is_intact(const std::filesystem::path& path);

}  // namespace redoubt::simulate
