#include "simulate/run/workers.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include "common/errors.hpp"
#include "common/model/threads.hpp"

namespace redoubt::simulate {

Workers::Workers(const Control& control) : control_(control) {
  control_.threads = thread_count(control.threads);
}

void Workers::run(std::size_t tasks,
                  const std::function<void(std::size_t task, std::size_t worker)>& work) {
  const auto run_task = [&](std::size_t task) {
    work(task, tbb::this_task_arena::current_thread_index());
  };
  on_threads(control_.threads, [&] {
    tbb::parallel_for(std::size_t{0}, tasks, run_task, tbb::simple_partitioner());
  });
}

void Workers::report(std::uint64_t trials_done, std::uint64_t trials) const {
  if (control_.progress) control_.progress(trials_done, trials);
}

void Workers::check_stop() const {
  if (stop_requested(control_.stop)) throw Interrupted("interrupted");
}

}  // namespace redoubt::simulate
