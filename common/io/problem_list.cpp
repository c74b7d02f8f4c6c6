#include "common/io/problem_list.hpp"

#include <fmt/format.h>

#include <map>
#include <memory>

#include "common/io/text.hpp"

namespace redoubt {
namespace {

constexpr std::size_t most_problems_listed = 200;
constexpr std::size_t most_warnings_of_a_kind = 10;
/// Warnings of the kind `other` get a higher limit, since they may be unrelated to each other.
constexpr std::size_t most_other_warnings = 50;

std::string problem_list(const std::vector<std::string>& listed, std::size_t count) {
  if (count == 1) return listed.front();
  return fmt::format(
      "{} problems:\n  {}{}", count, fmt::join(listed, "\n  "),
      count > listed.size() ? fmt::format("\n  and {} more", count - listed.size()) : "");
}

}  // namespace

InputProblems::InputProblems(std::vector<std::string> listed, std::size_t count)
    : InputError(problem_list(listed, count)), listed_(std::move(listed)), count_(count) {}

namespace io {

NoticeSink as_warnings(WarningSink warn) {
  if (!warn) return {};
  return [warn = std::move(warn),
          shown = std::make_shared<std::map<NoticeKind, std::size_t>>()](const Notice& notice) {
    if (notice.severity() == Severity::info) return;
    const std::size_t count = ++(*shown)[notice.kind];
    const std::size_t most =
        notice.kind == NoticeKind::other ? most_other_warnings : most_warnings_of_a_kind;
    if (count <= most) {
      warn(notice.text);
    } else if (count == most + 1) {
      warn("further warnings of this kind are not shown");
    }
  };
}

Problems Problems::with_notices(NoticeSink notify, WarningSink note, StopCheck stop) {
  Problems problems({}, std::move(note), std::move(stop));
  problems.notify_ = std::move(notify);
  return problems;
}

void Problems::add(const std::string& place, const std::string& cause) {
  if (!full()) listed_.push_back(place.empty() ? cause : place + ": " + cause);
  ++count_;
}

void Problems::suspect(const std::string& place, const std::string& cause) {
  if (plausibility_ == false) return;
  add(place, plausibility_ ? cause + " (if it is right, set check_plausibility = false)" : cause);
}

void Problems::notify(NoticeKind kind, const std::string& place, const std::string& cause,
                      std::optional<double> demand_share) {
  if (notify_) notify_({kind, place.empty() ? cause : place + ": " + cause, demand_share});
}

void Problems::warn(const std::string& place, const std::string& cause) {
  notify(NoticeKind::other, place, cause);
}

void Problems::note(const std::string& place, const std::string& reading) {
  if (note_) note_(place + ": " + reading);
}

std::string_view Problems::unmarked(std::string_view figure, std::string_view what) {
  if (!figure.ends_with(placeholder_mark) || figure == placeholder_mark) return figure;
  if (std::ranges::count(placeholders_, what) == 0) placeholders_.emplace_back(what);
  return trim(figure.substr(0, figure.size() - placeholder_mark.size()));
}

bool Problems::full() const { return count_ >= most_problems_listed; }

void Problems::raise() const {
  if (count_ > 0) throw InputProblems(listed_, count_);
}

void Problems::stop(const std::string& place, const std::string& cause) {
  listed_.push_back(place + ": " + cause);
  throw InputProblems(listed_, ++count_);
}

}  // namespace io
}  // namespace redoubt
