#pragma once

#include <nlohmann/json.hpp>

#include "study/documents.hpp"

namespace redoubt::study {

using Json = nlohmann::ordered_json;

template <class T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json(nullptr);
}
inline Json or_null(const std::string& text) { return text.empty() ? Json(nullptr) : Json(text); }

inline Json notices_json(std::span<const Notice> notices) {
  Json list = Json::array();
  for (const Notice& notice : notices) {
    list.push_back({{"kind", notice_kind_name(notice.kind)},
                    {"severity", severity_name(notice.severity())},
                    {"text", notice.text},
                    {"demand_share", or_null(notice.demand_share)}});
  }
  return list;
}

/// Notices that the document has already stay as they are.
inline void add_notices(Json& document, const Scenario& scenario) {
  const std::vector<Notice> notices = abridged(all_notices(scenario));
  document["assumptions"] = texts_of(notices);
  if (!document.contains("notices")) document["notices"] = notices_json(notices);
}

inline Json reconciliation_json(const std::optional<Reconciliation>& reconciliation) {
  if (!reconciliation) return nullptr;
  const auto& [table, read, left_out, used, periods] = *reconciliation;
  const auto count_json = [](LineCount count) {
    return Json{{"lines", count.lines}, {"quantity", count.quantity}};
  };
  Json reasons = Json::array();
  for (const auto& [reason, count] : left_out) {
    reasons.push_back({{"reason", reason}});
    reasons.back().update(count_json(count));
  }
  return {{"table", table},
          {"read", count_json(read)},
          {"left_out", reasons},
          {"used", count_json(used)},
          {"periods", periods}};
}

/// The notices that head every result, where there are any, come before all other keys.
inline std::string text_of(Json document) {
  std::string notice;
  for (const Json& one : document.value("notices", Json::array())) {
    if (heads_results(notice_kind_named(one["kind"].get<std::string>())))
      notice += (notice.empty() ? "" : " ") + one["text"].get<std::string>();
  }
  if (!notice.empty()) {
    Json headed{{"notice", notice}};
    headed.update(document);
    document = std::move(headed);
  }
  return document.dump(2, ' ', false, Json::error_handler_t::replace);
}

inline void add_what_if(Json& document, const WhatIf& changes) {
  if (changes == WhatIf{}) return;
  Json scale = Json::object();
  for (const auto [factor, multiple] : changes.scalings) {
    const std::string name(factor_name(factor));
    scale[name] = scale.value(name, 1.0) * multiple;
  }
  document["what_if"] = {{"scale", scale}, {"open", changes.open}, {"close", changes.close}};
}

/// The text of a document about a scenario, which always tells what was assumed.
inline std::string text_of(Json document, const Scenario& scenario) {
  document["currency"] = or_null(scenario.settings().currency);
  document["distance_unit"] = unit_name(scenario.settings().distance_unit);
  add_notices(document, scenario);
  add_what_if(document, scenario.provenance().what_if);
  return text_of(std::move(document));
}

inline Json cost_json(const FormulaCost& cost) {
  return {{"fixed", cost.fixed},           {"operating", cost.operating()},
          {"transport", cost.transport()}, {"inbound", cost.inbound},
          {"shortage", cost.shortage},     {"total", cost.total()}};
}

inline Json delivery_json(const simulate::Delivery& delivery, const std::vector<double>& bands) {
  Json shares = Json::array();
  for (std::size_t k = 0; k < delivery.shares.size(); ++k) {
    shares.push_back({{"up_to", k < bands.size() ? Json(bands[k]) : Json(nullptr)},
                      {"share", delivery.shares[k]}});
  }
  return {{"mean_distance", or_null(delivery.mean)},
          {"longest_distance", or_null(delivery.longest)},
          {"bands", shares},
          {"unknown_share", delivery.unknown}};
}

Json results_json(const simulate::Results& results, double seconds);
/// For results that have a sensitivity.
Json sensitivity_json(const simulate::Results& results);
/// What the recommended design of a `run` changes and saves.
Json decision_json(const Study& study);

}  // namespace redoubt::study
