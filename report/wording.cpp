#include "report/wording.hpp"

#include <charconv>
#include <cmath>

namespace redoubt::simulate::report {

std::string rounded(double value, int digits) {
  const std::string text = fmt::format("{:.{}g}", value, digits);
  std::from_chars(text.data(), text.data() + text.size(), value);
  if (std::abs(value) >= 1e12) return format_amount(value / 1e12) + " trillion";
  if (std::abs(value) >= 1e9) return format_amount(value / 1e9) + " billion";
  if (std::abs(value) >= 1e6) return format_amount(value / 1e6) + " million";
  return format_amount(value);
}

std::string in_days(double days) {
  return rounded(days) + (rounded(days) == "1" ? " day" : " days");
}

std::string joined(std::vector<std::string> sentences) {
  std::erase(sentences, "");
  return fmt::format("{}", fmt::join(sentences, " "));
}

std::string listed(std::vector<std::string> items, std::size_t most, std::string_view last) {
  if (items.size() > most) {
    items[most - 1] = fmt::format("{} more", items.size() - most + 1);
    items.resize(most);
  }
  if (items.size() < 2) return items.empty() ? "" : items[0];
  return fmt::format("{} {} {}", fmt::join(items.begin(), items.end() - 1, ", "), last,
                     items.back());
}

std::string named(std::string_view name) { return fmt::format("“{}”", name); }

}  // namespace redoubt::simulate::report
