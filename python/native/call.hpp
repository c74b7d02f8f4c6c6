#pragma once

#include <atomic>
#include <mutex>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "common/stopwatch.hpp"
#include "study/jobs/front_end.hpp"

namespace redoubt::python {

/// The request and front end of one call from Python. The job runs without the GIL, so it stores
/// warnings and progress here for Python to poll.
class Call final : public study::FrontEnd {
 public:
  /// The stage, seconds, objective, bound, trials done and trials in all.
  using Progress = std::tuple<std::string, double, std::optional<double>, std::optional<double>,
                              std::optional<std::uint64_t>, std::optional<std::uint64_t>>;

  explicit Call(std::string cbc)
      : request({}, as_keyword, [this](const std::string& warning) {
          const std::lock_guard lock(mutex_);
          warnings_.push_back(warning);
        }) {
    cbc_program = std::move(cbc);
    wants_trials = true;
  }

  void stop() { stopped_ = true; }
  std::vector<std::string> take_warnings() {
    const std::lock_guard lock(mutex_);
    return std::exchange(warnings_, {});
  }
  /// Returns the latest progress, or nothing if none was reported since the last call.
  std::optional<Progress> take_progress() {
    const std::lock_guard lock(mutex_);
    return std::exchange(progress_, std::nullopt);
  }

  StopCheck stop_check() override {
    return [this] { return stopped_.load(std::memory_order_relaxed); };
  }
  void on_stage(std::string_view stage) override {
    const std::lock_guard lock(mutex_);
    stage_ = stage;
    progress_ = {stage_, watch_.seconds(), {}, {}, {}, {}};
  }
  void on_search_progress(const optimize::Progress& now) override {
    const std::lock_guard lock(mutex_);
    progress_ = {stage_, watch_.seconds(), now.objective, now.bound, {}, {}};
  }
  void on_trials(std::uint64_t done, std::uint64_t all) override {
    const std::lock_guard lock(mutex_);
    progress_ = {"Simulating", watch_.seconds(), {}, {}, done, all};
  }

  study::Request request;

 private:
  static std::string as_keyword(const std::string& name, const std::string& value) {
    return value.empty() ? name : name + "=\"" + value + '"';
  }

  std::atomic<bool> stopped_ = false;
  Stopwatch watch_;
  std::mutex mutex_;
  std::vector<std::string> warnings_;
  std::string stage_ = "Optimizing";
  std::optional<Progress> progress_;
};

}  // namespace redoubt::python
