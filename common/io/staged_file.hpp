#pragma once

#include <filesystem>
#include <list>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace redoubt {

/// Writes a temporary file beside the destination, which `commit` renames into place, so a failed
/// write leaves the earlier file whole. Keeps that file's permissions, and follows symbolic links.
/// The destructor removes an uncommitted file. Throws WriteError.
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
  /// Makes `file` the staged content, by moving it, or from another file system by copying it.
  void take(const std::filesystem::path& file);
  /// Flushes the staged file and puts it in place, where it then outlasts a loss of power.
  void commit();

 private:
  friend class StagedFiles;
  /// Flushes the staged file, and gives it the permissions of the file that it will replace.
  void seal();

  std::filesystem::path destination_;
  std::filesystem::path staging_;
};

/// Replaces several files together, even in different folders. If a file cannot be written or
/// renamed, throws WriteError and leaves all the earlier files in place.
class StagedFiles {
 public:
  StagedFile& add(std::filesystem::path destination) {
    return files_.emplace_back(std::move(destination));
  }
  /// Marks a file for `commit` to delete.
  void remove(std::filesystem::path stale) { stale_.push_back(std::move(stale)); }
  /// Every earlier file is set aside before any new one appears, so that not even a killed process
  /// leaves the two mixed. The calling thread takes no signals meanwhile.
  void commit();

 private:
  std::list<StagedFile> files_;
  std::vector<std::filesystem::path> stale_;
};

/// Follows `path` while it is a symbolic link. The final target need not exist.
std::filesystem::path through_links(std::filesystem::path path);

/// Writes one file through a StagedFile.
void write_file(const std::filesystem::path& path, std::string_view content);

/// Writes (name, content) pairs into `folder`. No file is replaced until all the new files are on
/// the disk, and the folder's other files stay.
void write_files(const std::filesystem::path& folder,
                 const std::vector<std::pair<std::string, std::string>>& files);

}  // namespace redoubt
