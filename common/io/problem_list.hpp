#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "common/errors.hpp"
#include "common/notice.hpp"
#include "common/stop.hpp"

namespace redoubt {

/// Receives one sentence about something that was read, but may not be what the user meant.
using WarningSink = std::function<void(const std::string&)>;

/// Everything that is wrong with a set of files. Its text has one problem on each line.
class InputProblems : public InputError {
 public:
  InputProblems(std::vector<std::string> listed, std::size_t count);
  /// The messages of the first problems, each starting with its position in a file.
  const std::vector<std::string>& listed() const { return listed_; }
  std::size_t count() const { return count_; }

 private:
  std::vector<std::string> listed_;
  std::size_t count_;
};

namespace io {

/// `redoubt init` writes this after each figure that it made up.
constexpr std::string_view placeholder_mark = "(placeholder)";

/// A sink that gives `warn` the text of notices more severe than `info`, up to a limit per kind.
NoticeSink as_warnings(WarningSink warn);

/// Collects problems (errors in the input) so that reading can go on, and passes on notices. A
/// `place` is a position in a file, such as "sites.csv, row 7, column name", and never a town. A
/// message reads "place: cause".
class Problems {
 public:
  explicit Problems(WarningSink warn = {}, WarningSink note = {}, StopCheck stop = {})
      : notify_(as_warnings(std::move(warn))), note_(std::move(note)), stop_(std::move(stop)) {}
  /// Passes every notice to `notify`.
  static Problems with_notices(NoticeSink notify, WarningSink note = {}, StopCheck stop = {});

  /// Throws Interrupted once the caller asks to stop.
  void poll() const {
    if (stop_requested(stop_)) throw Interrupted("interrupted");
  }

  void add(const std::string& place, const std::string& cause);
  /// Adds a problem that a heuristic found, unless `check_plausibility(false)` was called.
  void suspect(const std::string& place, const std::string& cause);
  void check_plausibility(bool on) { plausibility_ = on; }
  bool checks_plausibility() const { return plausibility_ != false; }
  /// Reports something that affects the results, and may not be what the user meant.
  void notify(NoticeKind kind, const std::string& place, const std::string& cause,
              std::optional<double> demand_share = {});
  /// Calls `notify` with the kind `other`.
  void warn(const std::string& place, const std::string& cause);
  /// Tells the `note` sink how something was understood, where there is no doubt about it.
  void note(const std::string& place, const std::string& reading);
  /// Returns "12" for "12 (placeholder)", and lists `what`, the figure's name, in `placeholders`.
  std::string_view unmarked(std::string_view figure, std::string_view what);
  const std::vector<std::string>& placeholders() const { return placeholders_; }
  std::size_t count() const { return count_; }
  /// The messages of the first problems, each starting with its position in a file.
  const std::vector<std::string>& listed() const { return listed_; }
  /// Whether `listed` has reached its limit, so that further problems are only counted.
  bool full() const;
  /// Throws InputProblems if there are any.
  void raise() const;
  /// Adds a problem past which reading cannot go on, and throws InputProblems.
  [[noreturn]] void stop(const std::string& place, const std::string& cause);

 private:
  NoticeSink notify_;
  WarningSink note_;
  StopCheck stop_;
  std::vector<std::string> listed_;
  std::vector<std::string> placeholders_;
  std::size_t count_ = 0;
  std::optional<bool> plausibility_;  // nothing where there is no such setting
};

}  // namespace io
}  // namespace redoubt
