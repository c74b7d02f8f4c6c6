#pragma once

#include "study/documents.hpp"
#include "study/record_json.hpp"
#include "study/shared_work.hpp"

// The parts that several JSON documents share.

namespace redoubt::study {

template <class T>
Json or_null(const std::optional<T>& value) {
  return json_of(value);
}
inline Json or_null(const std::string& text) { return text.empty() ? Json(nullptr) : Json(text); }

/// Sets "assumptions" to the texts of the scenario's abridged notices, and "notices" to their full
/// records unless the document has that key already.
inline void add_notices(Json& document, const Scenario& scenario) {
  const std::vector<Notice> notices = abridged(all_notices(scenario));
  document["assumptions"] = texts_of(notices);
  if (!document.contains("notices")) document["notices"] = json_of(notices);
}

/// Returns the document as indented text. The notices that are shown above results are also joined
/// under a first key, "notice".
inline std::string text_of(Json document) {
  std::string notice;
  for (const Json& one : document.value("notices", Json::array())) {
    if (is_shown_above_results(notice_kind_named(one["kind"].get<std::string>())))
      notice += (notice.empty() ? "" : " ") + one["text"].get<std::string>();
  }
  if (!notice.empty()) document = merged({{"notice", notice}}, document);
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

/// Adds the scenario's currency, distance unit, notices and what-if, and returns the text.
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

/// The delivery distances as JSON. `bands` holds the upper end of each distance band but the last.
inline Json delivery_json(const simulate::Delivery& delivery, const std::vector<double>& bands) {
  Json document = json_of(delivery);
  for (std::size_t k = 0; k < delivery.shares.size(); ++k) {
    document["bands"][k] = {{"up_to", k < bands.size() ? Json(bands[k]) : Json(nullptr)},
                            {"share", delivery.shares[k]}};
  }
  return document;
}

Json results_json(const simulate::Results& results, double seconds);
/// The sensitivity figures as JSON. `results.sensitivity` must be set.
Json sensitivity_json(const simulate::Results& results);
/// What the recommended design of a `run` changes and saves.
Json decision_json(const DesignSet& design_set);

}  // namespace redoubt::study
