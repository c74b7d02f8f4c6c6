#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <new>
#include <utility>

#include "common/errors.hpp"
#include "optimize/mip/search_record.hpp"
#include "optimize/mip/search_request.hpp"

namespace redoubt::optimize::mip {
namespace {

constexpr int poll_milliseconds = 10;
constexpr int out_of_memory_code = 3;

/// What the child sends. One value for each column follows where `has_values` is set.
struct Message {
  double bound;
  Ending ending;
  std::uint16_t has_values;
  std::uint16_t last;
};

/// Where a standard stream is closed, a new file gets its number, and would be lost when the
/// child's streams are redirected. Returns the file's new number, or -1 and sets errno.
int above_standard_streams(int file) {
  if (file < 0 || file > STDERR_FILENO) return file;
  const int moved = ::fcntl(file, F_DUPFD_CLOEXEC, STDERR_FILENO + 1), cause = errno;
  ::close(file);
  errno = cause;
  return moved;
}

/// Words that follow "the process died", for a status from waitpid.
std::string cause_of_death(int status) {
  if (WIFEXITED(status)) {
    return WEXITSTATUS(status) == out_of_memory_code
               ? ": it ran out of memory"
               : fmt::format(" with exit code {}", WEXITSTATUS(status));
  }
  return fmt::format(" of signal {}{}", WTERMSIG(status),
                     WTERMSIG(status) == SIGKILL
                         ? ": it was killed, perhaps by the system for lack of memory"
                         : "");
}

void send_bytes(int pipe, const void* data, std::size_t size) {
  const char* next = static_cast<const char*>(data);
  while (size > 0) {
    const ssize_t written = ::write(pipe, next, size);
    if (written < 0 && errno == EINTR) continue;
    if (written < 0) ::_exit(1);
    next += written;
    size -= static_cast<std::size_t>(written);
  }
}

/// Makes the child silent, deaf to signals and sure to die with its parent. Ctrl-C reaches the
/// whole process group, but only the parent decides what it means.
void detach_from_terminal(pid_t parent) {
  ::prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (::getppid() != parent) ::_exit(1);
  std::signal(SIGINT, SIG_IGN);
  std::signal(SIGTERM, SIG_IGN);
  const int nowhere = ::open("/dev/null", O_WRONLY);
  ::dup2(nowhere, STDOUT_FILENO);
  ::dup2(nowhere, STDERR_FILENO);
}

/// The child's whole life: runs Cbc, writes each improvement to the pipe, and exits.
[[noreturn]] void search_and_send(const LinearModel& model, const Limits& asked, int pipe) {
  double sent_objective = infinity;
  const auto send = [&](const Outcome& outcome, bool last) {
    const bool improved = outcome.objective < sent_objective;
    sent_objective = outcome.objective;
    const Message message{outcome.bound, outcome.ending, improved, last};
    send_bytes(pipe, &message, sizeof message);
    if (improved) send_bytes(pipe, outcome.values->data(), outcome.values->size() * sizeof(double));
  };
  try {
    const Limits limits{.cutoff = asked.cutoff,
                        .absolute_gap = asked.absolute_gap,
                        .relative_gap = asked.relative_gap,
                        .node_limit = asked.node_limit,
                        .on_progress = [&](const Outcome& outcome) { send(outcome, false); }};
    send(run_cbc(model, limits, Effort::thorough), true);
  } catch (const std::bad_alloc&) {
    ::_exit(out_of_memory_code);
  } catch (...) {
    ::_exit(1);
  }
  ::_exit(0);
}

// These two start the child that writes to `pipe`. They return its id, or -1 and set errno.

pid_t fork_child(const LinearModel& model, const Limits& limits, int pipe) {
  const pid_t parent = ::getpid(), child = ::fork();
  if (child != 0) return child;
  detach_from_terminal(parent);
  search_and_send(model, limits, pipe);
}

pid_t spawn_child(const LinearModel& model, const Limits& limits, int pipe) {
  const int request = above_standard_streams(::memfd_create("request", MFD_CLOEXEC));
  if (request < 0) return -1;
  int cause = write_request(request, model, limits) ? 0 : errno;
  posix_spawn_file_actions_t files;
  ::posix_spawn_file_actions_init(&files);
  ::posix_spawn_file_actions_adddup2(&files, pipe, STDOUT_FILENO);
  ::posix_spawn_file_actions_adddup2(&files, request, STDIN_FILENO);
  // In a group of its own, the child is out of Ctrl-C's reach from its start.
  posix_spawnattr_t attributes;
  ::posix_spawnattr_init(&attributes);
  ::posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  std::string program = limits.program;
  const std::array<char*, 2> words{program.data(), nullptr};
  pid_t child = -1;
  if (cause == 0)
    cause = ::posix_spawn(&child, program.c_str(), &files, &attributes, words.data(), environ);
  ::posix_spawnattr_destroy(&attributes);
  ::posix_spawn_file_actions_destroy(&files);
  ::close(request);
  errno = cause;
  return cause == 0 ? child : -1;
}

/// A running search, killed and reaped when this goes out of scope.
class ChildSearch {
 public:
  ChildSearch(const LinearModel& model, const Limits& limits) {
    std::array<int, 2> ends{};
    if (::pipe2(ends.data(), O_CLOEXEC) != 0) refuse(limits, errno);
    for (int& end : ends) end = above_standard_streams(end);
    if (ends[0] >= 0 && ends[1] >= 0)
      process_ = (limits.program.empty() ? fork_child : spawn_child)(model, limits, ends[1]);
    const int cause = errno;
    ::close(ends[1]);
    pipe_ = ends[0];
    if (process_ < 0) {
      ::close(pipe_);
      refuse(limits, cause);
    }
  }
  ChildSearch(const ChildSearch&) = delete;
  ChildSearch& operator=(const ChildSearch&) = delete;
  ~ChildSearch() {
    if (process_ >= 0) reap();
    ::close(pipe_);
  }

