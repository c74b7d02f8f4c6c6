#include "study/requests/request.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>

#include "common/errors.hpp"

namespace redoubt::study {
namespace {

/// Parses all of `text` as a number, ignoring underscores. Returns nothing if that fails.
template <class T>
std::optional<T> parse_whole_text(std::string text) {
  std::erase(text, '_');
  T value{};
  const char* last = text.data() + text.size();
  const auto [end, error] = std::from_chars(text.data(), last, value);
  if (error != std::errc() || end != last) return std::nullopt;
  return value;
}

/// Normalizes an option's name, so that "--Time-Limit" becomes "time_limit".
std::string option_key(std::string name) {
  name.erase(0, name.find_first_not_of('-'));
  for (char& letter : name) letter = letter == '-' ? '_' : static_cast<char>(std::tolower(letter));
  return name;
}

}  // namespace

Request::Request(const Values& values, Spelling spelling, WarningSink sink)
    : warn(std::move(sink)), spelling_(spelling) {
  for (const auto& [name, texts] : values) {
    for (const std::string& text : texts) add(name, text);
  }
}

void Request::hold(const std::string& name, const std::string& title, io::Sheets tables) {
  values_[option_key(name)].push_back({title, std::move(tables)});
}

void Request::add(const std::string& name, const std::string& value) {
  values_[option_key(name)].push_back({value});
}

const std::vector<io::Input>& Request::inputs(const std::string& name) const {
  static const std::vector<io::Input> none;
  const auto found = values_.find(option_key(name));
  return found == values_.end() ? none : found->second;
}

const io::Input& Request::input(const std::string& name) const {
  if (!has(name)) throw InputError(spelled(name) + " is required");
  return inputs(name).back();
}

void Request::require_with(const std::string& name, const std::string& needs) const {
  if (has(name) && !has(needs)) throw InputError(spelled(name) + " needs " + spelled(needs));
}

std::vector<std::string> Request::texts(const std::string& name) const {
  std::vector<std::string> all;
  for (const io::Input& value : inputs(name)) all.push_back(value.path.native());
  return all;
}

std::optional<double> Request::number(const std::string& name, Range range) const {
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
  throw InputError(
      fmt::format("{}: \"{}\" is not a number {}", spelled(name), text(name), allowed));
}

std::optional<std::uint64_t> Request::count(const std::string& name, std::uint64_t min,
                                            std::uint64_t max) const {
  return has(name) ? std::optional(count_in(name, text(name), min, max)) : std::nullopt;
}

std::pair<std::uint64_t, std::uint64_t> Request::part(const std::string& name,
                                                      std::uint64_t max) const {
  const std::string& both = text(name);
  const std::size_t slash = both.find('/');
  if (slash == std::string::npos)
    throw InputError(
        fmt::format("{}: \"{}\" is not of the form K/N, such as 3/8", spelled(name), both));
  const std::uint64_t parts = count_in(name, both.substr(slash + 1), 1, max);
  return {count_in(name, both.substr(0, slash), 1, parts), parts};
}

std::uint64_t Request::count_in(const std::string& name, const std::string& text, std::uint64_t min,
                                std::uint64_t max) const {
  auto value = parse_whole_text<std::uint64_t>(text);
  if (!value) {
    const auto real = parse_whole_text<double>(text);
    if (real && *real >= 0 && *real < 0x1p63 && *real == std::floor(*real)) {
      value = static_cast<std::uint64_t>(*real);
    }
  }
  if (value && *value >= min && *value <= max) return *value;
  throw InputError(
      fmt::format("{}: \"{}\" is not a whole number from {} to {}", spelled(name), text, min, max));
}

std::vector<Scaling> Request::scalings(const std::string& name) const {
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
      throw InputError(fmt::format("{}: {}", spelled(name), error.what()));
    }
  }
  return all;
}

std::size_t Request::position_among(const std::string& name,
                                    const std::vector<std::string>& words) const {
  if (!has(name)) return 0;
  const auto found = std::find(words.begin(), words.end(), text(name));
  if (found != words.end()) return static_cast<std::size_t>(found - words.begin());
  throw InputError(fmt::format("{}: \"{}\" is not one of {}", spelled(name), text(name),
                               fmt::join(words, ", ")));
}

}  // namespace redoubt::study
