#include "report/findings.hpp"
#include "simulate/report/report.hpp"
#include "study/baseline.hpp"
#include "study/json.hpp"

namespace redoubt::optimize::mip {
REDOUBT_FIELDS(ModelSize, variables, binary, constraints);
}  // namespace redoubt::optimize::mip

namespace redoubt::study {
namespace {

Json warehouses_json(const Scenario& scenario, const std::vector<Warehouse>& warehouses) {
  Json list = Json::array();
  for (const auto [site, size] : warehouses) {
    const Site& place = scenario.sites()[site];
    list.push_back({{"site", place.name}, {"size", place.sizes[size].name}});
  }
  return list;
}

/// A search's status, bound and gap, with its design's warehouses and formula cost if it found one.
Json solver_json(const Scenario& scenario, const optimize::Result& result) {
  Json document{{"status", optimize::status_name(result.status)},
                {"objective", or_null(result.objective)},
                {"bound", result.bound},
                {"gap", or_null(result.gap())},
                {"seconds", result.seconds},
                {"warehouses", Json::array()},
                {"cost", nullptr},
                {"reason", or_null(result.reason)},
                {"warnings", Json::array()},
                {"currency", or_null(scenario.settings().currency)}};
  add_notices(document, scenario);
  add_what_if(document, scenario.provenance().what_if);
  if (result.design) {
    document["warehouses"] = warehouses_json(scenario, result.design->warehouses);
    const Evaluation evaluation = evaluate(scenario, *result.design);
    document["cost"] = cost_json(evaluation.cost);
    document["warnings"] = evaluation.warnings;
  }
  return document;
}

Json realized_json(const Scenario& scenario, const optimize::RiskGoal& goal,
                   const optimize::RealizedResult& result) {
  Json document = solver_json(scenario, result);
  document["goal"] = {{"risk_weight", goal.risk_weight},
                      {"risk_level", goal.risk_level},
                      {"hazards", goal.hazards.size()}};
  document["std_error"] = nullptr;
  document["realized"] = nullptr;
  if (const auto& score = result.score) {
    document["std_error"] = score->std_error;
    document["realized"] = {{"mean", score->mean},
                            {"cvar", score->cvar},
                            {"shortage_probability", score->shortage_probability},
                            {"exact", score->exact()},
                            {"trials", score->trials}};
  }
  if (const auto& least = result.least) {
    document["least"] = {{"objective", least->objective},
                         {"shortage_probability", least->shortage_probability}};
  }
  return document;
}

}  // namespace

std::string realized_document(const Scenario& scenario, const optimize::RiskGoal& goal,
                              const optimize::RealizedResult& result, const std::string& path) {
  Json document = realized_json(scenario, goal, result);
  document["path"] = or_null(result.design ? path : "");
  return text_of(document);
}

std::string method_document(const Scenario& scenario, optimize::Method method,
                            const optimize::MethodResult* solved, const std::string& path,
                            const std::optional<ExportedModel>& exported) {
  Json document = solved != nullptr ? solver_json(scenario, *solved) : Json::object();
  if (exported) document["export"] = {{"path", exported->path}, {"model", json_of(exported->size)}};
  if (solved == nullptr) return text_of(document, scenario);
  const optimize::MethodResult& result = *solved;
  if (method == optimize::Method::rlm_star && result.relaxation)
    document["warehouses"] = warehouses_json(scenario, result.relaxation->warehouses);
  document["method"] = optimize::method_name(method);
  document["relaxed"] = result.relaxed;
  document["relaxed_objective"] =
      result.relaxation ? Json(result.relaxation->objective) : Json(nullptr);
  document["model"] = json_of(result.model_size);
  document["first_design_seconds"] = or_null(result.first_design_seconds);
  document["path"] = or_null(result.design ? path : "");
  return text_of(document);
}

std::string run_document(const Scenario& given, const Study& study) {
  const auto today = study.position_of(simulate::DesignRole::today);
  const auto adjusted =
      today ? scenario_for_baseline(given, study.designs[*today].design) : std::nullopt;
  const auto design_set =
      study.designs.empty() ? nullptr : std::make_unique<DesignSet>(study.results);
  return run_document(adjusted ? *adjusted : given, study, design_set.get());
}

std::string run_document(const Scenario& scenario, const Study& study,
                         const DesignSet* design_set) {
  const Json reconciliation = json_of(scenario.provenance().reconciliation);
  if (design_set == nullptr) {
    Json document = solver_json(scenario, study.last_search());
    document["reconciliation"] = reconciliation;
    return text_of(document);
  }
  using simulate::DesignRole;
  const simulate::Results& recommended =
      study.results[study.position_of(DesignRole::recommended).value_or(1)];
  Json document{{"status", optimize::status_name(study.status)},
                {"path", or_null(study.folder.string())},
                {"report", or_null(simulate::has_report() ? study.report : "")},
                {"workbook", or_null(study.workbook)},
                {"seconds", study.seconds},
                {"decision", decision_json(*design_set)},
                {"reconciliation", reconciliation}};
  for (std::size_t k = 0; k < study.designs.size(); ++k) {
    const StudiedDesign& one = study.designs[k];
    Json& part = document[one.folder] = {{"path", one.folder}, {"results", one.file}};
    if (!one.is_todays) {
      part["optimize"] = k == study.position_of(DesignRole::cheapest).value_or(0)
                             ? solver_json(scenario, study.cheapest)
                             : realized_json(scenario, study.goal, study.recommended);
    }
    part["simulate"] = results_json(study.results[k], one.simulation_seconds);
    if (one.role == DesignRole::today) part["assigned"] = or_null(study.assigned);
    if (one.role == DesignRole::reassigned) part["rules_given_up"] = study.rules_given_up;
  }
  document["notices"] = json_of(notices_of(recommended));
  document["difference"] = difference_sentence(*design_set);
  document["sensitivity"] = recommended.sensitivity ? sensitivity_json(recommended) : Json(nullptr);
  return text_of(document, scenario);
}

std::string frontier_document(const Scenario& scenario, const Study& study) {
  Json designs = Json::array();
  for (std::size_t k = 0; k < study.results.size(); ++k) {
    const simulate::Results& results = study.results[k];
    const simulate::Summary& figures = simulate::report::reported_summary(results);
    Json worst = nullptr;
    if (!results.stress.empty()) {
      const simulate::StressEvent& event = results.stress[0];
      worst = {{"site", results.warehouse_name(event.failed.at(0))},
               {"cost", event.cost},
               {"unserved", event.unserved}};
    }
    designs.push_back(
        {{"path", study.designs[k].folder},
         {"results", study.designs[k].file},
         {"aim", study.designs[k].aim},
         {"fixed_cost", results.formula.fixed},
         {"formula_cost", results.formula.total()},
         {"mean", figures.mean},
         {"std_error", figures.std_error},
         {"cvar", study.designs[k].cvar},
         {"shortage_probability", figures.shortage_probability},
         {"exact", simulate::report::is_exact(results)},
         {"worst_failure", worst},
         {"warehouses", warehouses_json(scenario, study.designs[k].design.warehouses)}});
  }
  return text_of({{"status", optimize::status_name(study.status)},
                  {"seconds", study.seconds},
                  {"risk_level", study.goal.risk_level},
                  {"path", or_null(study.folder.string())},
                  {"designs", designs},
                  {"reason", or_null(study.cheapest.reason)}},
                 scenario);
}

}  // namespace redoubt::study
