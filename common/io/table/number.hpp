#pragma once

#include <charconv>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "common/io/table/source.hpp"

namespace redoubt::io {

/// The values that a column or a setting allows, both ends included.
struct Bounds {
  double min;
  double max;
  std::string_view wording;  ///< Follows "must be" in a message.
  bool percent = false;      ///< Whether the value is a share, which may be written as 2.5%.
  bool whole = false;
  bool endless = false;  ///< Whether the value may be written as "unlimited".
};

/// What a typed number means under each decimal mark. "1,234" has both values, and they differ.
struct Readings {
  std::optional<double> with_point;
  std::optional<double> with_comma;
  bool percent = false;  ///< The text has a percent sign, so the values are divided by 100.
  std::string currency = {};
};

/// Understands thousands separators, currency signs, percentages, exponents and the ways of writing
/// a minus. Values are finite, and are what the same digits would give if written plainly.
/// With `in_percent`, a number is a percentage even without the sign.
Readings parse_number(std::string_view text, bool in_percent = false);

/// Parses text that is one number as C++ writes it. Returns nothing if any text is left over.
template <class T>
std::optional<T> whole_text_as(std::string_view text) {
  T value{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return value;
}

/// Whether the text is a number under either decimal mark.
bool is_number(std::string_view text);

/// Parses an angle from -180 to 180, trying a decimal point first and then a decimal comma.
inline std::optional<double> parse_degrees(std::string_view text) {
  const Readings readings = parse_number(text);
  for (const auto& value : {readings.with_point, readings.with_comma}) {
    if (value && *value >= -180 && *value <= 180) return value;
  }
  return std::nullopt;
}

/// Why a workbook cell can be neither a name nor a number; empty if it can.
std::string_view cell_fault(const Cell& cell);

/// Reads the numbers of one file, which must agree on their decimal mark and their currency.
class NumberFormat {
 public:
  /// A number that only one decimal mark explains, such as 12,5.
  struct Evidence {
    char mark;
    std::string text;
    std::size_t row;
  };
  static std::optional<Evidence> evidence_in(const Cell& cell, std::size_t row);

  /// `separator` divides the file's cells. `search` finds the file's first `Evidence`, and is
  /// called at most once, when an ambiguous number such as 1,234 comes before any evidence.
  NumberFormat(char separator, std::function<std::optional<Evidence>()> search)
      : separator_(separator), search_(std::move(search)) {}

  /// A value, a remark, or both. The remark follows the cell's text in a message. It is a warning
  /// if there is a value, and otherwise a problem.
  struct Result {
    std::optional<double> value;
    std::string remark = {};
  };
  /// The cell must be trimmed and not blank. `in_percent` is for a column headed with (%).
  Result read(const Cell& cell, std::size_t row, const Bounds& bounds, bool in_percent = false);

  bool decimal_comma() const { return decimal_mark_ && decimal_mark_->mark == ','; }

 private:
  Result choose(const Readings& readings, std::string_view text, std::size_t row,
                const Bounds& bounds);
  Result choose_without_evidence(const Readings& readings, std::string_view text,
                                 const Bounds& bounds);

  char separator_;
  std::function<std::optional<Evidence>()> search_;
  std::optional<Evidence> decimal_mark_;
  std::string currency_;
  bool warned_of_ambiguity_ = false;
};

}  // namespace redoubt::io
