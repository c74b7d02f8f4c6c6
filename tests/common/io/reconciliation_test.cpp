#include <fmt/format.h>

#include <map>
#include <numeric>
#include <random>

#include "common/io/dates/date.hpp"
#include "tests/common/io/edited_scenario.hpp"

namespace redoubt {
namespace {

/// A random table of demand, with the sums that its reconciliation must show.
class RandomExport {
 public:
  static constexpr int period_days = 5, first_day = 19700;

  explicit RandomExport(unsigned seed) : dice_(seed) {
    as_orders = chance(75);
    days = as_orders && chance(60) ? period_days * draw(1, 8) : 0;
    scale = std::array{1.0, 1.0, 12.0, 0.5, -1.0}[draw(0, 4)];
    const bool subtotals = chance(40);
    double all = 0;
    for (int branch = 0, branches = draw(2, 7); branch < branches; ++branch) {
      const double sum = add_branch(branch);
      all += sum;
      if (subtotals && as_orders) add_total(chance(50) ? "Subtotal" : "Total", sum);
    }
    if (chance(50)) add_total("Grand total", all);
    for (const auto& [key, count] : demands_) {
      const bool unknown = key.first.starts_with("Nowhere");
      LineCount& into = count.quantity < 0 ? left_out["excess_returns"]
                        : unknown          ? left_out["unknown_place"]
                                           : used;
      into.lines += count.lines;
      into.quantity += count.quantity;
    }
  }

  bool as_orders;  // or else as the table of branches
  int days;        // 0 without dates
  double scale;
  std::vector<std::vector<std::string>> rows{{"branch", "lat", "lon", "item", "when", "demand"}};
  std::vector<std::size_t> skip_rows;
  LineCount read, used;
  std::map<std::string, LineCount> left_out;

 private:
  int draw(int least, int most) { return least + static_cast<int>(dice_() % (most - least + 1)); }
  bool chance(int percent) { return draw(1, 100) <= percent; }

  /// Quantities are quarters, whose sums are exact.
  void add_row(std::vector<std::string> cells, double quantity, LineCount& count) {
    cells.resize(5);
    cells.push_back(fmt::format("{}", quantity / scale + 0.0));
    rows.push_back(std::move(cells));
    for (LineCount* each : {&count, &read}) {
      ++each->lines;
      each->quantity += quantity;
    }
  }
  void add_total(const std::string& label, double sum) {
    add_row({label}, sum, left_out["total_row"]);
  }
  double some_quantity() { return draw(1, 4000) / 4.0 * std::abs(scale); }

  /// The first branch is known, and orders on every day.
  double add_branch(int branch) {
    const bool unknown = branch > 0 && chance(25);
    const std::string name = fmt::format("{}{}", unknown ? "Nowhere" : "Shop", branch);
    double sum = 0;
    const int lines = !as_orders ? 1 : branch == 0 ? std::max(days, 1) : draw(1, 6);
    for (int line = 0; line < lines; ++line) {
      const bool is_return = as_orders && branch > 0 && chance(30);
      const double quantity = is_return ? -some_quantity() : some_quantity();
      const int day = branch == 0 ? line
                      : is_return ? draw(-50, 99)
                                  : draw(0, 99) % std::max(days, 1);
      const std::string item = as_orders && chance(50) ? "oil" : "gas";
      add_row(
          {name, unknown ? "" : "50", unknown ? "" : "8", item, io::format_day(first_day + day)},
          quantity, demands_[{name, item}]);
      sum += quantity;
      if (!chance(8)) continue;
      const bool is_note = chance(30);
      add_row({"Test order"}, is_note ? 0 : some_quantity(), left_out["skip_rows"]);
      if (is_note) rows.back().back() = "see note";
      skip_rows.push_back(rows.size());
    }
    return sum;
  }

