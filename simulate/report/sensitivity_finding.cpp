#include <fmt/format.h>

#include <algorithm>

#include "common/format.hpp"
#include "simulate/report/decision.hpp"
#include "simulate/report/wording.hpp"

namespace redoubt::simulate::report {
namespace {

std::string regret_sentence(const SensitivityFigures& figures) {
  const SensitivityCase& worst =
      *std::ranges::max_element(figures.cases, {}, &SensitivityCase::regret);
  const std::string cases = counted(figures.cases.size(), "case") + " with other inputs";
  if (!worst.regret()) return fmt::format("No design was found for {}.", cases);
  if (worst.regret() < 1e-6) return fmt::format("In {}, no cheaper design was found.", cases);
  return fmt::format("In {}, it costs at most {} more than the best design found ({}).", cases,
                     format_percent(*worst.regret()), case_in_words(worst.factor, worst.multiple));
}

std::string turning_sentence(const SensitivityFigures& figures) {
  const std::string saving = "over " + format_percent(material_saving);
  if (figures.base.changes_advice()) {
    return figures.base.kept_cost
               ? fmt::format("Other warehouses would save {} even on the given inputs.", saving)
               : "Its warehouses have no assignment that keeps the rules, even on the given "
                 "inputs.";
  }
  std::vector<std::string> points;
  for (std::size_t k = 0; k < figures.turning_points.size(); ++k) {
    const auto [factor, holds_at, changes_at, multiple] = figures.turning_points[k];
    const std::string about = rounded(multiple, multiple > 1 && multiple < 1.3 ? 3 : 2);
    if (k > 0 && figures.turning_points[k - 1].factor == factor) {
      points.back() += " or " + about;
    } else {
      points.push_back(fmt::format("{} times {}", factor_in_words(factor), about));
    }
  }
  if (points.empty()) return fmt::format("In none do other warehouses save {}.", saving);
  return fmt::format("Other warehouses would save {} from about: {}.", saving,
                     fmt::join(points, "; "));
}

}  // namespace

std::string sensitivity_finding(const Results& results) {
  const SensitivityFigures& figures = results.sensitivity.value();
  std::vector<std::string> sentences, misfits;
  if (!figures.cases.empty()) sentences = {regret_sentence(figures), turning_sentence(figures)};
  for (const SensitivityCase& one : figures.cases) {
    if (!one.misfit.empty() && figures.base.misfit.empty())
      misfits.push_back(case_in_words(one.factor, one.multiple));
  }
  if (!misfits.empty())
    sentences.push_back(fmt::format("It no longer fits with {}.", listed(misfits, 4, "or")));
  sentences.insert(sentences.end(), figures.notes.begin(), figures.notes.end());
  return joined(sentences);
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
