#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "common/geography.hpp"
#include "common/index.hpp"
#include "common/reconciliation.hpp"
#include "common/what_if.hpp"

// Where a scenario's figures come from.

namespace redoubt {

/// Dated order lines, cut into whole periods from their first day on.
struct DemandHistory {
  std::size_t days = 0;             ///< The span of the dates.
  std::vector<std::string> starts;  ///< Each whole period's first day; none without period_days.
  std::vector<double> totals;       ///< By period, in units.
  /// By demand and then period. Where returns exceed orders it is 0. Empty past
  /// `limits::history_cells`.
  std::vector<double> quantities;

  std::size_t periods() const { return starts.size(); }
  double quantity(DemandId demand, std::size_t period) const {
    return quantities[demand.value() * periods() + period];
  }
};

/// Alternative names, each with the position of the site, branch or product that it stands for.
using Aliases = std::vector<std::pair<std::string, std::size_t>>;

// The first words of the notices that are shown above every result, and first among its
// assumptions.
constexpr std::string_view placeholder_notice = "These are placeholders";
constexpr std::string_view what_if_notice = "This is a what-if";

/// Whether the sentence is the placeholder notice or the what-if notice. Where the notice's kind is
/// known, use `is_shown_above_results` instead.
inline bool is_notice(std::string_view sentence) {
  return sentence.starts_with(placeholder_notice) || sentence.starts_with(what_if_notice);
}

struct Provenance {
  std::optional<DemandHistory> history;
  std::vector<std::pair<std::string, Coordinates>> looked_up;  ///< Sites, branches and sources.
  std::vector<std::string> placeholders;                       ///< Columns and settings.
  Aliases sites, branches, products;
  WhatIf what_if;  ///< What was changed since the files were read.
  std::optional<Reconciliation> reconciliation = {};  ///< As read, before any what-if.
};

}  // namespace redoubt
