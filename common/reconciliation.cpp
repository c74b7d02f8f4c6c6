#include "common/reconciliation.hpp"

#include <fmt/core.h>

#include <map>
#include <string_view>

#include "common/format.hpp"

namespace redoubt {
namespace {

std::string_view reason_in_words(std::string_view reason) {
  static const std::map<std::string_view, std::string_view> words{
      {"skip_rows", "listed in skip_rows"},
      {"total_row", "rows of totals"},
      {"unknown_place", "places that are unknown or marked x"},
      {"excess_returns", "demands whose returns exceed their orders"}};
  const auto found = words.find(reason);
  return found == words.end() ? reason : found->second;
}

}  // namespace

std::vector<ReconciliationStep> reconciliation_steps(const Reconciliation& reconciliation) {
  const auto& [table, read, left_out, used, periods] = reconciliation;
  std::vector<ReconciliationStep> steps{
      {"read", "Read from the table " + table, read.lines, read.quantity}};
  for (const auto& [reason, count] : left_out)
    steps.push_back({reason, fmt::format("Left out: {}", reason_in_words(reason)), count.lines,
                     count.quantity});
  steps.push_back({"used", "Used", used.lines, used.quantity});
  if (periods != 1) {
    steps.push_back({"per_period", fmt::format("In one of its {} periods", format_amount(periods)),
                     std::nullopt, used.quantity / periods});
  }
  return steps;
}

}  // namespace redoubt
