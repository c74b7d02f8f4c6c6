#include "study/overview.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/format.hpp"
#include "common/model/business_rules.hpp"
#include "common/model/compiled_problem.hpp"
#include "optimize/infeasibility/reasons.hpp"

namespace redoubt::study {
namespace {

std::vector<Notice> notices_and_defaults(const Scenario& scenario) {
  std::vector<Notice> notices = all_notices(scenario);
  const Settings& settings = scenario.settings();
  if (settings.transport_rate && settings.circuity == 1 &&
      scenario.data().distances.size() < scenario.sites().size() * scenario.branches().size())
    notices.push_back(
        {NoticeKind::default_figure, "Circuity is 1, so distances are great circles."});
  if (!settings.max_warehouses)
    notices.push_back(
        {NoticeKind::default_figure, "There is no max_warehouses, so any number may be built."});
  return sorted_by_severity(std::move(notices));
}

/// Adds to `overview.warnings` the reasons, visible without a search, why no design can exist.
void warn_of_infeasibility(const CompiledProblem& problem, Overview& overview) {
  if (!overview.rules.empty()) {
    if (const auto reason = optimize::structural_reason(problem, {optimize::Sourcing::split}))
      overview.warnings.push_back("no design exists. " + *reason);
    return;
  }
  if (overview.capacity < overview.load) {
    overview.warnings.push_back(
        fmt::format("all sites together hold {}, but demand is {}, so no design exists",
                    format_amount(overview.capacity), format_amount(overview.load)));
  }
  if (overview.demands_without_backup > 0) {
    overview.warnings.push_back(
        fmt::format("{} of the demands have fewer than the two lanes that a primary and a backup "
                    "need, so no design exists; with backup = \"optional\", one is enough",
                    overview.demands_without_backup));
  }
}

}  // namespace

Overview overview_of(const Scenario& scenario) {
  Overview overview;
  const CompiledProblem largest = CompiledProblem(scenario).with_largest_sizes();
  for (const SiteId site : largest.choices.ids()) {
    for (const Size& size : scenario.sites()[site].sizes) overview.sizes.insert(size.name);
    for (const SizeId size : largest.choices[site].sizes)
      overview.capacity += largest.candidate({site, size}).capacity;
    overview.existing += scenario.sites()[site].existing_size ? 1 : 0;
  }
  for (const DemandId demand : scenario.demands().ids()) {
    const std::size_t lanes = largest.sites_reaching(demand).size();
    overview.lanes += lanes;
    if (lanes < (largest.needs_backup(demand) ? 2 : 1) && scenario.demands()[demand].quantity > 0)
      ++overview.demands_without_backup;
  }
  overview.notices = notices_and_defaults(scenario);
  overview.defaults = texts_of(overview.notices);
  overview.barred = std::ranges::count(scenario.data().lanes, barred, &Lane::cost);
  overview.listed = scenario.data().lanes.size() - overview.barred;
  overview.load = largest.total_quantity();
  for (const BusinessRule* rule : rules_in_use(scenario.data()))
    overview.rules.emplace_back(rule->name);
  warn_of_infeasibility(largest, overview);
  for (const std::string& warning : overview.warnings)
    overview.notices.push_back({NoticeKind::no_design, warning});
  overview.notices = sorted_by_severity(std::move(overview.notices));
  return overview;
}

}  // namespace redoubt::study
