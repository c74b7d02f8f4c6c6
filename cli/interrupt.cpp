
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <ctime>

#include "cli/command.hpp"

namespace redoubt::cli {
namespace {

// A signal handler can reach nothing but globals; these two are the program's only mutable ones.
std::atomic<bool> winding_up_possible{false};
std::atomic<long long> first_signal_ms{-1};

/// Records the signal. Exits unless `catch_interrupts` was called and this is the first request.
void on_signal(int signal) {
  timespec time{};
  ::clock_gettime(CLOCK_MONOTONIC, &time);
  const long long now = time.tv_sec * 1000LL + time.tv_nsec / 1000000;
  // `timeout` and `mpirun` deliver one request as two signals, which must not count as a second.
  long long first = -1;
  const bool repeated = !first_signal_ms.compare_exchange_strong(first, now) && now - first >= 1000;
  if (winding_up_possible && !repeated) return;
  // Only the main thread may end the program, since it holds signals while it replaces files.
  if (::gettid() == ::getpid()) ::_exit(static_cast<int>(Exit::interrupted));
  ::tgkill(::getpid(), ::getpid(), signal);
}

}  // namespace

void install_signal_handlers() {
  struct sigaction action {};
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART;
  ::sigaction(SIGINT, &action, nullptr);
  ::sigaction(SIGTERM, &action, nullptr);
  std::signal(SIGXFSZ, SIG_IGN);
}

void catch_interrupts() { winding_up_possible = true; }

bool interrupted() { return first_signal_ms.load(std::memory_order_relaxed) >= 0; }

}  // namespace redoubt::cli
