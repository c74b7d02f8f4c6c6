#include "common/io/staged_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <list>
#include <system_error>

#include "common/errors.hpp"

namespace redoubt {
namespace {

[[noreturn]] void fail_write(const std::filesystem::path& path, int code) {
  throw WriteError(
      fmt::format("cannot write {}: {}", path.string(), std::generic_category().message(code)));
}

/// Opens `path`, writes `content`, flushes and closes. Returns the first error number, or 0.
int write_and_flush(const std::filesystem::path& path, int flags, std::string_view content) {
  const int file = ::open(path.c_str(), O_WRONLY | O_CLOEXEC | flags, 0666);
  if (file < 0) return errno;
  int code = 0;
  while (code == 0 && !content.empty()) {
    const ssize_t written = ::write(file, content.data(), content.size());
    if (written >= 0) {
      content.remove_prefix(static_cast<std::size_t>(written));
    } else if (errno != EINTR) {
      code = errno;
    }
  }
  if (code == 0 && ::fsync(file) != 0) code = errno;
  if (::close(file) != 0 && code == 0) code = errno;
  return code;
}

}  // namespace

StagedFile::StagedFile(std::filesystem::path destination) : destination_(std::move(destination)) {
  std::error_code error;
  if (std::filesystem::is_symlink(destination_, error)) {
    // Write through a link, as opening it would, and keep the link.
    if (auto target = std::filesystem::canonical(destination_, error); !error) {
      destination_ = std::move(target);
    }
  }
  const auto status = std::filesystem::status(destination_, error);
  if (std::filesystem::exists(status) && !std::filesystem::is_regular_file(status)) {
    throw WriteError(fmt::format("cannot write {}: it is a folder or a device, not a file",
                                 destination_.string()));
  }
  if (destination_.has_parent_path()) {
    std::filesystem::create_directories(destination_.parent_path(), error);
    if (error) fail_write(destination_, error.value());
  }
  staging_ = destination_.parent_path() /
             fmt::format(".{}.{}.tmp", destination_.filename().string(), ::getpid());
  const int file = ::open(staging_.c_str(), O_WRONLY | O_CLOEXEC | O_CREAT | O_TRUNC, 0666);
  if (file < 0) fail_write(destination_, errno);
  ::close(file);
}

StagedFile::~StagedFile() {
  std::error_code ignored;
  if (!staging_.empty()) std::filesystem::remove(staging_, ignored);
}

void StagedFile::write(std::string_view content) {
  if (const int code = write_and_flush(staging_, O_TRUNC, content)) fail_write(destination_, code);
}

void StagedFile::commit() {
  if (const int code = write_and_flush(staging_, 0, {})) fail_write(destination_, code);
  if (::rename(staging_.c_str(), destination_.c_str()) != 0) fail_write(destination_, errno);
  staging_.clear();
}

void write_file(const std::filesystem::path& path, std::string_view content) {
  StagedFile file(path);
  file.write(content);
  file.commit();
}

void write_files(const std::filesystem::path& folder,
                 const std::vector<std::pair<std::string, std::string>>& files) {
  std::list<StagedFile> staged;
  for (const auto& [name, content] : files) staged.emplace_back(folder / name).write(content);
  for (StagedFile& file : staged) file.commit();
}

}  // namespace redoubt
