#pragma once

#include "optimize/options.hpp"
#include "simulate/control.hpp"
#include "simulate/run/team.hpp"
#include "study/documents.hpp"
#include "study/requests/request.hpp"

namespace redoubt::study {

/// What a running job tells its caller and asks of it. By default it runs alone, in silence and to
/// its end. Warnings go to the request's sink.
class FrontEnd {
 public:
  virtual ~FrontEnd() = default;

  /// Called when the inputs are read and the long work begins. Any thread may poll the check.
  virtual StopCheck stop_check() { return {}; }
  /// The processes that share a simulation.
  virtual simulate::Team& team() { return alone_; }
  /// The libraries name an option as `name=value`. This spells it as the user would.
  virtual std::string spell_options(const std::string& message) const { return message; }

  /// A notice from reading a scenario, or one that heads the results of merged shards.
  virtual void on_notice(const Notice& /*notice*/) {}
  /// The notice that says how a what-if changed the scenario that was read.
  virtual void on_what_if(const Notice& /*notice*/) {}
  virtual void on_model_written(const ExportedModel& /*model*/) {}
  /// A search begins that has no time limit, and so may not end by itself.
  virtual void on_unlimited_search() {}
  virtual void on_stage(std::string_view /*stage*/) {}
  /// Called from one thread at a time, which need not be the job's own.
  virtual void on_search_progress(const optimize::Progress& /*now*/) {}
  virtual void on_trials(std::uint64_t /*done*/, std::uint64_t /*all*/) {}

  /// Gives a search the callbacks above, and `cbc_program`.
  void watch(optimize::Options& options);
  /// The same for a simulation, on the threads that the request asks for.
  simulate::Control control(const Request& request);

  std::string cbc_program;    ///< As in `optimize::Options`.
  bool wants_trials = false;  ///< Whether a simulation's results hold all its kept trials.

 private:
  simulate::Team alone_;
};

}  // namespace redoubt::study
