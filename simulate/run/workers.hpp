#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <vector>

#include "common/errors.hpp"
#include "common/model/threads.hpp"
#include "simulate/control.hpp"

namespace redoubt::simulate {

/// The threads of one job, with the caller's stop check and progress callback.
class Workers {
 public:
  explicit Workers(const Control& control)
      : control_(control), threads_(thread_count(control.threads)) {}

  std::size_t size() const { return threads_; }
  /// Runs tasks 0 to `tasks` - 1 in parallel. `worker` numbers the running thread, below `size()`.
  void run(std::size_t tasks,
           const std::function<void(std::size_t task, std::size_t worker)>& work);
  /// Throws Interrupted once the caller has asked to stop. Any thread may call it.
  void check_stop() const {
    if (stop_requested(control_.stop)) throw Interrupted("interrupted");
  }
  void report(std::uint64_t trials_done, std::uint64_t trials) const {
    if (control_.progress) control_.progress(trials_done, trials);
  }

 private:
  Control control_;
  int threads_;
};

/// One object for each worker, made by that worker when it first needs it.
template <class T>
class PerWorker {
 public:
  PerWorker(const Workers& workers, std::function<std::unique_ptr<T>()> make)
      : make_(std::move(make)), items_(workers.size()) {}

  T& operator[](std::size_t worker) {
    if (!items_[worker]) items_[worker] = make_();
    return *items_[worker];
  }
  /// Null for a worker that has made none.
  const std::vector<std::unique_ptr<T>>& items() const { return items_; }

 private:
  std::function<std::unique_ptr<T>()> make_;
  std::vector<std::unique_ptr<T>> items_;
};

}  // namespace redoubt::simulate
