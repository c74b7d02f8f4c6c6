#include "optimize/instances/benchmark_formats.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "common/errors.hpp"

namespace redoubt::optimize {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view blanks = " \t\r\n\f\v";
/// Old copies of these files are padded to a block with NUL or Ctrl-Z.
constexpr std::string_view blanks_and_padding = " \t\r\n\f\v\0\x1a"sv;

/// Names a number of the file for error messages, such as {"the demand of customer", 3}.
struct Meaning {
  std::string_view text;
  std::size_t number = 0;  // 0 for none
  std::size_t site = 0;    // 0 for none

  std::string words() const {
    std::string phrase(text);
    if (number > 0) phrase += fmt::format(" {}", number);
    if (site > 0) phrase += fmt::format(" from site {}", site);
    return phrase;
  }
};

/// Reads the numbers of a benchmark file one by one, and throws InputError for a wrong one.
class NumberStream {
 public:
  NumberStream(std::string_view text, const std::string& name)
      : text_(text.substr(0, text.find_last_not_of(blanks_and_padding) + 1)), name_(name) {}

  std::size_t words_left() const {
    NumberStream rest = *this;
    std::size_t count = 0;
    while (!rest.next_word().empty()) ++count;
    return count;
  }

  /// Consumes the next word only if it is `word`, in any case.
  bool skip(std::string_view word) {
    const std::string_view found = NumberStream(*this).next_word();
    const bool same = std::equal(found.begin(), found.end(), word.begin(), word.end(),
                                 [](char a, char b) { return (a | 0x20) == b; });
    if (same) next_word();
    return same;
  }

  /// The next word as a finite number of 0 or more.
  double amount(const Meaning& meaning) {
    const std::string_view word = next_word();
    if (word.empty()) fail(fmt::format("the file ends before {}", meaning.words()));
    double value = 0;
    const char* last = word.data() + word.size();
    const auto [end, error] = std::from_chars(word.data() + (word[0] == '+' ? 1 : 0), last, value);
    if (error != std::errc() || end != last || !std::isfinite(value) || value < 0) {
      std::string shown(word.substr(0, 40));
      std::replace_if(
          shown.begin(), shown.end(), [](unsigned char c) { return c < ' ' || c > '~'; }, '?');
      fail(fmt::format("{} is \"{}\", which is not a number of 0 or more (written like 1234.5)",
                       meaning.words(), shown));
    }
    return value + 0.0;  // which turns -0 into 0
  }

  /// The next word as a whole number of 1 or more.
  std::size_t count(const Meaning& meaning) {
    const double value = amount(meaning);
    if (value < 1 || value > 1e9 || value != std::floor(value)) {
      fail(fmt::format("{} is {}, which is not a whole number from 1 to 1e9", meaning.words(),
                       value));
    }
    return static_cast<std::size_t>(value);
  }

  /// Throws InputError, naming the line of the last word read.
  [[noreturn]] void fail(const std::string& cause) const {
    std::size_t line = 1;
    for (std::size_t k = 0; k < position_; ++k) {
      if (text_[k] == '\n' || (text_[k] == '\r' && text_.substr(k + 1, 1) != "\n")) ++line;
    }
    throw InputError(fmt::format("{}, line {}: {}", name_, line, cause));
  }

 private:
  std::string_view next_word() {
    const std::size_t first = std::min(text_.find_first_not_of(blanks, position_), text_.size());
    position_ = std::min(text_.find_first_of(blanks, first), text_.size());
    return text_.substr(first, position_ - first);
  }

  std::string_view text_;
  std::string_view name_;
  std::size_t position_ = 0;
};

void read_benchmark_site(NumberStream& numbers, std::optional<double> capacity,
                         ScenarioData& data) {
  const std::size_t number = data.sites.size() + 1;
  Size size{.name = "standard", .operating_cost = {0.0}};
  if (!numbers.skip("capacity")) {
    size.capacity = numbers.amount({"the capacity of site", number});
  } else if (!capacity) {
    numbers.fail(fmt::format(
        "site {} has the word \"capacity\" in place of a number; give one with `capacity=C`",
        number));
  }
  if (capacity) size.capacity = *capacity;
  size.fixed_cost = numbers.amount({"the fixed cost of site", number});
  data.sites.push_back(
      {.name = fmt::format("site-{}", number), .failure_probability = 0.0, .sizes = {size}});
}

/// Reads the cost of serving a whole demand, and adds a lane with that cost per unit.
void read_benchmark_lane(NumberStream& numbers, SiteId site, std::size_t customer,
                         ScenarioData& data) {
  const Meaning meaning{"the cost of serving customer", customer + 1, site.value() + 1};
  const double whole = numbers.amount(meaning);
  const double quantity = data.demands[DemandId(customer)].quantity;
  const double per_unit = whole == 0 ? 0 : quantity > 0 ? whole / quantity : unlimited;
  if (per_unit == unlimited) {
    numbers.fail(fmt::format(
        "{} is {}, but its demand is {}, so there is no cost per unit; is this the right format?",
        meaning.words(), whole, quantity));
  }
  data.lanes.push_back({site, BranchId(customer), std::nullopt, per_unit});
}

}  // namespace

ScenarioData parse_benchmark(BenchmarkFormat format, std::string_view text, const std::string& name,
                             std::optional<double> capacity) {
  NumberStream numbers(text, name);
  const std::size_t sites = numbers.count({"the number of sites"});
  const std::size_t customers = numbers.count({"the number of customers"});
  const std::size_t found = numbers.words_left();

  ScenarioData data;
  data.settings.name = name;
  data.products.emplace_back();
  // Nothing is reserved: memory follows the text, whatever its first two numbers claim.
  while (data.sites.size() < sites) read_benchmark_site(numbers, capacity, data);
  for (std::size_t customer = 0; customer < customers; ++customer) {
    data.branches.push_back({fmt::format("customer-{}", customer + 1)});
    const double quantity = numbers.amount({"the demand of customer", customer + 1});
    data.demands.push_back({BranchId(customer), ProductId(0), quantity});
    if (format != BenchmarkFormat::orlib) continue;
    for (const SiteId site : data.sites.ids()) read_benchmark_lane(numbers, site, customer, data);
  }
  if (format == BenchmarkFormat::holmberg) {
    for (const SiteId site : data.sites.ids()) {
      for (std::size_t k = 0; k < customers; ++k) read_benchmark_lane(numbers, site, k, data);
    }
  }
  if (const std::size_t extra = numbers.words_left(); extra > 0) {
    numbers.fail(fmt::format("{} sites and {} customers take {} values, but {} more follow", sites,
                             customers, found - extra + 2, extra));
  }
  return data;
}

}  // namespace redoubt::optimize
