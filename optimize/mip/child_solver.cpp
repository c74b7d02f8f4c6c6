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
#include <cstdio>
#include <cstring>
#include <memory>
#include <new>
#include <utility>

#include "common/errors.hpp"
#include "optimize/mip/search_record.hpp"

namespace redoubt::optimize::mip {
namespace {

constexpr int poll_milliseconds = 10;
constexpr int out_of_memory_code = 3;

/// A report from the child process. If `has_values` is set, a value for each column follows.
struct Message {
  double bound;
  Ending ending;
  std::uint16_t has_values;
  std::uint16_t last;
};

/// The start of the file that takes a model and its limits to another program of the same build.
/// The columns follow, and then each row with its terms.
struct RequestHead {
  static constexpr std::uint64_t mark = 0x7265646f75627431;

  std::uint64_t opening = 0;
  pid_t parent = 0;
  double cutoff = 0, absolute_gap = 0, relative_gap = 0;
  std::optional<int> node_limit;
  std::size_t columns = 0, rows = 0;
};

struct RowHead {
  Row row;
  std::size_t terms = 0;
};

using Stream = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

Stream stream_on(int file, const char* mode) {
  return {::fdopen(::fcntl(file, F_DUPFD_CLOEXEC, STDERR_FILENO + 1), mode), std::fclose};
}

template <class T>
bool put(const Stream& stream, const T* values, std::size_t count = 1) {
  return count == 0 || std::fwrite(values, sizeof(T), count, stream.get()) == count;
}

/// Reads `count` values in the child process, which exits if the file ends too soon.
template <class T>
std::vector<T> take(const Stream& stream, std::size_t count = 1) {
  std::vector<T> values(count);
  if (!stream || (count > 0 && std::fread(values.data(), sizeof(T), count, stream.get()) != count))
    ::_exit(1);
  return values;
}

/// Writes the model and limits for `serve_parent`, and rewinds. On failure, sets errno.
bool write_request(int file, const LinearModel& model, const Limits& limits) {
  const Stream out = stream_on(file, "w");
  const RequestHead head{RequestHead::mark,      ::getpid(),          limits.cutoff,
                         limits.absolute_gap,    limits.relative_gap, limits.node_limit,
                         model.columns().size(), model.rows().size()};
  if (!out || !put(out, &head) || !put(out, model.columns().data(), head.columns)) return false;
  for (std::size_t k = 0; k < head.rows; ++k) {
    const RowHead row{model.rows()[k], model.terms(k).size()};
    if (!put(out, &row) || !put(out, model.terms(k).data(), row.terms)) return false;
  }
  return std::fflush(out.get()) == 0 && ::lseek(file, 0, SEEK_SET) == 0;
}

/// Moves a descriptor from 0, 1 or 2 to a higher number, since redirecting the child's standard
/// streams would close it. Returns the descriptor to use, or -1 and sets errno.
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
  for (std::size_t sent = 0; sent < size;) {
    const ssize_t written = ::write(pipe, static_cast<const char*>(data) + sent, size - sent);
    if (written < 0 && errno != EINTR) ::_exit(1);
    if (written > 0) sent += static_cast<std::size_t>(written);
  }
}

/// Makes the child discard its output, ignore SIGINT and SIGTERM, and die with its parent. Ctrl-C
/// reaches the whole process group, but only the parent decides what it means.
void detach_from_terminal(pid_t parent) {
  ::prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (::getppid() != parent) ::_exit(1);
  std::signal(SIGINT, SIG_IGN);
  std::signal(SIGTERM, SIG_IGN);
  const int nowhere = ::open("/dev/null", O_WRONLY);
  ::dup2(nowhere, STDOUT_FILENO);
  ::dup2(nowhere, STDERR_FILENO);
}

/// Runs Cbc in the child process, writes each improvement to the pipe, and exits.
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
    // The parent watches the time limit and the stop check.
    Limits limits{asked.cutoff, asked.absolute_gap, asked.relative_gap, asked.node_limit};
    limits.on_progress = [&](const Outcome& outcome) { send(outcome, false); };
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

/// A child process that runs Cbc. The destructor kills the process and waits for it.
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
    for (std::size_t done = 0; done < size;) {
      if (record.halted()) return false;
      pollfd waiting{pipe_, POLLIN, 0};
      if (::poll(&waiting, 1, poll_milliseconds) <= 0) continue;
      const ssize_t received = ::read(pipe_, static_cast<char*>(data) + done, size - done);
      if (received < 0 && errno == EINTR) continue;
      if (received <= 0) {
        const std::optional<int> status = reap();
        throw Error(fmt::format("the process of the solver Cbc died{}",
                                status ? cause_of_death(*status) : ""));
      }
      done += static_cast<std::size_t>(received);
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
  const Stream in = stream_on(STDIN_FILENO, "r");
  const RequestHead head = take<RequestHead>(in)[0];
  if (head.opening != RequestHead::mark) ::_exit(1);
  LinearModel model;
  for (const Column& column : take<Column>(in, head.columns)) model.add_column(column);
  for (std::size_t k = 0; k < head.rows; ++k) {
    const auto [row, terms] = take<RowHead>(in)[0];
    model.add_row(take<Term>(in, terms), row.sense, row.right_side);
  }
  detach_from_terminal(head.parent);
  search_and_send(model, {head.cutoff, head.absolute_gap, head.relative_gap, head.node_limit},
                  pipe);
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
