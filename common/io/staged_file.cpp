#include "common/io/staged_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <set>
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

/// The path ".NAME.THREAD_ID.ending" in the folder of `file`.
std::filesystem::path hidden_beside(const std::filesystem::path& file, std::string_view ending) {
  return file.parent_path() /
         fmt::format(".{}.{}.{}", file.filename().string(), ::gettid(), ending);
}

/// A rename is on the disk only once its folder is. Some file systems cannot flush a folder.
void flush_folder_of(const std::filesystem::path& file) {
  const int folder = ::open((file.parent_path() / ".").c_str(), O_RDONLY | O_CLOEXEC);
  if (folder < 0) return;
  const int code = ::fsync(folder) == 0 ? 0 : errno;
  ::close(folder);
  if (code == EIO || code == ENOSPC) fail_write(file, code);
}

void create_folder_of(const std::filesystem::path& file) {
  std::error_code error;
  const std::filesystem::path folder = through_links(file.parent_path());
  if (folder.empty() || std::filesystem::is_directory(folder, error)) return;
  if (folder != folder.parent_path()) create_folder_of(folder);
  std::filesystem::create_directory(folder, error);
  if (error) fail_write(file, error == std::errc::file_exists ? ENOTDIR : error.value());
  flush_folder_of(folder);
}

/// Gives `to` the owner, group and permissions of `from`, as far as is allowed. If the group cannot
/// be kept, the new group gets only the rights that everyone has.
void copy_access(const std::filesystem::path& from, const std::filesystem::path& to) {
  struct stat earlier {};
  if (::stat(from.c_str(), &earlier) != 0) return;
  const bool same_group = ::chown(to.c_str(), earlier.st_uid, earlier.st_gid) == 0 ||
                          ::chown(to.c_str(), static_cast<uid_t>(-1), earlier.st_gid) == 0;
  constexpr const char* list_name = "system.posix_acl_access";
  std::array<char, 4096> list{};
  if (const ssize_t size = ::getxattr(from.c_str(), list_name, list.data(), list.size()); size > 0)
    ::setxattr(to.c_str(), list_name, list.data(), size, 0);
  ::chmod(to.c_str(), earlier.st_mode & (same_group ? 0777 : 0707 | (earlier.st_mode & 07) << 3));
}

/// Blocks all signals to the calling thread while the object lives.
class SignalsHeld {
 public:
  SignalsHeld() {
    sigset_t all;
    ::sigfillset(&all);
    ::pthread_sigmask(SIG_BLOCK, &all, &before_);
  }
  SignalsHeld(const SignalsHeld&) = delete;
  SignalsHeld& operator=(const SignalsHeld&) = delete;
  ~SignalsHeld() { ::pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
};

}  // namespace

std::filesystem::path through_links(std::filesystem::path path) {
  constexpr int most_links = 40;
  std::error_code error;
  for (int links = 0; std::filesystem::is_symlink(path, error); ++links) {
    if (links == most_links) fail_write(path, ELOOP);
    path = path.parent_path() / std::filesystem::read_symlink(path, error);
  }
  return path;
}

StagedFile::StagedFile(std::filesystem::path destination)
    : destination_(through_links(std::move(destination))) {
  std::error_code error;
  const auto status = std::filesystem::status(destination_, error);
  if (std::filesystem::exists(status) && !std::filesystem::is_regular_file(status)) {
    throw WriteError(fmt::format("cannot write {}: it is a folder or a device, not a file",
                                 destination_.string()));
  }
  create_folder_of(destination_);
  staging_ = hidden_beside(destination_, "tmp");
  // Until it has the earlier file's permissions, it is the owner's alone.
  const int file = ::open(staging_.c_str(), O_WRONLY | O_CLOEXEC | O_CREAT | O_TRUNC,
                          std::filesystem::exists(status) ? 0600 : 0666);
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

void StagedFile::take(const std::filesystem::path& file) {
  std::error_code error;
  if (std::filesystem::exists(destination_, error)) ::chmod(file.c_str(), 0600);
  if (::rename(file.c_str(), staging_.c_str()) == 0) return;
  std::filesystem::copy_file(file, staging_, std::filesystem::copy_options::overwrite_existing,
                             error);
  if (error) fail_write(destination_, error.value());
}

void StagedFile::seal() {
  if (const int code = write_and_flush(staging_, 0, {})) fail_write(destination_, code);
  copy_access(destination_, staging_);
}

void StagedFile::commit() {
  seal();
  if (::rename(staging_.c_str(), destination_.c_str()) != 0) fail_write(destination_, errno);
  staging_.clear();
  flush_folder_of(destination_);
}

void StagedFiles::commit() {
  std::vector<std::filesystem::path> earlier = stale_;
  for (StagedFile& file : files_) {
    file.seal();
    earlier.push_back(file.destination_);
  }
  const SignalsHeld held;
  std::vector<std::pair<std::filesystem::path, std::filesystem::path>> done;
  const auto move = [&](const std::filesystem::path& from, const std::filesystem::path& to,
                        const auto& name) {
    if (::rename(from.c_str(), to.c_str()) == 0) {
      done.emplace_back(from, to);
      return;
    }
    const int code = errno;
    for (; !done.empty(); done.pop_back())
      ::rename(done.back().second.c_str(), done.back().first.c_str());
    fail_write(name, code);
  };
  std::error_code ignored;
  for (const auto& file : earlier) {
    if (exists(symlink_status(file, ignored))) move(file, hidden_beside(file, "old"), file);
  }
  for (const StagedFile& file : files_) move(file.staging_, file.destination_, file.destination_);
  std::set<std::filesystem::path> folders;
  for (const auto& file : earlier) {
    if (folders.insert(file.parent_path()).second) flush_folder_of(file);
  }
  for (const auto& file : earlier) std::filesystem::remove(hidden_beside(file, "old"), ignored);
}

void write_file(const std::filesystem::path& path, std::string_view content) {
  StagedFile file(path);
  file.write(content);
  file.commit();
}

void write_files(const std::filesystem::path& folder,
                 const std::vector<std::pair<std::string, std::string>>& files) {
  StagedFiles staged;
  for (const auto& [name, content] : files) staged.add(folder / name).write(content);
  staged.commit();
}

}  // namespace redoubt
