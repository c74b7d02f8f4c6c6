// Notices about today's network in a `run`.

#include <fmt/core.h>

#include <algorithm>

#include "common/model/compiled_problem.hpp"
#include "report/wording.hpp"
#include "study/baseline.hpp"
#include "study/run_notices.hpp"

namespace redoubt::study {
namespace {

using simulate::report::listed;
using simulate::report::rounded;

/// Names the existing sites that the baseline lacks.
std::optional<std::string> absent_sites_sentence(const Scenario& scenario, const Design& today) {
  const std::vector<std::string> names = closed_sites(scenario, today);
  if (names.empty()) return std::nullopt;
  return fmt::format(
      "The baseline differs from the existing sites: it lacks {}, which the scenario "
      "gives an existing_size. "
      "This run goes by the baseline, so no design pays for closing there, and "
      "building there takes its full price. Other commands go by the scenario.",
      listed(names));
}

/// Names the baseline's warehouses that the scenario does not list as existing at that size, and
/// says by how much that distorts the saving.
std::optional<std::string> unlisted_sites_sentence(const Scenario& scenario, const Design& today,
                                                   const Design& recommended) {
  std::vector<std::string> names;
  for (const auto [site, size] : today.warehouses) {
    if (scenario.sites()[site].existing_size != size) names.push_back(scenario.sites()[site].name);
  }
  if (names.empty()) return std::nullopt;
  ScenarioData data = scenario.data();
  for (const auto [site, size] : today.warehouses) data.sites[site].existing_size = size;
  const auto fixed_saving = [&](const Scenario& priced) {
    const CompiledProblem problem(priced);
    return problem.fixed_cost(today.warehouses) - problem.fixed_cost(recommended.warehouses);
  };
  const double excess = fixed_saving(scenario) - fixed_saving(Scenario(std::move(data)));
  const bool matters = std::abs(excess) > 1e-9 * std::abs(fixed_saving(scenario));
  if (!matters && std::ranges::none_of(scenario.sites(), [](const Site& site) {
        return site.existing_size.has_value();
      }))
    return std::nullopt;
  return fmt::format(
      "The baseline differs from the existing sites: it has {}, whose existing_size in the "
      "scenario is blank or another.{}",
      listed(names),
      !matters ? ""
               : fmt::format(" So the saving is too {} by {} a period, since it does not treat "
                             "these buildings as already paid for. "
                             "Give those sites their existing_size and a status, and run again.",
                             excess > 0 ? "high" : "low", rounded(std::abs(excess))));
}

}  // namespace

void add_baseline_notices(const Scenario& given, const optimize::Options& options, Study& study) {
  using simulate::DesignRole;
  const std::size_t lead = study.position_of(DesignRole::recommended).value();
  const auto today = study.position_of(DesignRole::today),
             reassigned = study.position_of(DesignRole::reassigned);
  const auto add = [&](std::size_t k, NoticeKind kind, const std::string& text) {
    for (const std::size_t holder : {k, lead})
      study.results[holder].notices.push_back(design_notice(kind, text));
    study.results[k].assumptions.push_back(text);
  };
  if (!today) return;
  const Design& baseline = study.designs[*today].design;
  for (const auto& text : {unlisted_sites_sentence(given, baseline, study.designs[lead].design),
                           absent_sites_sentence(given, baseline)}) {
    if (text) add(*today, NoticeKind::baseline, *text);
  }
  if (!study.assigned.empty()) add(*today, NoticeKind::filled_baseline, study.assigned);
  if (!reassigned) {
    add(*today, NoticeKind::baseline,
        fmt::format(
            "No assignment was found with which today’s warehouses hold the demand{}.",
            options.sourcing == optimize::Sourcing::single ? " without splitting any" : ""));
  } else if (!study.rules_given_up.empty()) {
    add(*reassigned, NoticeKind::baseline,
        fmt::format("“{}” gives up {} {}, which no assignment to today’s warehouses was found to "
                    "keep in full within their capacities. It keeps all other rules.",
                    role_label(DesignRole::reassigned),
                    study.rules_given_up.size() == 1 ? "the rule" : "the rules",
                    listed(study.rules_given_up, SIZE_MAX)));
  }
}

}  // namespace redoubt::study
