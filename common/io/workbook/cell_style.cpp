#include "common/io/workbook/cell_style.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "common/io/names.hpp"
#include "common/io/table/units.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {

std::string CellStyle::text_of(double number, bool from_1904) const {
  constexpr double days_before_1904 = 1462;
  if (kind == Cell::Kind::date && from_1904) number += days_before_1904;
  std::string text = fmt::format("{}", number);
  if (text.size() < digits && std::ranges::all_of(text, is_digit))
    text.insert(0, digits - text.size(), '0');
  if (percent_sign) text += '%';
  return text;
}

CellStyle built_in_style(std::size_t id) {
  const bool date = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
                    (id >= 50 && id <= 58) || (id >= 71 && id <= 81);
  if (date) return {Cell::Kind::date};
  return {id == 9 || id == 10 ? Cell::Kind::percent : Cell::Kind::number};
}

CellStyle custom_style(std::string_view code) {
  if (code.size() < 32 && code.find_first_not_of('0') == code.npos)
    return {Cell::Kind::number, code.size()};
  std::string symbols;  // without literal text, colours and currencies
  std::string literal;
  for (std::size_t k = 0; k < code.size(); ++k) {
    if (code[k] == '"' || code[k] == '[') {
      const std::size_t end = std::min(code.size(), code.find(code[k] == '"' ? '"' : ']', k + 1));
      if (code[k] == '"' || code.substr(k).starts_with("[$%"))
        literal += code.substr(k + 1, end - k - 1);
      k = end;
    } else if (code[k] == '\\' || code[k] == '_' || code[k] == '*') {
      if (code[k++] == '\\') literal += code.substr(k, 1);
    } else if (code[k] != '0' || !(symbols.ends_with("s.") || symbols.ends_with("S."))) {
      symbols += code[k];  // but not the fractions of a second in ss.000
    }
  }
  if (symbols.find('%') != symbols.npos) return {Cell::Kind::percent};
  literal = name_key(literal);
  if (literal.find('%') != literal.npos) return {.kind = Cell::Kind::percent, .percent_sign = true};
  // A comma after the digits divides what is shown by 1,000, and then the sign is true.
  const std::size_t last_digit = symbols.find_last_of("0#");
  if (last_digit != symbols.npos && symbols[last_digit + 1] != ',' && unit_implies_scale(literal))
    return {.scale_sign = true};
  const bool date = symbols.find_first_of("dmyhsDMYHS") != symbols.npos &&
                    symbols.find_first_of("0#") == symbols.npos && name_key(symbols) != "standard";
  return {date ? Cell::Kind::date : Cell::Kind::number};
}

}  // namespace redoubt::io
