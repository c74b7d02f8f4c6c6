#pragma once

#include <functional>
#include <optional>
#include <string>

#include "common/io/table/number.hpp"
#include "common/io/table/source.hpp"

namespace redoubt::io {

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

  /// `search` finds the file's first evidence. It is called once at most, when a number such as
  /// 1,234 comes before any.
  NumberFormat(char separator, std::function<std::optional<Evidence>()> search)
      : separator_(separator), search_(std::move(search)) {}

  /// A value, a remark, or both. A remark goes after the cell's text in a message: without a value
  /// it is a problem, and with one a warning.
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
