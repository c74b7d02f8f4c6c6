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

/// The table and row that each item of a list, such as the sites, was read from.
struct Origins {
  std::string title;
  std::vector<std::size_t> rows;
  std::vector<Address> addresses = {};  ///< Only for sites, branches and sources.
  std::string second_title = {};        ///< The table of the items from `second_from` on.
  std::size_t second_from = SIZE_MAX;
  std::vector<Heading> headings = {};  ///< Of the first table.

  /// Records the table's current row as the origin of the next item.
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
  /// The file and row of the item at this position in the list, for a message.
  std::string place(std::size_t item) const {
    return row_position(item < second_from ? title : second_title, rows.at(item));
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

/// An address whose town was not found, or not for certain.
struct UncertainPlace {
  Address address;
  double share = 0;  ///< Of all demand.
  std::string cause;
};

/// A branch's fixed primary or backup, by name, kept until the sites are read.
struct FixedAssignment {
  BranchId branch;
  std::string site;
  std::string place;  ///< The file, row and column, for a message.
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
  /// The file and row of each size or product with a name such as "Total", by that name.
  std::map<std::string, std::string> totals_labels = {};
  std::vector<Heading> amounts = {};  ///< The demand, capacity and fixed-cost columns in use.
  std::vector<LineCount> demand_lines = {};  ///< For each demand, the lines that make it up.
  Origins lane_rows = {};
  std::vector<FixedAssignment> fixed_primaries = {}, fixed_backups = {};

  Origins source_rows = {};
  RawDataSettings raw = {};
  Provenance provenance = {};
  std::vector<UncertainPlace> uncertain_places = {};
  std::vector<BranchId> left_out = {};  ///< The branches to remove, ascending.

  /// The only product, or nothing if there are several. Adds an unnamed product if there is none.
  std::optional<ProductId> only_product();
  /// Warns where the heading of a column of distances names another unit than the settings.
  void check_distance_unit(const Table& table, Field field);

  /// Adds the heading of the field's column to `amounts`, unless the settings scale that column.
  void remember_unit(const Table& table, Field field) {
    const auto column = table.header().column(field);
    if (column && !table.header().headings[*column].scale)
      amounts.push_back(table.header().headings[*column]);
  }

  void remember_totals_label(const Table& table, const std::string& name) {
    if (labels_totals(name)) totals_labels.emplace(name, row_position(table.title(), table.row()));
  }
};

/// Runs the steps below. Throws InputProblems only where reading cannot go on.
void read_tables(ScenarioBuilder& builder);

// The steps, in the order in which they must run.

/// Reads scenario.toml, or the table settings.
void read_settings(ScenarioBuilder& builder);
/// Reads the tables products, branches and demand.
void read_demand(ScenarioBuilder& builder);
/// Reads the table demand, for `read_demand`. With `gives_branches`, it also defines the branches.
void read_orders(ScenarioBuilder& builder, Table& table, bool gives_branches);
/// Records how many lines of demand were read, used and left out. The lines of a demand whose sum
/// is negative count as left out. Call it once `table` is read and `demand_lines` are filled.
/// `periods` is the number of periods that the sums were divided by.
void reconcile_demand(ScenarioBuilder& builder, const Table& table, double periods = 1);
/// Reads the tables sites, candidates and sizes.
void read_sites(ScenarioBuilder& builder);
void read_operating_costs(ScenarioBuilder& builder);
/// Resolves the branches' fixed primaries and backups, and reads the tables distances and service.
void read_distance_rules(ScenarioBuilder& builder);
/// Reads the tables sources and inbound.
void read_sources(ScenarioBuilder& builder);
void read_lanes(ScenarioBuilder& builder);
/// Checks the signs of longitudes. With the setting locate, it also looks up blank coordinates by
/// address, corrected by the table places, and removes the branches that are to be left out.
void locate_places(ScenarioBuilder& builder);
/// Removes the branches in `left_out`, with their demands, lanes and distances, and renumbers the
/// rest. `builder.branches` is not updated.
void remove_left_out(ScenarioBuilder& builder);

// Warnings about tables that were read without a problem.

/// Reports blank capacities and costs, and the unused columns of figures that may have been meant
/// for them. Without a sizes table, pass the sites table for both `sites` and `sizes`.
void warn_of_missing_figures(ScenarioBuilder& builder, const Table& sites, const Table& sizes);
/// Warns of units that disagree, impossible distances, huge costs that seem to mean "never", and
/// pairs that the table of lanes omits.
void warn_of_doubtful_figures(ScenarioBuilder& builder);
/// Reports business rules that have no effect, or an unintended one. Reads `scenario`, since
/// `builder.data` has been moved into it.
void warn_of_ineffective_rules(ScenarioBuilder& builder, const Scenario& scenario);

// The sizes of sites, from a table of their own or from the sites' rows.

inline constexpr std::array size_fields{Field::area, Field::capacity, Field::operating_cost,
                                        Field::fixed_cost};

/// A site's existing_size, by name, kept until the sizes are read. `place` is its file and cell.
struct ExistingSize {
  SiteId site;
  std::string name;
  std::string place;
};

const std::vector<AddedColumn>& added_size_columns();
Schema sizes_schema();

/// Reads the current row. The size has one operating cost until `spread_over_products` runs.
Size read_size(Table& table, std::string name);
/// Gives each site its sizes from `table`. A row without a site applies to all. Read sites first.
void read_size_rows(ScenarioBuilder& builder, Table& table);
/// Throws InputProblems if sizes times products, or sites times demands, would exhaust memory or
/// time. `sizes` is the number of sizes summed over all sites.
void check_model_size(ScenarioBuilder& builder, std::size_t sizes);
/// Repeats each size's single operating cost for every product.
void spread_over_products(ScenarioBuilder& builder);
void resolve_existing(ScenarioBuilder& builder, const ExistingSize& existing);

}  // namespace redoubt::io
