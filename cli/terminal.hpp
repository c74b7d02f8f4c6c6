#pragma once

#include <atomic>
#include <memory>
#include <mutex>

#include "cli/console.hpp"
#include "common/stopwatch.hpp"
#include "study/jobs/front_end.hpp"

namespace redoubt::cli {

/// Makes Ctrl-C and SIGTERM exit with code 130, and a file size limit a write error.
void install_signal_handlers();

/// From this call on, Ctrl-C and SIGTERM do not exit, but make `interrupted` return true. A second
/// signal, a second or more after the first, exits at once.
void catch_interrupts();

/// Whether Ctrl-C or SIGTERM has been received.
bool interrupted();

/// The command line's front end, which shows a job's notices and progress and lets Ctrl-C stop it.
/// If several processes share a run, only the leader shows notices and warnings.
class Terminal final : public study::FrontEnd {
 public:
  explicit Terminal(const study::Request& arguments);
  ~Terminal() override { clear_progress(); }

  void set_team(std::unique_ptr<simulate::Team> team) { team_ = std::move(team); }
  void warn(const std::string& message);
  void clear_progress();

  StopCheck stop_check() override;
  simulate::Team& team() override { return *team_; }
  std::string spell_options(const std::string& message) const override {
    return with_flags(message);
  }
  void on_notice(const Notice& notice) override;
  void on_what_if(const Notice& notice) override;
  void on_model_written(const study::ExportedModel& model) override;
  void on_unlimited_search() override;
  void on_stage(std::string_view stage) override;
  void on_search_progress(const optimize::Progress& now) override;
  void on_trials(std::uint64_t trials_done, std::uint64_t trials) override;

 private:
  /// Rewrites one line on standard error in place, only on a terminal and not too often.
  void show_progress(const std::string& text);
  /// Prints the state of a search that has no time limit, and how the user can end it.
  void explain_long_search();

  bool json_;
  bool trials_are_open_ended_;  // with --precision
  NoticeSink as_warning_;
  std::unique_ptr<simulate::Team> team_ = std::make_unique<simulate::Team>();
  bool is_terminal_;
  bool progress_is_visible_ = false;
  Stopwatch since_progress_;
  std::string stage_ = "Optimizing";

  std::atomic<bool> must_explain_search_ = false;
  Stopwatch search_watch_;
  std::mutex search_mutex_;  // for `latest_` and the progress line, while a search's threads run
  optimize::Progress latest_;

  // The speed is measured from the first report on, since a resumed run does not start at 0.
  std::optional<double> first_trials_;
  Stopwatch trials_watch_;
};

}  // namespace redoubt::cli
