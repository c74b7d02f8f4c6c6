#include <algorithm>

#include "report/decision.hpp"

namespace redoubt::simulate::report {
namespace {

/// A turning point is interpolated between two cases. If their multiples differ by more than this
/// factor, it may be far off, so the sentence names the case instead.
constexpr double widest_interpolation = 2;

/// Says how much more, at most, the design costs than the best design of any case.
std::string regret_sentence(const SensitivityFigures& figures) {
  const SensitivityCase& worst =
      *std::ranges::max_element(figures.cases, {}, &SensitivityCase::regret);
  const std::size_t solved = std::ranges::count_if(
      figures.cases, [](const SensitivityCase& one) { return one.best_cost.has_value(); });
  const std::string cases =
      counted(solved > 0 ? solved : figures.cases.size(), "case") + " with other inputs";
  if (!worst.regret()) return fmt::format("No design was found for {}.", cases);
  if (worst.regret() < 1e-6) return fmt::format("In {}, no cheaper design was found.", cases);
  return fmt::format("In {}, it costs at most {} more than the best design found ({}).", cases,
                     format_percent(*worst.regret()), case_in_words(worst.factor, worst.multiple));
}

/// Whether the design's warehouses can still serve the first case beyond the turning point.
bool serves_beyond(const SensitivityFigures& figures, const TurningPoint& point) {
  return std::ranges::none_of(figures.cases, [&](const SensitivityCase& one) {
    return one.factor == point.factor && one.multiple == point.changes_at && !one.kept_cost;
  });
}

/// Says how far each input must change before other warehouses are materially cheaper.
std::string turning_sentence(const SensitivityFigures& figures) {
  const std::string saving = "over " + format_percent(material_saving);
  if (figures.base.changes_advice()) {
    return figures.base.kept_cost
               ? fmt::format("Other warehouses would save {} even on the given inputs.", saving)
               : "No assignment to its warehouses was found that keeps the rules, even on the "
                 "given inputs.";
  }
  if (figures.warehouses_kept) return "No other warehouses were tried, since these are to be kept.";
  if (figures.turning_points.empty())
    return "In none were other warehouses found to save " + saving + ".";
  std::vector<std::string> points, far_cases, sentences;
  std::optional<Factor> last;
  for (const TurningPoint& point : figures.turning_points) {
    if (!serves_beyond(figures, point)) continue;
    if (std::max(point.changes_at, point.holds_at) >
        widest_interpolation * std::min(point.changes_at, point.holds_at)) {
      far_cases.push_back(case_in_words(point.factor, point.changes_at));
      continue;
    }
    const int digits = point.multiple > 1 && point.multiple < 1.3 ? 3 : 2;  // 1.03 is not "1"
    const std::string about = rounded(point.multiple, digits);
    if (last == point.factor) {
      points.back() += " or " + about;
    } else {
      points.push_back(fmt::format("{} times {}", factor_in_words(point.factor), about));
    }
    last = point.factor;
  }
  if (!points.empty())
    sentences.push_back(fmt::format("Other warehouses would save {} from about: {}.", saving,
                                    fmt::join(points, "; ")));
  if (!far_cases.empty()) {
    sentences.push_back(
        fmt::format("{} with {}, and perhaps with a much smaller change.",
                    points.empty() ? "Other warehouses would save " + saving : "They would too",
                    listed(far_cases, SIZE_MAX, "or")));
  }
  return joined(sentences);
}

/// Names three groups of cases: where the design breaks a rule, where no assignment to its
/// warehouses was found, and where no design at all was found.
std::string misfit_sentences(const SensitivityFigures& figures) {
  std::vector<std::string> misfits, unassigned, unsolved;
  for (const SensitivityCase& one : figures.cases) {
    const std::string name = case_in_words(one.factor, one.multiple);
    if (!one.misfit.empty() && figures.base.misfit.empty()) misfits.push_back(name);
    if (one.kept_cost || !figures.base.kept_cost) continue;
    std::vector<std::string>& cases = one.best_cost ? unassigned : unsolved;
    cases.push_back(name);
  }
  const auto sentence = [](const char* opening, const std::vector<std::string>& cases) {
    return cases.empty() ? "" : fmt::format("{} {}.", opening, listed(cases, 4, "or"));
  };
  const char* no_assignment = "No assignment to its warehouses was found for";
  const char* no_design =
      figures.warehouses_kept ? no_assignment : "No design at all was found for";
  return joined({sentence("It no longer fits with", misfits), sentence(no_assignment, unassigned),
                 sentence(no_design, unsolved)});
}

}  // namespace

std::string sensitivity_finding(const Results& results) {
  if (!results.sensitivity) return "";
  const SensitivityFigures& figures = *results.sensitivity;
  const std::string cases =
      figures.cases.empty() ? "" : joined({regret_sentence(figures), turning_sentence(figures)});
  return joined({cases, misfit_sentences(figures), joined(figures.notes)});
}

std::vector<SiteShare> site_shares(const Results& results) {
  std::vector<SiteShare> shares;
  for (std::size_t site = 0; results.sensitivity && site < results.sites.size(); ++site) {
    const SiteShare one{results.sites[site].name, results.sensitivity->share_building(site),
                        std::ranges::count(results.warehouses, site, &WarehouseRow::site) > 0};
    if (one.share > 0 || one.in_design) shares.push_back(one);
  }
  std::ranges::stable_sort(shares, std::greater(), &SiteShare::share);
  return shares;
}

}  // namespace redoubt::simulate::report
