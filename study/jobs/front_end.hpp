#pragma once

#include "optimize/options.hpp"
#include "simulate/control.hpp"
#include "simulate/run/team.hpp"
#include "study/documents.hpp"
#include "study/requests/request.hpp"

namespace redoubt::study {

/// The callbacks between a running job and its caller, such as the command line or Python. The
/// defaults use one process, show nothing and never stop the job. Warnings go to `Request::warn`.
class FrontEnd {
 public:
  virtual ~FrontEnd() = default;

  /// Returns a function that any thread may poll to learn whether the job should stop. A job asks
  /// for it when the inputs are read and the long work begins.
  virtual StopCheck stop_check() { return {}; }
  /// The processes that share a simulation.
  virtual simulate::Team& team() { return alone_; }
  /// Rewrites each `name=value` in a library's message as this front end's user would type it.
  virtual std::string spell_options(const std::string& message) const { return message; }

  /// Receives each notice from reading a scenario, and each that is shown above merged results.
  virtual void on_notice(const Notice& /*notice*/) {}
  /// Receives the notice that says how a what-if changed the scenario.
  virtual void on_what_if(const Notice& /*notice*/) {}
  virtual void on_model_written(const ExportedModel& /*model*/) {}
  /// Called when a search without a time limit begins.
  virtual void on_unlimited_search() {}
  virtual void on_stage(std::string_view /*stage*/) {}
  /// Called from one thread at a time, which need not be the job's own.
  virtual void on_search_progress(const optimize::Progress& /*now*/) {}
  virtual void on_trials(std::uint64_t /*done*/, std::uint64_t /*all*/) {}

  /// Sets the stop check, progress callback and `cbc_program` of `options` from this front end.
  void watch(optimize::Options& options);
  /// Returns the request's thread count with this front end's stop check and progress callback.
  simulate::Control control(const Request& request);

  std::string cbc_program;    ///< Passed on to `optimize::Options::cbc_program`.
  bool wants_trials = false;  ///< Whether a job must return the single trials in `Results::kept`.

 private:
  simulate::Team alone_;
};

}  // namespace redoubt::study
