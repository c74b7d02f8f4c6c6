#include "common/io/table/column_fit.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/format.hpp"
#include "common/io/names.hpp"
#include "common/io/table/number.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

constexpr std::size_t most_misfits_listed = 20;

bool stands_for_nothing(std::string_view cell) {
  const std::string key = heading_key(cell);
  return key.empty() || is_among(key, "na nan none nil tbd tbc unknown any all notapplicable");
}

}  // namespace

void ColumnFit::add(const std::string& place, std::string_view cell, const Misfit& misfit) {
  const bool is_filler = stands_for_nothing(cell);
  if (!is_filler) ++(misfit.near ? in_favour_ : against_);
  if (++misfits_ <= most_misfits_listed)
    first_misfits_.emplace_back(place, in_quotes(cell) + ' ' + misfit.cause);
}

void ColumnFit::report(Problems& problems, bool chosen) const {
  if (all_fit()) return;
  if (!chosen && (in_favour_ == 0 || in_favour_ < against_)) {
    const auto& [place, cause] = first_misfits_.front();
    problems.notify(NoticeKind::unused_column, place,
                    fmt::format("{}{} So the whole column is not used", cause,
                                cause.ends_with('?') ? "" : "."));
    return;
  }
  for (const auto& [place, cause] : first_misfits_) problems.add(place, cause);
  if (misfits_ > most_misfits_listed) {
    problems.add(first_misfits_.back().first,
                 fmt::format("is followed by {} that cannot be read either",
                             counted(misfits_ - most_misfits_listed, "more cell")));
  }
}

bool resembles_number(std::string_view cell) {
  if (cell.find('%') != cell.npos) return false;
  if (is_among(heading_key(cell), "inf infinity infinite unlimited nolimit ∞")) return true;
  std::string digits(cell);
  std::erase_if(digits, is_letter);
  return !is_letter(cell.front()) &&
         (is_number(digits) || is_number(cell.substr(0, cell.find(' '))));
}

bool resembles_name(std::string_view cell, std::string_view name) {
  const std::string key = name_key(cell), known = name_key(name);
  if (known.empty()) return false;
  const auto words = words_of(key);
  return is_near_miss(key, known) || std::ranges::find(words, known) != words.end() ||
         key.starts_with(known + ' ') || known.starts_with(key + ' ');
}

}  // namespace redoubt::io
