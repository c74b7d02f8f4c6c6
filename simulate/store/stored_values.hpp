#pragma once

#include <cmath>
#include <optional>
#include <string>

#include "common/errors.hpp"
#include "simulate/store/hdf5.hpp"
#include "simulate/store/result_fields.hpp"

// A result file holds only doubles, 64-bit integers and text. `to_stored` converts a value to one
// of those, and `from_stored` converts it back.

namespace redoubt::simulate {

template <class T>
auto to_stored(const T& value) {
  if constexpr (std::is_enum_v<T>) {
    return std::string(enum_name(value));
  } else {
    return value;
  }
}
template <class T>
void from_stored(T stored, T& value) {
  value = std::move(stored);
}

inline std::int64_t to_stored(bool value) { return value ? 1 : 0; }
inline void from_stored(std::int64_t stored, bool& value) { value = stored != 0; }

inline std::uint64_t to_stored(SiteId site) { return site.value(); }
inline void from_stored(std::uint64_t stored, SiteId& site) { site = SiteId(stored); }

inline double to_stored(std::optional<double> value) { return value.value_or(std::nan("")); }
inline void from_stored(double stored, std::optional<double>& value) {
  value = std::isnan(stored) ? std::nullopt : std::optional(stored);
}

inline std::int64_t to_stored(std::optional<std::size_t> index) {
  return index ? static_cast<std::int64_t>(*index) : -1;
}
inline void from_stored(std::int64_t stored, std::optional<std::size_t>& index) {
  index = stored < 0 ? std::nullopt : std::optional<std::size_t>(stored);
}

inline void from_stored(const std::string& name, DesignRole& role) { role = role_named(name); }
inline void from_stored(const std::string& name, NoticeKind& kind) {
  kind = notice_kind_named(name);
}
inline void from_stored(const std::string& name, Policy& policy) {
  for (const Policy known : {Policy::paper, Policy::backup, Policy::reroute}) {
    if (policy_name(known) == name) policy = known;
  }
  if (policy_name(policy) != name) throw hdf5::Failure("the attribute /settings/policy");
}
inline void from_stored(const std::string& name, Factor& factor) {
  try {
    factor = find_factor(name);
  } catch (const InputError&) {
    throw hdf5::Failure("/sensitivity");
  }
}

}  // namespace redoubt::simulate
