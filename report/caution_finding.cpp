#include <algorithm>
#include <map>
#include <set>

#include "report/decision.hpp"

namespace redoubt::simulate::report {
namespace {

/// The notices of all designs, each once and the most severe first. A notice that `lead()` lacks is
/// prefixed with its design's name, unless it is about the baseline.
std::vector<Notice> notices_in(const DesignSet& design_set) {
  std::vector<Notice> notices = notices_of(design_set.lead());
  for (std::size_t k = 0; k < design_set.designs.size(); ++k) {
    const std::vector<Notice> known = notices;
    for (Notice& notice : notices_of(design_set.designs[k])) {
      if (std::ranges::count(known, notice.text, &Notice::text) > 0) continue;
      if (notice.kind != NoticeKind::baseline && notice.kind != NoticeKind::filled_baseline)
        notice.text = fmt::format("For {}: {}", named(design_set.names[k]), notice.text);
      notices.push_back(std::move(notice));
    }
  }
  return sorted_by_severity(std::move(notices));
}

/// Sentences on whatever makes one design's simulation less reliable, and on its broken rules.
std::string cautions_about(const Results& results) {
  std::vector<std::string> sentences;
  if (results.options.policy == Policy::paper) {
    sentences.emplace_back(
        "It was simulated under the “paper” policy, in which a backup never fails or fills up, so "
        "the real risk is greater.");
  }
  if (results.options.shards > 1) {
    sentences.push_back(fmt::format("This is only part {} of {} of the simulation.",
                                    results.options.shard, results.options.shards));
  }
  if (!results.validation.passed ||
      (results.probability_draws && !results.probability_draws->passed)) {
    sentences.emplace_back("The simulation does not confirm the cost formula.");
  }
  if (!results.violations.empty()) {
    sentences.push_back(
        fmt::format("The design breaks the planning rules in {}, listed under "
                    "“Method and limits”.",
                    counted(results.violations.size(), "place")));
  }
  if (!is_exact(results) && !results.warnings.empty()) {
    sentences.emplace_back(
        "Some figures are rough for lack of trials; “Method and limits” says which.");
  }
  return joined(sentences);
}

/// Says which designs besides `lead()` were simulated with other settings, or break rules.
std::string cautions_about_others(const DesignSet& design_set) {
  std::vector<std::string> sentences;
  for (std::size_t k = 0; k < design_set.designs.size(); ++k) {
    if (&design_set.designs[k] == &design_set.lead()) continue;
    const std::string name = named(design_set.names[k]);
    if (const auto setting = differing_setting(design_set.designs[0], design_set.designs[k])) {
      sentences.push_back(
          fmt::format("{} was simulated with another {}, so its figures are not like for like.",
                      name, *setting));
    }
    std::vector<std::string> broken = design_set.designs[k].violations;
    if (k == design_set.reassigned) {  // Rules that today's network breaks are not reported twice.
      const auto& todays = design_set.designs[design_set.today.value()].violations;
      const std::set<std::string> known(todays.begin(), todays.end());
      std::erase_if(broken, [&](const std::string& text) { return known.contains(text); });
    }
    if (broken.empty()) continue;
    const std::string places = " in " + counted(broken.size(), "place") + ", such as this";
    sentences.push_back(fmt::format("{} breaks the planning rules{}: {}.",
                                    k == design_set.today ? "Today’s network" : name,
                                    broken.size() > 1 ? places : "", broken[0]));
  }
  return joined(sentences);
}

}  // namespace

std::string caution_finding(const DesignSet& design_set) {
  const std::vector<Notice> of_lead = notices_of(design_set.lead());
  std::map<Severity, std::vector<std::string>> texts;
  for (const Notice& notice : notices_in(design_set)) {
    const bool heads_page =
        is_shown_above_results(notice.kind) && std::ranges::count(of_lead, notice) > 0;
    // `stock_finding` says that the costs assume no stock.
    if (!heads_page && notice.kind != NoticeKind::no_stock)
      texts[notice.severity()].push_back(notice.text);
  }
  return joined({joined(texts[Severity::critical]), cautions_about(design_set.lead()),
                 cautions_about_others(design_set), joined(texts[Severity::warning]),
                 joined(texts[Severity::info])});
}

}  // namespace redoubt::simulate::report
