#include "simulate/run/workers.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

namespace redoubt::simulate {

void Workers::run(std::size_t tasks,
                  const std::function<void(std::size_t task, std::size_t worker)>& work) {
  const auto run_task = [&](std::size_t task) {
    work(task, tbb::this_task_arena::current_thread_index());
  };
  on_threads(threads_, [&] {
    tbb::parallel_for(std::size_t{0}, tasks, run_task, tbb::simple_partitioner());
  });
}

}  // namespace redoubt::simulate
