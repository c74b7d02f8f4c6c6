#include "report/decision.hpp"
#include "simulate/report/report.hpp"
#include "study/json.hpp"
#include "study/shared_work.hpp"

namespace redoubt::study {
namespace {

Json case_figures_json(const simulate::SensitivityCase& one) {
  return {{"design_cost", one.design_cost},
          {"best_cost", or_null(one.best_cost)},
          {"regret", or_null(one.regret())},
          {"kept_cost", or_null(one.kept_cost)},
          {"fits", one.misfit.empty()},
          {"misfit", or_null(one.misfit)},
          {"changes_advice", one.changes_advice()},
          {"changes", or_null(one.changes)}};
}

Json findings_json(const std::vector<simulate::report::Finding>& findings) {
  Json list = Json::array();
  for (const auto& [topic, text] : findings) list.push_back({{"topic", topic}, {"text", text}});
  return list;
}

}  // namespace

Json sensitivity_json(const simulate::Results& results) {
  const simulate::SensitivityFigures& figures = results.sensitivity.value();
  Json document{{"goal", figures.goal},
                {"base", case_figures_json(figures.base)},
                {"cases", Json::array()},
                {"sites", Json::array()},
                {"turning_points", json_of(figures.turning_points)},
                {"notes", figures.notes}};
  for (const simulate::SensitivityCase& one : figures.cases) {
    document["cases"].push_back({{"factor", factor_name(one.factor)}, {"multiple", one.multiple}});
    document["cases"].back().update(case_figures_json(one));
  }
  for (const auto& [site, share, in_design] : simulate::report::site_shares(results))
    document["sites"].push_back({{"site", site}, {"share", share}, {"in_design", in_design}});
  return document;
}

Json decision_json(const DesignSet& design_set) {
  const auto gain = simulate::report::gain_between(design_set.designs[design_set.against.value()],
                                                   design_set.lead());
  const auto changes = planned_changes(design_set);
  Json document{{"against", design_set.today ? "baseline" : "design"},
                {"saving", gain.saving},
                {"outlay", simulate::report::outlay_of(changes)},
                {"payback_years", design_set.today ? or_null(gain.payback_years) : Json(nullptr)},
                {"changes", Json::array()},
                {"findings", findings_json(design_set.findings().decision)}};
  for (const simulate::report::SiteChange& change : changes) {
    document["changes"].push_back({{"site", change.name},
                                   {"change", change.kind_name()},
                                   {"size_before", or_null(change.size_before)},
                                   {"size", or_null(change.size)},
                                   {"outlay", change.outlay}});
  }
  return document;
}

std::string report_document(const DesignSet& design_set, const std::string& path) {
  return text_of({{"path", path},
                  {"designs", design_set.names},
                  {"findings", findings_json(design_set.findings().all())}});
}

std::string sensitivity_document(const Scenario& scenario, const Study& study) {
  const simulate::Results& results = study.results.at(0);
  Json document{{"status", optimize::status_name(study.status)},
                {"path", or_null(study.folder.string())},
                {"results", study.designs[0].file},
                {"report", or_null(simulate::has_report() ? study.report : "")},
                {"workbook", or_null(study.workbook)},
                {"seconds", study.seconds}};
  document.update(sensitivity_json(results));
  for (std::size_t k = 0; k < study.case_designs.size(); ++k) {
    document["cases"][k]["path"] =
        or_null(study.case_designs[k] ? case_folder(results.sensitivity.value().cases[k]) : "");
  }
  return text_of(document, scenario);
}

}  // namespace redoubt::study
