#pragma once

#include <filesystem>
#include <string>

namespace redoubt::testing {

/// A path below scenarios/, such as "canada" or "designs/canada-cheapest".
std::filesystem::path bundled(const std::string& name);

/// A fresh folder that is removed with its content.
class ScratchFolder {
 public:
  ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;
  ~ScratchFolder();

  const std::filesystem::path& path() const { return path_; }
  /// Writes these bytes to a file in the folder, and returns its path.
  std::filesystem::path write(const std::string& name, const std::string& bytes) const;
  std::string read(const std::string& name) const;

 private:
  std::filesystem::path path_;
};

}  // namespace redoubt::testing
