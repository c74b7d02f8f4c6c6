#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "optimize/realized/realized.hpp"
#include "simulate/control.hpp"
#include "simulate/results.hpp"
#include "study/sensitivity.hpp"

// The jobs that search for designs, simulate them on the same failures, and write them up.

namespace redoubt::study {

/// Among designs within this share of the least cost, `run` takes the least shortage probability.
constexpr double recommendation_tie = 0.0005;

struct Options {
  /// Its seed, hazards, threads and stop check hold for the simulations too. Without a time limit,
  /// `run` searches for 60 s at most and the others for 120 s.
  optimize::RealizedOptions search;
  std::uint64_t trials = simulate::Options().trials;
  std::function<void(std::string_view stage)> on_stage;  ///< Names each search as it starts.
  decltype(simulate::Control::progress) on_trials;
  /// For `run`: today's network, as `read_baseline` gives it.
  std::optional<Design> baseline = {};
  bool brief_sensitivity = true;  ///< For `run`.
};

constexpr const char* report_name = "report.html";

/// One design of a study, with the names of its files.
struct StudiedDesign {
  /// The design's subfolder in the study's folder. If empty, the design is not written.
  std::string folder;
  std::string file;  ///< The name of its result file.
  Design design;
  std::string aim;  ///< What the search that found it minimized.
  double simulation_seconds = 0;
  double cvar = 0;         ///< On a frontier, at the goal's level.
  bool is_todays = false;  ///< It has the baseline's warehouses, and may break rules.
  simulate::DesignRole role = simulate::DesignRole::none;
};

/// The designs that `run`, `frontier` or `sensitivity` found, and their simulations. If `designs`
/// is empty, `last_search()` says why. An interrupted study holds the designs found so far.
struct Study {
  optimize::Status status = optimize::Status::infeasible;
  optimize::RiskGoal goal;
  optimize::Result cheapest;             ///< The search for the least formula cost.
  optimize::RealizedResult recommended;  ///< From `run` only.
  std::vector<StudiedDesign> designs;
  std::vector<simulate::Results> results;  ///< One for each design.
  double seconds = 0;                      ///< For a frontier, of the searches alone.
  std::filesystem::path folder;            ///< Where it was written.
  std::string report = report_name;
  std::string workbook = {};  ///< Empty where none is written.
  std::string assigned = {};  ///< As in `Baseline`.
  /// From `sensitivity`: the best design for each case in `results[0].sensitivity`.
  std::vector<std::optional<Design>> case_designs = {};
  /// The names of the rules that today's warehouses break even when reassigned.
  std::vector<std::string> rules_given_up = {};

  /// The position, in `designs` and `results`, of the design with this role.
  std::optional<std::size_t> position_of(simulate::DesignRole role) const;

  /// For `run`: the search by realized cost, or the search by formula if that found no design.
  const optimize::Result& last_search() const { return cheapest.design ? recommended : cheapest; }
};

/// Finds and simulates, in this order, the cheapest design by formula, the recommended design and,
/// with a baseline, today's network as it is and reassigned. Throws InputError.
Study run(const Scenario& given, const Options& options = {});

/// Finds and simulates designs from the cheapest by formula to the safest. Throws InputError.
Study frontier(const Scenario& scenario, const Options& options = {});

/// Compares `design` with the best design in each of `cases`, or of `usual_cases` if that is empty.
/// Throws InputError.
Study sensitivity(const Scenario& scenario, const Design& design,
                  const std::vector<Scaling>& cases = {}, const Options& options = {});

/// What the recommended design of a `run` changes and saves, in words.
std::string difference_sentence(const Study& study);

/// Where a case's best design is written, within the study's folder: "cases/failure-0.25".
std::string case_folder(const simulate::SensitivityCase& one);

/// Writes the designs, their results, the report and the workbook, replacing earlier files all
/// together or not at all. If the study was interrupted and `folder` holds an earlier study, it
/// goes into the subfolder interrupted/. Sets `study.folder`. Throws WriteError.
void write_study(const std::filesystem::path& folder, const Scenario& scenario, Study& study);

}  // namespace redoubt::study
