
#include <fmt/core.h>
#include <unistd.h>

#include "cli/summaries/summaries.hpp"
#include "common/io/problems.hpp"

namespace redoubt::cli {
namespace {

/// After this long, a search without a time limit tells the user how to end it.
constexpr double patient_seconds = 10;
constexpr double progress_seconds = 0.2;

std::string search_state(const optimize::Progress& now) {
  const std::string bound = now.bound > 0 ? "bound " + format_amount(now.bound) + ", " : "";
  if (!now.objective) return bound + "no design yet";
  const double gap = optimize::Result{.objective = now.objective, .bound = now.bound}.gap().value();
  return bound + "best " + format_amount(*now.objective) +
         (now.bound > 0 ? ", gap " + format_percent(gap) : "");
}

std::string rough_duration(double seconds) {
  if (seconds < 100) return fmt::format("{:.0f} s", seconds);
  if (seconds < 6000) return fmt::format("{:.0f} min", seconds / 60);
  return fmt::format("{:.1f} h", seconds / 3600);
}

}  // namespace

Terminal::Terminal(const study::Request& arguments)
    : json_(arguments.has("--json")),
      trials_are_open_ended_(arguments.has("--precision")),
      as_warning_(io::as_warnings(cli::warn)),
      is_terminal_(::isatty(STDERR_FILENO) != 0) {}

void Terminal::show_progress(const std::string& text) {
  if (!is_terminal_ || since_progress_.seconds() < progress_seconds) return;
  since_progress_ = {};
  progress_is_visible_ = true;
  fmt::print(stderr, "\r{}\033[K", text);
}

void Terminal::clear_progress() {
  if (progress_is_visible_) std::fputs("\r\033[K", stderr);
  progress_is_visible_ = false;
}

void Terminal::warn(const std::string& message) {
  clear_progress();
  if (team_->leads()) cli::warn(message);
}

StopCheck Terminal::stop_check() {
  catch_interrupts();
  // Reports of progress may be minutes apart, but every thread polls this.
  return [this] {
    if (must_explain_search_ && search_watch_.seconds() >= patient_seconds &&
        must_explain_search_.exchange(false))
      explain_long_search();
    return interrupted();
  };
}

void Terminal::on_notice(const Notice& notice) {
  if (!team_->leads()) return;
  if (json_ || !is_shown_above_results(notice.kind)) return as_warning_(notice);
  print_paragraph(notice.text + (notice.text.ends_with('.') ? "" : "."));
  fmt::print("\n");
}

void Terminal::on_what_if(const Notice& notice) {
  if (!json_) on_notice(notice);
}

void Terminal::on_model_written(const study::ExportedModel& model) {
  if (!json_) print_paragraph("Wrote {}: {}.", model.path, describe_model_size(model.size));
}

void Terminal::on_unlimited_search() {
  search_watch_ = {};
  must_explain_search_ = true;
}

void Terminal::explain_long_search() {
  const std::lock_guard lock(search_mutex_);
  clear_progress();
  fmt::print(stderr,
             "redoubt: still searching after {} s: {}. Ctrl-C ends the search and writes the "
             "best design so far; --time-limit or --gap ends it by itself.\n",
             patient_seconds, search_state(latest_));
}

void Terminal::on_stage(std::string_view stage) {
  stage_ = stage;
  show_progress(stage_);
}

void Terminal::on_search_progress(const optimize::Progress& now) {
  const std::lock_guard lock(search_mutex_);
  latest_ = now;
  show_progress(fmt::format("{}, {:.0f} s: {}", stage_, now.seconds, search_state(now)));
}

void Terminal::on_trials(std::uint64_t trials_done, std::uint64_t trials) {
  const auto done = static_cast<double>(trials_done), all = static_cast<double>(trials);
  if (!first_trials_ || done <= *first_trials_) {
    first_trials_ = done;
    trials_watch_ = {};
  } else if (trials_are_open_ended_) {
    show_progress(fmt::format("{} trials", format_amount(done)));
  } else {
    const double left = trials_watch_.seconds() * (all - done) / (done - *first_trials_);
    show_progress(fmt::format("{} of {} trials, {} left", format_amount(done), format_amount(all),
                              rough_duration(left)));
  }
}

}  // namespace redoubt::cli
