#include <fmt/format.h>
#include <gmock/gmock.h>

#include <map>

#include "common/errors.hpp"
#include "common/io/dates/date.hpp"
#include "common/io/files.hpp"
#include "common/io/places/gazetteer.hpp"
#include "common/io/proposal/candidates.hpp"
#include "tests/support/folders.hpp"

namespace redoubt {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;

class RawData : public ::testing::Test {
 protected:
  using Demands = std::map<std::string, double>;
  RawData() {
    folder.write("sites.csv", "site,lat,lon\nA,40,-90\nB,41,-85\n");
    set("");
  }
  void set(const std::string& settings) {
    folder.write("scenario.toml", "name = \"x\"\n" + settings);
  }
  Scenario read() { return read_scenario(folder.path()); }
  Demands demands(const std::string& orders) {
    folder.write("demand.csv", orders);
    const Scenario scenario = read();
    Demands by_name;
    for (const DemandId id : scenario.demands().ids())
      by_name[scenario.demand_name(id)] = scenario.demands()[id].quantity;
    return by_name;
  }
  /// The caveats, or the refusal.
  std::string told(const std::string& orders = "") {
    if (!orders.empty()) folder.write("demand.csv", orders);
    try {
      return fmt::format("{}", fmt::join(read().caveats(), "\n"));
    } catch (const InputError& error) {
      return fmt::format("refused: {}", error.what());
    }
  }
  testing::ScratchFolder folder;
};

TEST_F(RawData, DatedLinesAreAveragedOverTheirSpan) {
  set("period_days = 365");
  EXPECT_EQ(demands("branch,Year,demand\nX,2021,90\nX,2023,120\nX,2022,90\n"),
            (Demands{{"X", 100}}));
  set("period_days = 10");
  EXPECT_EQ(demands("branch,year,month,qty\nX,2024,Feb,29\nX,2024,1,31\n"), (Demands{{"X", 10}}));
  EXPECT_THAT(read().provenance().history.value().totals,
              ::testing::Each(::testing::DoubleNear(10, 1e-9)));
  EXPECT_EQ(demands("branch,date,qty\nX,1/20/24,8\nX,1/1/24,4\n"), (Demands{{"X", 6}}));
  EXPECT_THAT(told(), HasSubstr("20 days, from 2024-01-01 to 2024-01-20"));
  EXPECT_EQ(demands("branch,date,qty\nX,2024-01-10,8\nX,2024-01-01,4\n"), (Demands{{"X", 12}}));
  set("");
  EXPECT_EQ(demands("branch,date,qty\nX,1/20/24,8\nX,1/1/24,4\n"), (Demands{{"X", 12}}));
  EXPECT_THAT(told(), HasSubstr("all rows are added into one period"));
}

TEST_F(RawData, EachOfManyDatesAndTimesFallsInItsOwnPeriod) {
  constexpr int days = 9000;  // more than are remembered at once
  std::string orders = "branch,date,qty\n";
  for (const char* time : {"9:30", "17:45:01"}) {
    for (int day = 0; day < days; ++day)
      orders += fmt::format("X,Mon: {} {},{}\n", io::format_day(day), time, day / 1000);
  }
  set("period_days = 1000");
  folder.write("demand.csv", orders);
  EXPECT_THAT(read().provenance().history.value().totals,
              ElementsAre(0, 2000, 4000, 6000, 8000, 10000, 12000, 14000, 16000));
}

TEST_F(RawData, DatesInDoubtAreRefusedWhereTheyMatter) {
  const std::string unclear = "branch,date,qty\nX,01/01/2024,30\nX,01/02/2024,34\n";
  EXPECT_THAT(told(unclear), Not(HasSubstr("refused")));
  set("period_days = 1");
  EXPECT_THAT(told(), AllOf(HasSubstr("refused"), HasSubstr("row 3, column date"),
                            HasSubstr("date_order")));
  EXPECT_THAT(told("branch,date,qty\nX,21-03-04,1\nX,21-03-25,1\n"),
              HasSubstr("or \"year-first\""));
  EXPECT_THAT(told("branch,date,qty\nX,1/13/2024,1\nX,14/1/2024,1\nX,1/2/2024,1\n"),
              HasSubstr("one way"));
  EXPECT_THAT(told("branch,date,qty\nX,2024-01-01,1\nX,soon,1\nX,2024-01-05,1\n"),
              AllOf(HasSubstr("refused"), HasSubstr("\"soon\" is not a date")));
  EXPECT_THAT(told("branch,date,qty\nX,2024-01-02,1\nX,2042-01-05,1\n"),
              HasSubstr("is a date mistyped?"));
  EXPECT_THAT(told("branch,date,qty\nX,soon,1\n"),
              AllOf(Not(HasSubstr("refused")), HasSubstr("not a date")));
  set("period_days = 1\ndate_order = \"day-first\"");
  EXPECT_EQ(demands(unclear), (Demands{{"X", 64.0 / (31 + 29)}}));
  set("period_days = 1\ndate_order = \"month-first\"");
  EXPECT_EQ(demands(unclear), (Demands{{"X", 32}}));
}

TEST_F(RawData, ReturnsNetOut) {
  EXPECT_EQ(demands("branch,qty\nX,100\nX,-20\nY,5\nY,(7)\n"), (Demands{{"X", 80}, {"Y", 0}}));
  EXPECT_THAT(told(), HasSubstr("returns exceed orders for \"Y\""));
}

TEST_F(RawData, IdsAndNamesAreBothUnderstood) {
  for (const char* header : {"ID,Name", "Customer ID,Customer name", "code,branch"}) {
    folder.write("branches.csv", fmt::format("{}\n1,Shop 1\n11,Shop 11\n7,Twin\n8,Twin\n", header));
    EXPECT_EQ(demands("Customer ID,demand\n11,1\nshop 11,2\n1,4\n8,8\n"),
              (Demands{{"Shop 11", 3}, {"Shop 1", 4}, {"8", 8}}));
  }
  const testing::ScratchFolder design;
  design.write("warehouses.csv", "site,size\nA,standard\n");
  design.write("assignments.csv", "branch,primary\n11,A\n");
  EXPECT_EQ(read_design(design.path(), read()).assignments.at(0).demand, DemandId(0));
  folder.write("branches.csv", "id,branch\n1,2\n2,1\n");
  EXPECT_EQ(demands("branch,demand\n1,5\n"), (Demands{{"1", 5}}));
}

TEST_F(RawData, TownsOfOneNameStayApart) {
  const std::string orders =
      "City,State,Qty\nSalem,OR,1\nSalem,MA,2\nSt. Paul,MN,4\nSaint Paul,MN,8\nSALEM,or,16\n";
  EXPECT_EQ(demands(orders), (Demands{{"Salem, OR", 17}, {"Salem, MA", 2}, {"St. Paul", 12}}));
  EXPECT_EQ(demands("Customer,City,Qty\nAcme,,-1\nAcme,Ulm,5\nBolt,Ulm,2\nBolt,Bonn,3\n"),
            (Demands{{"Acme", 4}, {"Bolt, Ulm", 2}, {"Bolt, Bonn", 3}}));
  folder.write("branches.csv", "branch,state\nSalem,OR\nSalem,MA\n");
  EXPECT_EQ(demands("branch,state,qty\nSalem,MA,2\n"), (Demands{{"Salem, MA", 2}}));
}

TEST_F(RawData, SitesAreTakenFromTheLanes) {
  std::filesystem::remove(folder.path() / "sites.csv");
  folder.write("demand.csv", "branch,demand\nX,1\nY,2\n");
  for (const char* lanes :
       {"site,branch,cost\nP,X,1\nQ,Y,2\n", ",X,Y\nP,1,3\nQ,4,2\n", "to,P,Q\nX,1,4\nY,3,2\n"}) {
    folder.write("lanes.csv", lanes);
    const Scenario scenario = read();
    ASSERT_EQ(scenario.sites().size(), 2);
    EXPECT_EQ(scenario.sites().back().name, "Q");
    EXPECT_EQ(scenario.transport_cost(SiteId(1), DemandId(1)), 2);
  }
}

TEST_F(RawData, AMappingChoosesScalesAndFillsColumns) {
  folder.write("orders.csv",
               "Who;Qty;Menge (000s);SKU;demnad\nX;1;1,5;a;\nX;1;2;b;\nSum;2;3,5;;\n");
  const std::string mapping = "[tables.demand]\nfile = \"orders.csv\"\nskip_rows = [4]\n";
  set(mapping +
      "columns = { branch = \"who\", demand = \"Menge (000s)\", product = \"\" }\n"
      "scale = { demand = 1000 }\n[tables.sites]\nfill = { capacity = 1.125, status = \"open\" }");
  const Scenario scenario = read();
  EXPECT_EQ(scenario.total_demand(), 3500);
  EXPECT_EQ(scenario.demands().size(), 1);
  EXPECT_EQ(scenario.capacity(SiteId(1), SizeId(0)), 1.125);
  EXPECT_EQ(scenario.sites().back().status, SiteStatus::open);
  EXPECT_THAT(told(), Not(HasSubstr("orders.csv")));
  set("[tables.demand]\nfile = \"orders.csv\"\nskip_rows = [2, 4]\ncolumns = { branch = \"who\" }");
  EXPECT_THAT(told(), HasSubstr("row 2: names \"X\", but is left out"));
  for (const auto& [wrong, cause] : std::map<std::string, std::string>{
           {"columns = { branch = \"Whom\" }", "\"Whom\", but that is not in the header"},
           {"columns = { brunch = \"Who\" }", "\"brunch\" is not a column of demand"},
           {"scale = { demand = 0 }", "must be a number other than 0"},
           {"scale = { branch = 2 }", "no column of figures branch"},
           {"sheet = \"a\"", "is not a workbook"},
           {"colour = 1", "is not a setting"},
           {"[tables.site]\nfile = \"a\"", "did you mean \"sites\""},
           {"[tables.lanes]\nsheet = \"a\"", "there is no table lanes"}}) {
    set(mapping + wrong);
    EXPECT_THAT(told(), AllOf(HasSubstr("refused"), HasSubstr(cause)));
  }
}

class Places : public RawData {
 protected:
  void SetUp() override {
    if (!io::has_gazetteer()) GTEST_SKIP() << "built without REDOUBT_PLACES";
  }
};

TEST_F(Places, AreFoundHoweverTheyAreSpelt) {
  for (const auto& [address, meant] : std::map<io::Address, std::string>{
           {{"SAINT LOUIS", "mo"}, "St. Louis, Missouri, US"},
           {{"new york", "New York", "USA"}, "New York City, New York, US"},
           {{"Springfield, IL"}, "Springfield, Illinois, US"},
           {{"Montreal", "QC"}, "Montréal, Quebec, CA"},
           {{"London", "ON", "Canada"}, "London, Ontario, CA"},
           {{"München", "Bayern", "Deutschland"}, "Munich, Bavaria, DE"},
           {{"Lodz", "", "POL"}, "Łódź, Łódź Voivodeship, PL"},
           {{"Leeds, UK"}, "Leeds, England, GB"},
           {{"Newcastle", "NSW"}, "Newcastle, New South Wales, AU"}}) {
    const io::TownMatch match = io::find_town(address, nullptr);
    ASSERT_EQ(match.kind, io::TownMatch::Kind::certain) << meant;
    EXPECT_EQ(match.towns[0]->text(), meant);
  }
}

TEST_F(Places, InDoubtAreNeverGuessedInSilence) {
  const std::string settings =
      "locate = true\ncountry = \"US\"\ntransport_rate = 1\nperiod_days = 1\n";
  set(settings);
  EXPECT_THAT(
      told("city,state,qty,date\nSpringfield,,25,2024-01-01\nHouston,,60,2024-01-02\nBoston,OR,15,"
           "2024-01-02\n"),
      AllOf(HasSubstr("refused"), HasSubstr("with 25% of the demand, may be Springfield, Missouri"),
            HasSubstr("row 4: \"Boston, OR\", with 15% of the demand, is not known")));
  set(settings + "unknown_places = \"skip\"");
  folder.write("lanes.csv", "site,branch,cost\nA,Springfield,1\nA,Houston,2\n");
  EXPECT_THAT(told(), AllOf(HasSubstr("2 branches with 40% of the demand are left out"),
                            HasSubstr("was taken for Houston, Texas")));
  EXPECT_EQ(read().transport_cost(SiteId(0), DemandId(0)), 2);
  EXPECT_THAT(read().provenance().history.value().quantities, ElementsAre(0, 60));
  EXPECT_THAT(read().provenance().history.value().totals, ElementsAre(0, 60));
  set(settings);
  folder.write("places.csv",
               "city,state,use,lat,lon\nspringfield,,\"Springfield, IL\",,\nBoston,OR,,44,-123\n");
  EXPECT_NEAR(read().branches().front().location.value().latitude, 39.8, 0.1);
  EXPECT_EQ(read().branches().back().location, (Coordinates{44, -123}));
}

TEST_F(Places, AreFoundByPostalCode) {
  set("locate = true\npostal_codes = \"codes.txt\"");
  folder.write("codes.txt",
               "US\t02134\ta\t\t\t\t\t\t\t42\t-71\t4\nUS\t02134\tb\t\t\t\t\t\t\t43\t-72\t4\n"
               "CA\tM5V\tc\t\t\t\t\t\t\t43\t-79\t\n");
  folder.write("demand.csv", "branch,zip,qty\nX,2134,1\nY,02134-0001,1\nZ,m5v2t6,1\n");
  const Scenario scenario = read();
  for (const Branch& branch : scenario.branches())
    EXPECT_EQ(branch.location,
              (branch.name == "Z" ? Coordinates{43, -79} : Coordinates{42.5, -71.5}));
  folder.write("codes.txt", "land;zip\nUS;2134;a;;;;;;;42,5;-71,125\nCA;M5V;c;;;;;;;43;-79\n");
  EXPECT_EQ(read().branches().front().location, (Coordinates{42.5, -71.125}));
  folder.write("codes.txt", "zip,lat,lon\n");
  EXPECT_THAT(told(), HasSubstr("codes.txt, row 1: is not as in a GeoNames file"));
}

TEST_F(Places, WithWesternLongitudesAsPositiveAreNoticed) {
  set("country = \"US\"");
  EXPECT_THAT(told("branch,lat,lon,qty\nX,40,74,1\nY,34,118,1\n"), HasSubstr("all positive"));
  set("country = \"US\"\n[tables.demand]\nscale = { longitude = -1 }");
  EXPECT_EQ(read().branches().back().location, (Coordinates{34, -118}));
}

TEST_F(Places, AreProposedWhereTheDemandIsFurthestFromASite) {
  const std::vector<io::WeightedPlace> demand{
      {{48.14, 11.58}, 9}, {{53.55, 10}, 3}, {{50.93, 6.95}, 1}};
  const auto towns = io::propose_towns(demand, {{48.1, 11.6}}, 30);
  ASSERT_EQ(towns.size(), 30);
  EXPECT_EQ(towns[0]->name, "Hamburg");
  EXPECT_EQ(towns[1]->name, "Köln");
  for (const io::Town* town : towns) EXPECT_GT(distance_km(town->location, {48.1, 11.6}), 10);
}

}  // namespace
}  // namespace redoubt
