#pragma once

#include <cstdint>
#include <limits>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "common/io/input.hpp"
#include "common/what_if.hpp"
#include "simulate/results.hpp"

// Every front end hands over its options as a Request, and study/ alone gives them their meanings,
// ranges and defaults.

namespace redoubt::study {

/// The numbers that an option allows.
struct Range {
  double min = 0;
  double max = std::numeric_limits<double>::max();
  bool above_min = false;  ///< `min` itself is not allowed.
  bool below_max = false;  ///< `max` itself is not allowed.
};

/// What the reader said of a scenario, which `check` reports.
struct ReadingLog {
  std::vector<std::string> warnings = {};
  std::vector<std::string> notes = {};  ///< How each table was read.
  std::vector<Notice> notices = {};
};

/// One design of a report. If `results` is null, they are read from the next of the `files`.
struct ReportedDesign {
  std::shared_ptr<const simulate::Results> results = {};
  std::string label = {};  ///< Replaces the results' own, unless it is empty.
};

/// What the user gave, as text, by name. Case and leading dashes are no part of a name, and a dash
/// within it is an underscore. A getter returns nothing for an absent option, and throws
/// InputError, naming the option and the value, for one that it cannot use.
class Request {
 public:
  using Values = std::map<std::string, std::vector<std::string>>;
  /// How the user writes an option, with `value` if that is not empty.
  using Spelling = std::string (*)(const std::string& name, const std::string& value);

  Request(const Values& values, Spelling spelling, WarningSink sink);

  /// Gives an option one more value, which is tables in memory that messages call `title`.
  void hold(const std::string& name, const std::string& title, io::Sheets tables);
  void add(const std::string& name, const std::string& value);

  std::string spelled(const std::string& name, const std::string& value = "") const {
    return spelling_(name, value);
  }
  bool has(const std::string& name) const { return !inputs(name).empty(); }
  /// Throws InputError if the option `name` is given without the one that it `needs`.
  void require_with(const std::string& name, const std::string& needs) const;
  /// 0 when `threads` is absent.
  int threads() const { return static_cast<int>(count("threads", 1, 1024).value_or(0)); }

  /// The value of a required or present parameter.
  const std::string& text(const std::string& name) const { return input(name).path.native(); }
  /// The same, or empty for an absent one.
  std::string text_or_empty(const std::string& name) const { return has(name) ? text(name) : ""; }
  std::vector<std::string> texts(const std::string& name) const;
  /// The value, and all the values, of one that names tables.
  const io::Input& input(const std::string& name) const;
  const std::vector<io::Input>& inputs(const std::string& name) const;

  std::optional<double> number(const std::string& name, Range range = {}) const;
  /// A whole number, which may be written as 1e9 or 1_000_000.
  std::optional<std::uint64_t> count(
      const std::string& name, std::uint64_t min = 0,
      std::uint64_t max = std::numeric_limits<std::uint64_t>::max()) const;
  /// Both numbers of a value such as 3/8.
  std::pair<std::uint64_t, std::uint64_t> part(const std::string& name, std::uint64_t max) const;

  /// Each value is a factor and its multiples, as in failure=0.5,2.
  std::vector<Scaling> scalings(const std::string& name) const;

  /// The position of the option's value among `words`, and 0 for an absent option.
  std::size_t position_among(const std::string& name, const std::vector<std::string>& words) const;
  /// The value that goes with the given word. The first choice is the default.
  template <class T>
  T choice(const std::string& name, const std::vector<std::pair<std::string, T>>& choices) const {
    std::vector<std::string> words;
    words.reserve(choices.size());
    for (const auto& entry : choices) words.push_back(entry.first);
    return choices[position_among(name, words)].second;
  }

  WarningSink warn;  ///< Receives the warnings about designs, hazards and results. Never empty.

  // A front end that holds objects in memory gives them here, in place of paths.

  const Scenario* scenario = nullptr;  ///< With any what-if applied already. The job copies it.
  ReadingLog scenario_log;
  std::vector<ReportedDesign> reported;  ///< If it is empty, all the `files` are reported.

 private:
  std::uint64_t count_in(const std::string& name, const std::string& text, std::uint64_t min,
                         std::uint64_t max) const;

  std::map<std::string, std::vector<io::Input>> values_;
  Spelling spelling_;
};

}  // namespace redoubt::study
