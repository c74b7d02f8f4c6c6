#pragma once

#include <cstdint>
#include <span>

namespace redoubt::simulate::hdf5 {

/// The Fletcher-32 checksum of the values' bytes, equal to HDF5's but much quicker to compute.
std::uint32_t fletcher32(std::span<const double> values);

}  // namespace redoubt::simulate::hdf5
