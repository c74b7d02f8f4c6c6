#pragma once

#include <atomic>
#include <mutex>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "common/stopwatch.hpp"
#include "study/jobs/front_end.hpp"

namespace redoubt::python {

/// One call from Python. Its job runs without the GIL and never calls back: it leaves warnings and
/// progress here, for the calling thread to collect.
class Call final : public study::FrontEnd {
 public:
  /// The stage, seconds, objective, bound, trials done and trials in all.
  using Progress = std::tuple<std::string, double, std::optional<double>, std::optional<double>,
                              std::optional<std::uint64_t>, std::optional<std::uint64_t>>;

  explicit Call(std::string cbc);

  void stop() { stopped_ = true; }
  std::vector<std::string> take_warnings();
  /// The latest, if there is any since the last time.
  std::optional<Progress> take_progress();

  StopCheck stop_check() override {
    return [this] { return stopped_.load(std::memory_order_relaxed); };
  }
  void on_stage(std::string_view stage) override;
  void on_search_progress(const optimize::Progress& now) override;
  void on_trials(std::uint64_t done, std::uint64_t all) override;

  study::Request request;

 private:
  std::atomic<bool> stopped_ = false;
  Stopwatch watch_;
  std::mutex mutex_;
  std::vector<std::string> warnings_;
  std::string stage_ = "Optimizing";
  std::optional<Progress> progress_;
};

}  // namespace redoubt::python