  std::mt19937 dice_;
  std::map<std::pair<std::string, std::string>, LineCount> demands_;
};

class Reconciling : public EditedScenario {
 protected:
  Scenario read(const RandomExport& table) {
    const std::string name = table.as_orders ? "demand" : "branches";
    std::filesystem::remove(folder.path() / "demand.csv");
    std::filesystem::remove(folder.path() / "branches.csv");
    std::string text;
    for (const auto& row : table.rows) text += fmt::format("{}\n", fmt::join(row, ","));
    folder.write(name + ".csv", text);
    folder.write(
        "scenario.toml",
        fmt::format(
            "transport_rate = 1\nperiod_days = {}\nlocate = true\nunknown_places = \"skip\"\n"
            "[tables.{}]\nscale = {{ demand = {} }}\nskip_rows = [{}]\n{}",
            RandomExport::period_days, name, table.scale, fmt::join(table.skip_rows, ", "),
            table.days > 0 ? "columns = { date = \"when\" }" : ""));
    return scenario();
  }
};

TEST_F(Reconciling, TiesRandomTablesToTheirDemand) {
  std::map<std::string, int> decided;
  for (unsigned seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    const RandomExport table(seed);
    const Scenario scenario = read(table);
    const Reconciliation& found = scenario.provenance().reconciliation.value();
    EXPECT_EQ(found.table, table.as_orders ? "demand" : "branches");
    EXPECT_EQ(found.read, table.read);
    EXPECT_EQ(found.used, table.used);
    std::map<std::string, LineCount> left_out;
    LineCount rest = found.read;
    for (const auto& [reason, count] : found.left_out) {
      left_out[reason] = count;
      rest = {rest.lines - count.lines, rest.quantity - count.quantity};
      ++decided[reason];
    }
    EXPECT_EQ(left_out, table.left_out);
    EXPECT_EQ(rest, found.used);
    EXPECT_EQ(found.periods, std::max(1, table.days / RandomExport::period_days));
    EXPECT_NEAR(scenario.total_demand(), table.used.quantity / found.periods, 1e-6);
    if (table.days == 0) continue;
    // A period's returns count only down to 0, so the history can have more, but never less.
    const DemandHistory& history = scenario.provenance().history.value();
    const double total = std::reduce(history.totals.begin(), history.totals.end());
    EXPECT_EQ(history.quantities.size(), history.periods() * scenario.demands().size());
    EXPECT_NEAR(std::reduce(history.quantities.begin(), history.quantities.end()), total, 1e-6);
    EXPECT_GE(total, table.used.quantity - 1e-6);
    if (history.periods() > 1) continue;
    EXPECT_NEAR(total, table.used.quantity, 1e-6);
    ++decided["one period"];
  }
  for (const char* reason : {"skip_rows", "total_row", "excess_returns", "unknown_place"})
    EXPECT_GT(decided[reason], 50) << reason;
  EXPECT_GT(decided["one period"], 4);
}

class TotalRows : public EditedScenario {
 protected:
  TotalRows() { folder.write("branches.csv", "branch,lat,lon\nUlm,48.4,10\nJena,50.9,11.6\n"); }

  /// The demand, and the number of rows that were left out as totals.
  std::pair<double, int> read(const std::string& file, const std::string& content) {
    folder.write(file, content);
    const Scenario read = scenario();
    const auto& left_out = read.provenance().reconciliation.value().left_out;
    const auto totals = std::ranges::find(left_out, "total_row", &LeftOut::reason);
    return {read.total_demand(), totals == left_out.end() ? 0 : totals->count.lines};
  }
  std::pair<double, int> orders(const std::string& rows) {
    return read("demand.csv", "branch,product,demand\n" + rows);
  }
};

TEST_F(TotalRows, AreLeftOutWhereTheyAddUp) {
  const std::string lines = "Ulm,oil,1\nUlm,gas,2\nJena,oil,4\nJena,gas,8\n";
  EXPECT_EQ(orders(lines + "Total,,15"), std::pair(15.0, 1));
  EXPECT_THAT(warnings, AllOf(HasSubstr("row 6"), HasSubstr("left out")));
  EXPECT_EQ(orders(lines + ",Summe,15"), std::pair(15.0, 1));
  EXPECT_EQ(orders(lines + "Total,oil,5\nTotal,gas,10\nTotal,,15"), std::pair(15.0, 3));
  EXPECT_EQ(
      orders("Ulm,oil,1\nUlm Total,,1\nJena,oil,4\nJena,gas,8\nJena Total,,12\nGrand Total,,13"),
      std::pair(13.0, 3));
  EXPECT_EQ(orders("Jena,oil,4\nUlm,oil,1\nUlm,gas,2\nTotal Ulm,,3"), std::pair(7.0, 1));
  EXPECT_EQ(orders("Ulm,oil,33.25\nUlm,gas,66.5\nTotal,,99.8"), std::pair(99.75, 1));
}

TEST_F(TotalRows, AreRefusedWhereTheyDoNot) {
  for (const char* total : {"Total,,3001", "Total,,", "Ulm,Total,2999", "Total,,3000\nTotal,,7"}) {
    EXPECT_THAT(refusal_of([&] { orders(std::string("Ulm,oil,1000\nUlm,gas,2000\n") + total); }),
                HasSubstr("total"))
        << total;
  }
}

TEST_F(TotalRows, DoNotIncludeNamesThatAreListed) {
  folder.write("branches.csv", "branch,lat,lon\nUlm,48.4,10\nTotal Wine,50.9,11.6\n");
  EXPECT_EQ(orders("Ulm,oil,1\nUlm,gas,2\nTotal Wine,oil,3\nUlm,oil,1\nTotal,,7"),
            std::pair(7.0, 1));
}

TEST_F(TotalRows, HaveNoBearingOnTheDates) {
  folder.write("scenario.toml", "transport_rate = 1\nperiod_days = 30");
  EXPECT_EQ(read("demand.csv",
                 "branch,date,demand\nUlm,2024-01,310\nUlm,2024-02,290\nUlm,2024 Total,600\n"
                 "Total,2025-06-30,600\n"),
            std::pair(300.0, 2));
}

TEST_F(TotalRows, AreLeftOutOfOtherTablesToo) {
  EXPECT_EQ(read("branches.csv", "branch,lat,lon,demand\nUlm,48,10,1\nJena,50,11,2\nTotal,98,21,3"),
            std::pair(3.0, 1));
  EXPECT_EQ(
      read_with("sites.csv", "site,lat,lon,fixed_cost\nA,50,7,5\nB,54,10,6\nSum,,,11").sites.size(),
      2);
  EXPECT_EQ(read_with("lanes.csv", "site,Ulm,Jena\nA,1,2\nB,3,4\nTotal,4,6").lanes.size(), 4);
}

}  // namespace
}  // namespace redoubt