  /// Reads `size` bytes from the child. False if the search is halted first. Throws Error if the
  /// child ends first.
  bool receive(void* data, std::size_t size, SearchRecord& record) {
    char* next = static_cast<char*>(data);
    while (size > 0) {
      if (record.halted()) return false;
      pollfd waiting{pipe_, POLLIN, 0};
      if (::poll(&waiting, 1, poll_milliseconds) <= 0) continue;
      const ssize_t received = ::read(pipe_, next, size);
      if (received < 0 && errno == EINTR) continue;
      if (received <= 0) {
        const std::optional<int> status = reap();
        throw Error(fmt::format("the process of the solver Cbc died{}",
                                status ? cause_of_death(*status) : ""));
      }
      next += received;
      size -= static_cast<std::size_t>(received);
    }
    return true;
  }

 private:
  /// Kills the child and returns its status, which is unknown where the host ignores SIGCHLD.
  std::optional<int> reap() {
    const pid_t process = std::exchange(process_, -1);
    ::kill(process, SIGKILL);
    int status = 0;
    while (::waitpid(process, &status, 0) < 0) {
      if (errno != EINTR) return std::nullopt;
    }
    return status;
  }

  [[noreturn]] static void refuse(const Limits& limits, int cause) {
    throw Error(fmt::format("cannot start {}: {}",
                            limits.program.empty() ? "the solver's process" : limits.program,
                            std::strerror(cause)));
  }

  pid_t process_ = -1;
  int pipe_ = -1;
};

}  // namespace

void serve_parent() {
  const int pipe = above_standard_streams(::dup(STDOUT_FILENO));
  const std::optional<SearchRequest> request = read_request(STDIN_FILENO);
  if (!request) ::_exit(1);
  detach_from_terminal(request->parent);
  search_and_send(request->model, request->limits, pipe);
}

Outcome solve_in_child(const LinearModel& model, const Limits& limits) {
  SearchRecord record(model, limits);
  if (record.halted()) return record.conclude(Ending::failed);
  ChildSearch child(model, limits);
  std::vector<double> values(model.columns().size());
  Message message{};
  while (child.receive(&message, sizeof message, record)) {
    if (message.has_values != 0) {
      if (!child.receive(values.data(), values.size() * sizeof(double), record)) break;
      record.offer(values);
    }
    record.raise_bound(message.bound);
    if (message.last != 0) return record.conclude(message.ending);
    if (record.gap_met()) break;
  }
  return record.conclude(Ending::failed);
}

}  // namespace redoubt::optimize::mip
