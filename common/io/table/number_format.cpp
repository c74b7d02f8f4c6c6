#include "common/io/table/number.hpp"

#include <fmt/core.h>

#include <cmath>
#include <limits>
#include <utility>

#include "common/io/spelling.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

bool allows(const Bounds& bounds, double value) {
  return value >= bounds.min && value <= bounds.max &&
         (!bounds.whole || value == std::floor(value));
}

bool means_unlimited(std::string_view text) {
  const std::string key = name_key(text);
  return key == "unlimited" || key == "no limit" || key == "inf" || key == "infinity" || key == "∞";
}

}  // namespace

std::string_view cell_fault(const Cell& cell) {
  switch (cell.kind) {
    case Cell::Kind::date:
      return "is formatted as a date or time; format the cell as a number or as text, and retype "
             "it";
    case Cell::Kind::error:
      return "is a spreadsheet error";
    case Cell::Kind::uncalculated:
      return "is a formula without a saved value; recalculate the workbook in a spreadsheet and "
             "save it";
    case Cell::Kind::unreadable:
      return "cannot be read; a cell holds one text, number or date";
    default:
      return "";
  }
}

std::optional<NumberFormat::Evidence> NumberFormat::evidence_in(const Cell& cell, std::size_t row) {
  if (cell.kind != Cell::Kind::text) return std::nullopt;
  const Readings readings = parse_number(trim(cell.text));
  if (readings.with_point.has_value() == readings.with_comma.has_value()) return std::nullopt;
  return Evidence{readings.with_point ? '.' : ',', std::string(trim(cell.text)), row};
}

NumberFormat::Result NumberFormat::read(const Cell& cell, std::size_t row, const Bounds& bounds,
                                        bool in_percent) {
  if (const auto fault = cell_fault(cell); !fault.empty())
    return {std::nullopt, std::string(fault)};
  const Readings readings = parse_number(cell.text, in_percent && cell.kind != Cell::Kind::percent);
  if (!readings.with_point && !readings.with_comma) {
    if (bounds.endless && means_unlimited(cell.text))
      return {std::numeric_limits<double>::infinity()};
    return {std::nullopt, "is not a number"};
  }
  if ((readings.percent || in_percent || cell.kind == Cell::Kind::percent) && !bounds.percent)
    return {std::nullopt, "is a percentage, but a plain number is needed"};
  if (currency_.empty() && !readings.currency.empty()) currency_ = readings.currency;
  if (!readings.currency.empty() && readings.currency != currency_) {
    return {std::nullopt,
            fmt::format("has another currency than the {} above; convert all amounts to one",
                        in_quotes(currency_))};
  }

  Result result = cell.kind == Cell::Kind::text ? choose(readings, cell.text, row, bounds)
                                                : Result{readings.with_point};
  if (!result.value || allows(bounds, *result.value)) return result;
  std::string remark = fmt::format("must be {}", bounds.wording);
  if (bounds.percent && !readings.percent && *result.value >= 1 && *result.value <= 100) {
    remark += fmt::format("; for {0:.10g} percent write {0:.10g}% or {1:.10g}", *result.value,
                          *result.value / 100);
  }
  return {std::nullopt, remark};
}

/// Picks the reading that fits the file's decimal mark, which the first unambiguous number sets.
NumberFormat::Result NumberFormat::choose(const Readings& readings, std::string_view text,
                                          std::size_t row, const Bounds& bounds) {
  if (readings.with_point == readings.with_comma) return {readings.with_point};
  if (!decimal_mark_ && !(readings.with_point && readings.with_comma))
    decimal_mark_ = {readings.with_point ? '.' : ',', std::string(text), row};
  if (!decimal_mark_ && search_) decimal_mark_ = std::exchange(search_, nullptr)();
  if (!decimal_mark_) return choose_without_evidence(readings, text, bounds);
  if (const auto& value = decimal_comma() ? readings.with_comma : readings.with_point)
    return {value};
  return {std::nullopt,
          fmt::format("does not fit the decimal {} of {} in row {}; write all numbers one way",
                      decimal_comma() ? "comma" : "point", in_quotes(decimal_mark_->text),
                      decimal_mark_->row)};
}

/// Picks a reading of the likes of 1,234 by `bounds` or the cell separator, or else refuses it.
NumberFormat::Result NumberFormat::choose_without_evidence(const Readings& readings,
                                                           std::string_view text,
                                                           const Bounds& bounds) {
  const double with_point = *readings.with_point;
  const double with_comma = *readings.with_comma;
  if (allows(bounds, with_point) != allows(bounds, with_comma))
    return {allows(bounds, with_point) ? with_point : with_comma};
  // Where commas separate cells, the decimal mark is nearly always a point. Files with semicolons
  // come with either mark.
  const bool has_comma = std::abs(with_point) > std::abs(with_comma);
  if (separator_ == ',' && !has_comma) return {with_point};
  const bool likely = separator_ == ',' || (separator_ != ';' && !has_comma);
  if (likely && std::exchange(warned_of_ambiguity_, true)) return {with_point};
  const std::string ambiguity = fmt::format(
      "is ambiguous: it may mean {} or {}, and no other number in the table shows the decimal mark",
      with_point, with_comma);
  if (likely)
    return {with_point, fmt::format("{}; it was read as {}, and others like it the same way",
                                    ambiguity, with_point)};
  return {std::nullopt,
          fmt::format("{}; drop the thousands separators, or add a decimal place, as in {}0",
                      ambiguity, text.substr(0, text.find_last_of("0123456789") + 1))};
}

}  // namespace redoubt::io
