#pragma once

#include <cstdint>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "common/what_if.hpp"

namespace redoubt::cli {

/// The numbers that an option allows.
struct Range {
  double min = 0;
  double max = std::numeric_limits<double>::max();
  bool above_min = false;  ///< `min` itself is not allowed.
  bool below_max = false;  ///< `max` itself is not allowed.
};

/// What the user typed, by parameter name. A getter returns nothing for an absent option, and
/// throws InputError, naming the option and the value, for one that it cannot use.
class Arguments {
 public:
  using Values = std::map<std::string, std::vector<std::string>>;
  explicit Arguments(Values values) : values_(std::move(values)) {}

  bool has(const std::string& name) const { return values_.contains(name); }
  bool json() const { return has("--json"); }
  /// 0 when --threads is absent.
  int threads() const { return static_cast<int>(count("--threads", 1, 1024).value_or(0)); }

  /// The value of a required or present parameter.
  const std::string& text(const std::string& name) const { return values_.at(name).back(); }
  std::vector<std::string> texts(const std::string& name) const;
  std::optional<double> number(const std::string& name, Range range = {}) const;
  /// A whole number, which may be written as 1e9 or 1_000_000.
  std::optional<std::uint64_t> count(
      const std::string& name, std::uint64_t min = 0,
      std::uint64_t max = std::numeric_limits<std::uint64_t>::max()) const;

  /// Each value is a factor and its multiples, as in failure=0.5,2.
  std::vector<Scaling> scalings(const std::string& name) const;

  /// The value that goes with the typed word. The first choice is the default.
  template <class T>
  T choice(const std::string& name, const std::vector<std::pair<std::string, T>>& choices) const {
    std::vector<std::string> words;
    words.reserve(choices.size());
    for (const auto& entry : choices) words.push_back(entry.first);
    return choices[position_among(name, words)].second;
  }

 private:
  std::size_t position_among(const std::string& name, const std::vector<std::string>& words) const;

  Values values_;
};

}  // namespace redoubt::cli
