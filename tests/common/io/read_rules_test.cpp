#include <fmt/core.h>

#include "common/model/business_rules.hpp"
#include "tests/common/io/edited_scenario.hpp"

namespace redoubt {
namespace {

class ReadRules : public EditedScenario {
 protected:
  const SiteId koeln{0}, kiel{1};
  const BranchId ulm{0};
  const DemandId at_ulm{0};
  const ProductId only{0};
};

TEST_F(ReadRules, DistancesPriceUnlistedLanesAsAListOrAMatrix) {
  for (const char* table :
       {"site,branch,distance\nKöln,Ulm,400\nKiel,Ulm,x\n", "branch;Kiel;Köln\nUlm;x;400\n007;;-\n",
        "from,to,km\nkiel,ULM,X\nKöln,Ulm,400\n"}) {
    folder.write("distances.csv", table);
    const Scenario read = scenario();
    EXPECT_EQ(read.distance(koeln, ulm), 400);
    EXPECT_EQ(read.transport_cost(koeln, at_ulm), 4);
    EXPECT_FALSE(read.transport_cost(kiel, at_ulm));
    EXPECT_NEAR(*read.distance(kiel, BranchId(1)), 296, 1);
    EXPECT_THAT(assumptions(read), ::testing::Contains(HasSubstr("none for 2 of 4 pairs")));
  }
  EXPECT_THAT(refusal("distances.csv", "site,branch,distance\nKöln,Ulm,4\nKöln,Ulm,5\n"),
              HasSubstr("row 3: the distance from \"Köln\" to \"Ulm\" is 5, but 4 in row 2"));
  EXPECT_THAT(refusal("distances.csv", "site,branch,distance\nKöln,Ulm,-4\n"),
              HasSubstr("row 2, column distance"));
}

TEST_F(ReadRules, MilesHoldForRatesAndDistances) {
  const double km = *scenario().distance(koeln, ulm);
  folder.write("scenario.toml", "transport_rate = 0.01\ndistance_unit = \"Miles\"\n");
  EXPECT_DOUBLE_EQ(*scenario().distance(koeln, ulm), km / 1.609344);
  EXPECT_DOUBLE_EQ(*scenario().transport_cost(koeln, at_ulm), 0.01 * km / 1.609344);
  read_with("service.csv", "within (km),share\n100,80%\n");
  EXPECT_THAT(warnings, HasSubstr("says \"within (km)\", but distance_unit is miles"));
  EXPECT_THAT(refusal("scenario.toml", "distance_unit = \"m\"\n"),
              HasSubstr("must be km or miles"));
  EXPECT_THAT(refusal("scenario.toml", "backup = \"none\"\n"),
              HasSubstr("must be optional or required"));
}

TEST_F(ReadRules, ASiteDrawsFromItsCheapestSource) {
  folder.write("sources.csv", "port,price,lat,lon\nNorth,2,54.3,10.1\nWest,1\n");
  folder.write("inbound.csv", "from,to,cost\nWest,Köln,3\n");
  EXPECT_EQ(scenario().inbound_cost(koeln, only), 1 + 3);
  EXPECT_FALSE(scenario().inbound_cost(kiel, only));
  EXPECT_THAT(warnings, HasSubstr("no source reaches \"Kiel\""));
  folder.write("scenario.toml", "transport_rate = 0.01\ninbound_rate = 0.001\n");
  EXPECT_EQ(scenario().inbound_cost(kiel, only), 2);
  EXPECT_EQ(scenario().supplier(koeln, only)->source, SourceId(0));
  EXPECT_THAT(refusal("inbound.csv", "source,site,cost\nWets,Köln,3\n"),
              HasSubstr("\"Wets\" is not a source; did you mean \"West\"?"));
}

TEST_F(ReadRules, AnInboundMatrixAloneNamesTheSources) {
  for (const char* table :
       {",FROM,Köln,Kiel\n0,P1,3.0,5.0\n1,P2,2.5,6.5\n", "site,P1,P2\nKiel,5,6.5\nKöln,3,2.5\n"}) {
    EXPECT_EQ(read_with("inbound.csv", table).sources.size(), 2);
    EXPECT_EQ(scenario().inbound_cost(koeln, only), 2.5);
    EXPECT_EQ(scenario().inbound_cost(kiel, only), 5);
  }
}

TEST_F(ReadRules, AColumnThatMeansSomethingElseIsLeftUnusedWithAWarning) {
  const std::string sites = "site,lat,lon,{}\nKöln,50.9,6.9,{}\nKiel,54.3,10.1,{}\n";
  const std::string branches = "branch,lat,lon,demand,{}\nUlm,48.4,10,1,{}\n007,52.5,13.4,1,{}\n";
  for (const auto& [column, fitting, odd] :
       std::vector<std::array<std::string, 3>>{{"status", "Closed", "Active"},
                                               {"closing_cost", "5", "ask"},
                                               {"min_throughput", "5", "low"},
                                               {"failure_factor", "50%", "high"},
                                               {"shortage_cost", "5", "high"},
                                               {"max_distance", "5", "far"},
                                               {"fixed_primary", "Kiel", "Ms Roth"},
                                               {"fixed_backup", "Kiel", "none"}}) {
    SCOPED_TRACE(column);
    const bool of_sites = column < "fixed" || column == "status" || column == "min_throughput";
    const auto with = [&, &name = column](const std::string& first, const std::string& second) {
      std::string text = of_sites ? sites : branches;
      for (const std::string& cell : {name, first, second}) text.replace(text.find("{}"), 2, cell);
      return rules_in_use(read_with(of_sites ? "sites.csv" : "branches.csv", text)).size();
    };
    EXPECT_THAT(refusal_of([&, &first = fitting, &second = odd] { with(first, second); }),
                HasSubstr(fmt::format("row 3, column {}: \"{}", column, odd)));
    EXPECT_EQ(with(fitting, ""), 1);
    EXPECT_EQ(with("", odd), 0);
    EXPECT_THAT(warnings, AllOf(HasSubstr(fmt::format("row 3, column {}: \"{}", column, odd)),
                                HasSubstr("the whole column is not used")));
  }
}

TEST_F(ReadRules, ASitesProductsAreListedBetweenBars) {
  folder.write("demand.csv", "branch,product,demand\nUlm,dry,1\nUlm,cold,2\n007,wet,3\n");
  const ScenarioData data =
      read_with("sites.csv", "site,lat,lon,products\nKöln,50.9,6.9,Wet | dry\nKiel,54.3,10.1,\n");
  EXPECT_EQ(data.sites[koeln].products, (std::vector{ProductId(0), ProductId(2)}));
  EXPECT_THAT(refusal("sites.csv", "site,lat,lon,products\nKöln,50.9,6.9,dry|cld\n"),
              HasSubstr("\"cld\", which is not a product; did you mean \"cold\"?"));
}

TEST_F(ReadRules, OtherFilesUnderTheNewTablesNamesStillOpen) {
  const ScenarioData before = scenario().data();
  folder.write("sources.csv", "title,url\nCensus,example.org\n");
  folder.write("services.csv", "name\nlaundry\n");
  folder.write("inbound.txt", "");
  EXPECT_TRUE(scenario().data() == before);
  EXPECT_THAT(warnings,
              AllOf(HasSubstr("the column source is missing"), HasSubstr("name it service.csv"),
                    HasSubstr("is empty. So the table is not read")));
}

TEST_F(ReadRules, ARuleThatCanHaveNoEffectIsTold) {
  read_with(
      "sites.csv",
      "site,lat,lon,existing_size,closing_cost\nKöln,50.9,6.9,standard,5\nKiel,54.3,10.1,,5\n");
  EXPECT_THAT(warnings,
              AllOf(HasSubstr("its status is blank"), HasSubstr("it has no existing_size")));
  read_with("scenario.toml", "transport_rate = 1\ninbound_rate = 1\n");
  EXPECT_THAT(warnings, HasSubstr("inbound_rate is not used"));
  EXPECT_THAT(refusal("sites.csv",
                      "site,lat,lon,failure_probability,failure_factor\nKöln,50.9,6.9,0.5,2\n"),
              HasSubstr("Köln: its failure probability of 0.5 times the failure_factor of 2"));
  folder.write("sites.csv", "site\nKöln\nKiel\n");
  folder.write("lanes.csv", "site,Ulm,007\nKöln,1,2\nKiel,3,4\n");
  EXPECT_THAT(refusal("scenario.toml", "max_distance = 100\n"),
              HasSubstr("max_distance needs distances"));
  read_with("distances.csv", "site,branch,distance\nKöln,Ulm,4\n");
  EXPECT_THAT(warnings, HasSubstr("the distance of 3 listed lanes is not known"));
}

}  // namespace
}  // namespace redoubt
