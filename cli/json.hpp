#pragma once

#include <cstdio>
#include <nlohmann/json.hpp>
#include <optional>

namespace redoubt::cli {

using Json = nlohmann::ordered_json;

template <class T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json(nullptr);
}

/// Prints a command's one document. Infinities become null.
inline void print_json(const Json& document) {
  std::puts(document.dump(2, ' ', false, Json::error_handler_t::replace).c_str());
}

}  // namespace redoubt::cli
