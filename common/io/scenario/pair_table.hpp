#pragma once

#include <functional>

#include "common/io/scenario/builder.hpp"

// Reads the tables lanes, distances and inbound, each of which may be a list or a matrix.

namespace redoubt::io {

/// The cost or distance of one pair. `from` and `to` are positions in `PairTable::from` and
/// `PairTable::to`, and `figure` is `barred` where the cell says x.
struct PairEntry {
  std::size_t from = 0;
  std::size_t to = 0;
  std::optional<ProductId> product;
  double figure = 0;
};

struct PairTable {
  /// Its required fields are the origin, the destination and the figure, in that order.
  Schema schema;
  NameIndex& from;
  NameIndex& to;
  std::string_view noun;         ///< For messages, such as "lane".
  std::string_view verb;         ///< For messages, such as "costs".
  bool defines_origins = false;  ///< A name that `from` lacks is added to it.
  Origins rows = {};
};

/// Passes each entry to `add`. Returns the table, if there is one that could be read.
std::optional<Table> read_pairs(ScenarioBuilder& builder, PairTable& pairs,
                                const std::function<void(const PairEntry&)>& add);

Schema lanes_schema();
Schema distances_schema();

/// Reports pairs that are listed with two different figures. `entry(k)` returns the kth entry read.
void report_conflicts(ScenarioBuilder& builder, const PairTable& pairs,
                      const std::function<PairEntry(std::size_t)>& entry);

/// Reads a table into `lanes`, whose fields are an origin, a destination, a product and a cost.
template <class From, class To, class Lanes>
void read_lane_table(ScenarioBuilder& builder, PairTable& pairs, Lanes& lanes) {
  read_pairs(builder, pairs, [&](const PairEntry& entry) {
    lanes.push_back({From(entry.from), To(entry.to), entry.product, entry.figure});
  });
  report_conflicts(builder, pairs, [&](std::size_t k) {
    const auto& [from, to, product, cost] = lanes[k];
    return PairEntry{from.value(), to.value(), product, cost};
  });
}

}  // namespace redoubt::io
