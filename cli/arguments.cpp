#include "cli/arguments.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "common/errors.hpp"

namespace redoubt::cli {
namespace {

template <class T>
std::optional<T> parse_whole_text(std::string text) {
  std::erase(text, '_');
  T value{};
  const char* last = text.data() + text.size();
  const auto [end, error] = std::from_chars(text.data(), last, value);
  if (error != std::errc() || end != last) return std::nullopt;
  return value;
}

}  // namespace

std::vector<std::string> Arguments::texts(const std::string& name) const {
  return has(name) ? values_.at(name) : std::vector<std::string>{};
}

std::optional<double> Arguments::number(const std::string& name, Range range) const {
  if (!has(name)) return std::nullopt;
  const auto value = parse_whole_text<double>(text(name));
  if (value && (range.above_min ? *value > range.min : *value >= range.min) &&
      (range.below_max ? *value < range.max : *value <= range.max)) {
    return value;
  }
  std::string allowed = fmt::format("{} {}", range.above_min ? "above" : "of at least", range.min);
  if (range.max < Range{}.max) {
    allowed += fmt::format(" and {} {}", range.below_max ? "below" : "at most", range.max);
  }
  throw InputError(fmt::format("{}: \"{}\" is not a number {}", name, text(name), allowed));
}

std::optional<std::uint64_t> Arguments::count(const std::string& name, std::uint64_t min,
                                              std::uint64_t max) const {
  if (!has(name)) return std::nullopt;
  auto value = parse_whole_text<std::uint64_t>(text(name));
  if (!value) {
    const auto real = parse_whole_text<double>(text(name));
    if (real && *real >= 0 && *real < 0x1p63 && *real == std::floor(*real)) {
      value = static_cast<std::uint64_t>(*real);
    }
  }
  if (value && *value >= min && *value <= max) return value;
  throw InputError(
      fmt::format("{}: \"{}\" is not a whole number from {} to {}", name, text(name), min, max));
}

std::vector<Scaling> Arguments::scalings(const std::string& name) const {
  std::vector<Scaling> all;
  for (const std::string& text : texts(name)) {
    const std::size_t sign = text.find('=');
    try {
      const Factor factor = find_factor(text.substr(0, sign));
      if (sign == text.npos) throw InputError(fmt::format("give its multiple, as in {}=1.2", text));
      for (std::size_t at = sign; at != text.npos;) {
        const std::size_t first = at + 1;
        at = text.find(',', first);
        const std::string figure = text.substr(first, at - first);
        const auto multiple = parse_whole_text<double>(figure);
        if (!multiple) throw InputError(fmt::format("\"{}\" is not a number", figure));
        all.push_back({factor, *multiple});
      }
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", name, error.what()));
    }
  }
  return all;
}

std::size_t Arguments::position_among(const std::string& name,
                                      const std::vector<std::string>& words) const {
  if (!has(name)) return 0;
  const auto found = std::find(words.begin(), words.end(), text(name));
  if (found != words.end()) return static_cast<std::size_t>(found - words.begin());
  throw InputError(
      fmt::format("{}: \"{}\" is not one of {}", name, text(name), fmt::join(words, ", ")));
}

}  // namespace redoubt::cli
