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

/// The messages from reading a scenario, which `check` reports.
struct ReadingLog {
  std::vector<std::string> warnings = {};
  std::vector<std::string> notes = {};  ///< How each table was read.
  std::vector<Notice> notices = {};
};

/// One design of a report. Null `results` are read from the next path in the option `files`.
struct ReportedDesign {
  std::shared_ptr<const simulate::Results> results = {};
  std::string label = {};  ///< Replaces the results' own, unless it is empty.
};

/// The options that the user gave a job, as text by name. "--Time-Limit" and "time_limit" are the
/// same name. A getter throws InputError, naming the option and the value, for an unusable value.
class Request {
 public:
  using Values = std::map<std::string, std::vector<std::string>>;
  /// A function that writes an option as the user would type it, with `value` unless that is empty.
  using Spelling = std::string (*)(const std::string& name, const std::string& value);

  Request(const Values& values, Spelling spelling, WarningSink sink);

  /// Adds tables in memory as a value of the option `name`. Messages call them `title`.
  void hold(const std::string& name, const std::string& title, io::Sheets tables);
  void add(const std::string& name, const std::string& value);

  /// The option as the user would type it, for use in messages.
  std::string spelled(const std::string& name, const std::string& value = "") const {
    return spelling_(name, value);
  }
  bool has(const std::string& name) const { return !inputs(name).empty(); }
  /// Throws InputError if the option `name` is given and the option `needs` is not.
  void require_with(const std::string& name, const std::string& needs) const;
  /// The value of the option `threads`, or 0, meaning every core, if it is absent.
  int threads() const { return static_cast<int>(count("threads", 1, 1024).value_or(0)); }

  /// The option's last value. Throws InputError if the option is absent.
  const std::string& text(const std::string& name) const { return input(name).path.native(); }
  std::string text_or_empty(const std::string& name) const { return has(name) ? text(name) : ""; }
  std::vector<std::string> texts(const std::string& name) const;
  /// The option's last value, as a path or tables in memory. Throws InputError if it is absent.
  const io::Input& input(const std::string& name) const;
  const std::vector<io::Input>& inputs(const std::string& name) const;

  std::optional<double> number(const std::string& name, Range range = {}) const;
  /// A whole number, which may be written as 1e9 or 1_000_000.
  std::optional<std::uint64_t> count(
      const std::string& name, std::uint64_t min = 0,
      std::uint64_t max = std::numeric_limits<std::uint64_t>::max()) const;
  /// Parses a value K/N, such as 3/8, into K and N, where 1 <= K <= N <= `max`.
  std::pair<std::uint64_t, std::uint64_t> part(const std::string& name, std::uint64_t max) const;

  /// Parses values such as failure=0.5,2 into one `Scaling` for each number.
  std::vector<Scaling> scalings(const std::string& name) const;

  /// The position of the option's value among `words`, and 0 for an absent option.
  std::size_t position_among(const std::string& name, const std::vector<std::string>& words) const;
  /// Returns the `T` that `choices` pairs with the option's value, or the first if it is absent.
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
  std::vector<ReportedDesign> reported;  ///< If empty, every path in `files` is reported.

 private:
  /// Parses `text` as `count` does. `name` is the option to name in an error.
  std::uint64_t count_in(const std::string& name, const std::string& text, std::uint64_t min,
                         std::uint64_t max) const;

  std::map<std::string, std::vector<io::Input>> values_;
  Spelling spelling_;
};

}  // namespace redoubt::study
