#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace redoubt {

/// A file written beside its destination and renamed into place, so that a failed or interrupted
/// write leaves the earlier file whole. Uncommitted content is removed. Throws WriteError.
class StagedFile {
 public:
  /// Creates the destination's folder if needed, and an empty file at `path()`.
  explicit StagedFile(std::filesystem::path destination);
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;
  ~StagedFile();

  /// Where to write, for libraries that open the file themselves.
  const std::filesystem::path& path() const { return staging_; }
  /// Replaces the staged content and flushes it to the disk.
  void write(std::string_view content);
  /// Flushes the staged file and puts it in place.
  void commit();

 private:
  std::filesystem::path destination_;
  std::filesystem::path staging_;
};

/// Writes one file through a StagedFile.
void write_file(const std::filesystem::path& path, std::string_view content);

/// Writes (name, content) pairs into `folder`. None replaces its earlier self until all are on the
/// disk, and the folder's other files stay.
void write_files(const std::filesystem::path& folder,
                 const std::vector<std::pair<std::string, std::string>>& files);

}  // namespace redoubt
