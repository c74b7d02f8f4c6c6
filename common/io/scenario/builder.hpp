#pragma once

#include <array>
#include <map>
#include <string>
#include <vector>

#include "common/io/dates/date.hpp"
#include "common/io/name_index.hpp"
#include "common/io/places/address.hpp"
#include "common/io/problems.hpp"
#include "common/io/scenario/table_set.hpp"
#include "common/io/table/totals.hpp"
#include "common/provenance.hpp"
#include "common/scenario_data.hpp"

namespace redoubt::io {

/// Where each item of a list was read.
struct Origins {
  std::string title;
  std::vector<std::size_t> rows;
  std::vector<Address> addresses = {};  ///< For places.
  std::string second_title = {};        ///< Of the items from `second_from` on.
  std::size_t second_from = SIZE_MAX;
  std::vector<Heading> headings = {};  ///< Of the first table.

  void add(const Table& table) {
    if (rows.empty()) {
      title = table.title();
      headings = table.header().headings;
    }
    if (second_title.empty() && table.title() != title) {
      second_title = table.title();
      second_from = rows.size();
    }
    rows.push_back(table.row());
  }
  std::string place(std::size_t item) const {
    return row_place(item < second_from ? title : second_title, rows.at(item));
  }
};

/// The settings that only say how the tables are read.
struct RawDataSettings {
  bool locate = false;
  bool skip_unknown_places = false;
  std::string country = {};
  std::filesystem::path postal_codes = {};
  std::optional<DateOrder> date_order = {};
};

/// A place that was not found, or not for certain.
struct UncertainPlace {
  Address address;
  double share = 0;  ///< Of all demand.
  std::string cause;
};

/// A branch's fixed primary or backup, which can be resolved only once the sites are known.
struct FixedAssignment {
  BranchId branch;
  std::string site;
  std::string place;
};

/// Collects a scenario while its tables are read. Each name index runs parallel to its list in
/// `data`.
struct ScenarioBuilder {
  TableSet& tables;
  Problems& problems;
  ScenarioData data = ScenarioData();
  NameIndex sites{"site"};
  NameIndex branches{"branch"};
  NameIndex products{"product"};
  Origins site_rows = {};
  Origins branch_rows = {};
  /// The rows of sizes and products named "Total".
  std::map<std::string, std::string> totals_labels = {};
  std::vector<Heading> amounts = {};  ///< The demand, capacity and fixed-cost columns in use.
  std::vector<LineCount> demand_lines = {};  ///< For each demand, the lines that make it up.
  Origins lane_rows = {};
  std::vector<FixedAssignment> fixed_primaries = {}, fixed_backups = {};

  Origins source_rows = {};
  RawDataSettings raw = {};
  Provenance provenance = {};
  std::vector<UncertainPlace> uncertain_places = {};
  std::vector<BranchId> left_out = {};  ///< Ascending.

  /// The product of a demand that names none; nothing if there are several to choose from.
  std::optional<ProductId> only_product();
  /// Warns where the heading of a column of distances names another unit than the settings.
  void check_distance_unit(const Table& table, Field field);

  void remember_unit(const Table& table, Field field) {
    const auto column = table.header().column(field);
    if (column && !table.header().headings[*column].scale)
      amounts.push_back(table.header().headings[*column]);
  }

  void remember_totals_label(const Table& table, const std::string& name) {
    if (labels_totals(name)) totals_labels.emplace(name, row_place(table.title(), table.row()));
  }
};

/// Runs the steps below. Throws InputProblems only where reading cannot go on.
void read_tables(ScenarioBuilder& builder);

// The steps, in the order in which they must run.

/// scenario.toml, or the table settings.
void read_settings(ScenarioBuilder& builder);
/// The tables products, branches and demand.
void read_demand(ScenarioBuilder& builder);
/// The table demand, for `read_demand`. With `gives_branches`, its lines also define the branches.
void read_orders(ScenarioBuilder& builder, Table& table, bool gives_branches);
/// Starts the reconciliation, once `table` is read and `demand_lines` are filled. The lines of a
/// demand whose sum is negative count as left out.
void reconcile_demand(ScenarioBuilder& builder, const Table& table, double periods = 1);
/// The tables sites, candidates and sizes.
void read_sites(ScenarioBuilder& builder);
void read_operating_costs(ScenarioBuilder& builder);
/// The branches' fixed primaries and backups, and the tables distances and service.
void read_distance_rules(ScenarioBuilder& builder);
/// The tables sources and inbound.
void read_sources(ScenarioBuilder& builder);
void read_lanes(ScenarioBuilder& builder);
/// Blank coordinates, and the table places.
void locate_places(ScenarioBuilder& builder);
/// Removes the branches in `left_out`, for `locate_places`. The index of branches is then stale.
void remove_left_out(ScenarioBuilder& builder);

// What a reader must be told of a scenario whose tables were all read.

/// Which capacities and costs are blank. Columns of figures that went unused may have been meant
/// for them, and make it a warning. Without a sizes table, both arguments are the sites.
void warn_of_missing_figures(ScenarioBuilder& builder, const Table& sites, const Table& sizes);
/// Units that do not agree, stand-in costs, and lanes that are priced by distance.
void warn_of_doubtful_figures(ScenarioBuilder& builder);
/// Business rules that can have no effect, or not the one that was meant. The builder has given its
/// data to `scenario`.
void warn_of_ineffective_rules(ScenarioBuilder& builder, const Scenario& scenario);

// The sizes of sites, from a table of their own or from the sites' rows.

inline constexpr std::array size_fields{Field::area, Field::capacity, Field::operating_cost,
                                        Field::fixed_cost};

/// An existing size can be resolved only once the sizes are known.
struct ExistingSize {
  SiteId site;
  std::string name;
  std::string place;
};

const std::vector<AddedColumn>& added_size_columns();
Schema sizes_schema();

/// From the current row. It has one operating cost, which `spread_over_products` repeats.
Size read_size(Table& table, std::string name);
/// Gives the sites, which must all be read, the sizes of this table.
void read_size_rows(ScenarioBuilder& builder, Table& table);
/// Refuses counts that are each within their limit, but together would exhaust memory or time.
void check_product_of_counts(ScenarioBuilder& builder, std::size_t sizes);
void spread_over_products(ScenarioBuilder& builder);
void resolve_existing(ScenarioBuilder& builder, const ExistingSize& existing);

}  // namespace redoubt::io
