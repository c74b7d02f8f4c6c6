#include "python/native/call.hpp"

#include <utility>

namespace redoubt::python {
namespace {

std::string as_keyword(const std::string& name, const std::string& value) {
  return value.empty() ? name : name + "=\"" + value + '"';
}

}  // namespace

Call::Call(std::string cbc)
    : request({}, as_keyword, [this](const std::string& warning) {
        const std::lock_guard lock(mutex_);
        warnings_.push_back(warning);
      }) {
  cbc_program = std::move(cbc);
  wants_trials = true;
}

std::vector<std::string> Call::take_warnings() {
  const std::lock_guard lock(mutex_);
  return std::exchange(warnings_, {});
}

std::optional<Call::Progress> Call::take_progress() {
  const std::lock_guard lock(mutex_);
  return std::exchange(progress_, std::nullopt);
}

void Call::on_stage(std::string_view stage) {
  const std::lock_guard lock(mutex_);
  stage_ = stage;
  progress_ = {stage_, watch_.seconds(), {}, {}, {}, {}};
}

void Call::on_search_progress(const optimize::Progress& now) {
  const std::lock_guard lock(mutex_);
  progress_ = {stage_, watch_.seconds(), now.objective, now.bound, {}, {}};
}

void Call::on_trials(std::uint64_t done, std::uint64_t all) {
  const std::lock_guard lock(mutex_);
  progress_ = {"Simulating", watch_.seconds(), {}, {}, done, all};
}

}  // namespace redoubt::python
