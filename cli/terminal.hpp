#pragma once

#include <atomic>
#include <memory>
#include <mutex>

#include "cli/arguments.hpp"
#include "study/jobs/front_end.hpp"

namespace redoubt::cli {

/// Shows a running job's notices and progress, and lets Ctrl-C wind it up. In a team of processes,
/// only the leader shows notices and warnings.
class Terminal final : public study::FrontEnd {
 public:
  explicit Terminal(const Arguments& arguments);

  void join(std::unique_ptr<simulate::Team> team) { team_ = std::move(team); }
  void warn(const std::string& message);
  void clear_progress() { line_.clear(); }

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
  void explain_long_search();

  bool json_;
  bool trials_are_open_ended_;  // with --precision
  NoticeSink as_warning_;
  std::unique_ptr<simulate::Team> team_ = std::make_unique<simulate::Team>();
  ProgressLine line_;
  std::string stage_ = "Optimizing";

  std::atomic<bool> must_explain_search_ = false;
  Stopwatch search_watch_;
  std::mutex search_mutex_;  // for `latest_` and `line_`, while a search's threads run
  optimize::Progress latest_;

  // The speed is measured from the first report on, since a resumed run does not start at 0.
  std::optional<double> first_trials_;
  Stopwatch trials_watch_;
};

}  // namespace redoubt::cli
