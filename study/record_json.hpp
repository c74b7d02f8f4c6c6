#pragma once

#include <nlohmann/json.hpp>

#include "simulate/store/result_fields.hpp"

// JSON from the structs that have a REDOUBT_FIELDS.

namespace redoubt::study {

using Json = nlohmann::ordered_json;

/// Converts a struct to an object, a list to an array, an enum to its name and an empty optional to
/// null. A field flagged as an index is written as the text that `names(flags, index)` returns.
template <unsigned Flags = fields::plain, class Value, class Names = std::nullptr_t>
Json json_of(const Value& value, const Names& names = {}) {
  if constexpr (fields::Described<Value>) {
    Json object = Json::object();
    fields::for_each<Value>([&](auto field) {
      if constexpr (field.has(fields::flat_in_json)) {
        object.update(json_of(field.of(value), names));
      } else if constexpr (!field.has(fields::not_in_json)) {
        object[field.json_key] = json_of<field.flags>(field.of(value), names);
      }
    });
    return object;
  } else if constexpr (fields::List<Value>) {
    Json array = Json::array();
    for (const auto& item : value) array.push_back(json_of<Flags>(item, names));
    return array;
  } else if constexpr (fields::Optional<Value>) {
    return value ? json_of<Flags>(*value, names) : Json(nullptr);
  } else if constexpr (std::is_enum_v<Value>) {
    return enum_name(value);
  } else if constexpr ((Flags & fields::any_index) != 0) {
    return names(Flags, value);
  } else {
    return value;
  }
}

/// Returns a copy of `object` with only `keys`, in that order. Throws if a key is missing.
inline Json with_keys(const Json& object, std::initializer_list<const char*> keys) {
  Json selected = Json::object();
  for (const char* key : keys) selected[key] = object.at(key);
  return selected;
}

/// The keys of `first`, and then those of `second`. A key of both takes the value of `second`.
inline Json merged(Json first, const Json& second) {
  first.update(second);
  return first;
}

}  // namespace redoubt::study
