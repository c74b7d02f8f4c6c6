#include "common/io/limits.hpp"
#include "tests/common/io/edited_scenario.hpp"

namespace redoubt {

using ReadScenario = EditedScenario;

TEST_F(ReadScenario, WithoutASizesTableEachSiteHasOneStandardSize) {
  const ScenarioData data = scenario().data();
  EXPECT_TRUE(data.sites.front().sizes == (std::vector<Size>{{"standard", 0, 1200, 0, {0}}}));
  EXPECT_EQ(data.sites.back().sizes.front().capacity, unlimited);
  EXPECT_EQ(data.branches.back().name, "007");
}

TEST_F(ReadScenario, ASitesOwnSizeOverridesTheGeneralRow) {
  const ScenarioData data =
      read_with("sizes.csv", "size,capacity,site\nSMALL,5,kiel\nsmall,1,\nlarge,2,\ndock,9,Kiel");
  EXPECT_TRUE(data.sites.front().sizes ==
              (std::vector<Size>{{"small", 0, 1, 0, {0}}, {"large", 0, 2, 0, {0}}}));
  EXPECT_TRUE(data.sites.back().sizes ==
              (std::vector<Size>{
                  {"small", 0, 5, 0, {0}}, {"large", 0, 2, 0, {0}}, {"dock", 0, 9, 0, {0}}}));
  EXPECT_THAT(warnings,
              HasSubstr("the column capacity is not used, because there is a sizes table"));
}

TEST_F(ReadScenario, OrderLinesAddUpAndCostsGoByProduct) {
  folder.write("demand.csv", "customer,sku,qty\nUlm,oil,1\n ULM ,Oil,2\nUlm,gas,4\n007,oil,8");
  const ScenarioData data =
      read_with("operating_costs.csv",
                "size,product,operating_cost,site\nstandard,gas,7,Kiel\nstandard,gas,3,");
  EXPECT_TRUE(data.demands == (std::vector<Demand>{{BranchId(0), ProductId(0), 3},
                                                   {BranchId(0), ProductId(1), 4},
                                                   {BranchId(1), ProductId(0), 8}}));
  EXPECT_THAT(data.sites.front().sizes.front().operating_cost, ::testing::ElementsAre(0, 3));
  EXPECT_THAT(data.sites.back().sizes.front().operating_cost, ::testing::ElementsAre(0, 7));
}

TEST_F(ReadScenario, AProductNeedNotBeListedButMustNotBeMisspelt) {
  folder.write("products.csv", "product,shortage_cost\ntyres,5\nitem-1,6");
  EXPECT_EQ(
      read_with("demand.csv", "branch,product,demand\nUlm,tyres,1\nUlm,item-2,1").products.size(),
      3);
  EXPECT_THAT(warnings, HasSubstr("\"item-1\" has no demand"));
  EXPECT_THAT(refusal("demand.csv", "branch,product,demand\nUlm,tyers,1"),
              HasSubstr("did you mean \"tyres\"?"));
}

TEST_F(ReadScenario, AMatrixGivesTheSameLanesEitherWayRound) {
  const auto lanes =
      read_with("lanes.csv", "site,branch,cost\nKöln,Ulm,1.5\nKöln,007,2\nKiel,007,1000").lanes;
  for (const char* matrix : {",Ulm,007,Remarks\nKöln,1.5,2,new in 2025\nKiel,,1000,",
                             "Rates\n\nsite;007;ULM\nKiel;1.000;-\nKöln;2;1,5",
                             "to \\ from,Köln,Kiel\nUlm,1.5,\n007,2,1000",
                             "site,product,Ulm,007\nKöln,,1.5,2\nKiel,,n/a,1000"}) {
    EXPECT_TRUE(read_with("lanes.csv", matrix).lanes == lanes) << matrix;
  }
  EXPECT_THAT(refusal("lanes.csv", "site,Ulm,7\nKiel,1,2"),
              HasSubstr("column 3: \"7\" is not a branch; did you mean \"007\"?"));
}

TEST_F(ReadScenario, WhereSitesAndBranchesShareNamesTheCornerTurnsTheMatrix) {
  folder.write("branches.csv", "branch,lat,lon,demand\nKöln,50.9,6.9,1\nKiel,54.3,10.1,1");
  EXPECT_EQ(read_with("lanes.csv", "branch,Köln,Kiel\nKöln,,3").lanes.front().site, SiteId(1));
  EXPECT_EQ(read_with("lanes.csv", ",Köln,Kiel\nKöln,,3").lanes.front().site, SiteId(0));
  EXPECT_THAT(warnings, HasSubstr("each row was read as a site"));
}

TEST_F(ReadScenario, EachCommonMistakeIsNamed) {
  const std::string sites = "site,lat,lon,failure_probability,existing_size\nKöln,50.9,6.9,,\n";
  const std::string branches = "branch,lat,lon,demand\nUlm,48.4,10,1\n007,52.5,13.4,2\n";
  const std::vector<std::array<std::string, 3>> cases{
      {"sites.csv", sites + "Kiel,54.3,10.1,5,",
       "row 3, column failure_probability: \"5\" must be at least 0 and below 1; for 5 percent "
       "write 5% or 0.05"},
      {"sites.csv", sites + "KÖLN ,54.3,10.1,,", "\"KÖLN\" is listed twice, first in row 2"},
      {"sites.csv", sites + "Kiel,10.1,54.3,,",
       "row 3: \"Kiel\" at 10.1, 54.3 lies far from the other places; latitude and longitude look "
       "swapped"},
      {"sites.csv", sites + "Reno,-119.8,39.5,,", "latitude and longitude look swapped"},
      {"sites.csv", "site,lon,lat\nKöln,50.9,6.9\nKiel,54.3,10.1",
       "swapped in one of the two tables"},
      {"sites.csv", sites + "Kiel,54.3,,,", "column \"lon\": is blank"},
      {"sites.csv", sites + "Source: ERP,,,,",
       "has neither a latitude and longitude nor a listed lane"},
      {"sites.csv", sites + "Kiel,54.3,10.1,,standrad", "did you mean \"standard\"?"},
      {"sites.csv", sites + "#REF!,54.3,10.1,,", "is a spreadsheet error"},
      {"sites.csv", sites + std::string(1001, 'x') + ",54.3,10.1,,", "longer than the limit"},
      {"sites.csv", "site,lat,lon,capacty\nKiel,54.3,10.1,5",
       "\"capacty\" is not known; did you mean capacity?"},
      {"sites.csv", "site,lat,lon,failure\nKiel,54.3,10.1,0.1",
       "did you mean failure_probability?"},
      {"branches.csv", branches + "Total,,,4", "row 4: \"Total\" looks like a totals row"},
      {"branches.csv", branches + "South total,50,10,3", "looks like a totals row"},
      {"branches.csv", branches + ",,Sum,4", "is blank in what looks like a totals row"},
      {"branches.csv", "branch,lat,lon\nUlm,48.4,10", "gives no demand"},
      {"demand.csv", "branch,demand\nUlm,1\nGrand Total,2", "remove totals"},
      {"demand.csv", "branch,product,demand\nUlm,oil,1\nUlm,Total,2", "looks like a totals row"},
      {"demand.csv", "branch,product,demand\nUlm,oil,1\nUlm,,1",
       "is blank, but products are named"},
      {"sizes.csv", "size,capacity\nsmall,1\nSource: ERP,",
       "row 3, column size: \"Source: ERP\" has no figures"},
      {"sizes.csv", "size,capacity\nsmall,1\nTotal,2",
       "sizes.csv, row 3: \"Total\" looks like a totals row"},
      {"lanes.csv", "site,Ulm,\nKiel,1,2", "column 3: holds costs, but has no heading"},
      {"scenario.toml", "a" + std::string(3000, '.'), "more than 2000 full stops"},
      {"products.csv", "product\noil\ngas", "its demand is for one product"},
      {"lanes.csv", "site,branch,cost\nKoln,Ulm,1",
       "\"Koln\" is not a site; did you mean \"Köln\"?"},
      {"lanes.csv", "site,branch,cost\nKiel,Ulm,1\nKiel,Ulm,2",
       "row 3: the lane from \"Kiel\" to \"Ulm\" costs 2, but 1 in row 2"},
      {"lanes.csv", "site,branch,price\nKiel,Ulm,1", "the column cost is missing"},
      {"scenario.toml", "\ncircuty = 1",
       "line 2: \"circuty\" is not a setting; did you mean \"circuity\"?"},
      {"scenario.toml", "[failure]\nshortage_cost = 1", "move shortage_cost above"},
      {"scenario.toml", "[failure]\nmin = 0.2", "is above failure.max"},
      {"scenario.toml", "max_warehouses = 2.5", "must be a whole number"},
      {"scenario.toml", "circuity = 1,25", "\"circuity = 1,25\" is not valid TOML"},
      {"scenario.toml", "circuity = nan", "is not a number"},
      {"scenario.toml", "[amortization]\nyears = 5\ninterest_rate = 0.03", "needs period_days"},
      {"scenario.toml", "period_days = 7\n[amortization]\nyears = 5\ninterest_rate = 3",
       "write 3% or 0.03"}};
  for (const auto& [file, content, message] : cases) {
    const std::string before = folder.read(file);
    EXPECT_THAT(refusal(file, content), HasSubstr(message)) << content;
    folder.write(file, before);
    if (before.empty()) std::filesystem::remove(folder.path() / file);
  }
}

TEST_F(ReadScenario, AnUnusualButRightScenarioCanBeRead) {
  const std::string branches = "branch,lat,lon,demand\nUlm,48.4,10,1\nTotal,52.5,13.4,7\n";
  EXPECT_EQ(refusal("branches.csv", branches), "");
  EXPECT_THAT(refusal("branches.csv", branches + "Berbera,10.4,45,1"),
              HasSubstr("check_plausibility = false"));
  EXPECT_EQ(refusal("scenario.toml", "transport_rate = 1\ncheck_plausibility = false"), "");
}

TEST_F(ReadScenario, AllProblemsComeAtOnceWithoutTheirEchoes) {
  folder.write("scenario.toml", "rate = 1");
  folder.write("sites.csv", "place\nKiel");
  folder.write("lanes.csv", "site,branch,cost\nKiel,Ulmm,y\nKiel,Ulmm,1");
  EXPECT_THAT(
      refusal("branches.csv", "branch,demand\nUlm,-1"),
      AllOf(HasSubstr("5 problems"), HasSubstr("\"rate\""), HasSubstr("column site is missing"),
            HasSubstr("\"-1\""), HasSubstr("\"Ulmm\""), HasSubstr("\"y\"")));
}

TEST_F(ReadScenario, SettingsMayBeATableInSeveralLayouts) {
  const Settings settings = read_with("scenario.toml",
                                      "name = 'x'\nperiod_days = 7\ntransport_rate = "
                                      "0.5\n[amortization]\nyears = 5\ninterest_rate = '3%'")
                                .settings;
  EXPECT_EQ(settings.amortization, (Amortization{5, 0.03}));
  std::filesystem::remove(folder.path() / "scenario.toml");
  for (const char* table :
       {"Settings\nKey;Value\nname;x\nPeriod "
        "days;7\ntransport_rate;0,5\ncircuity;\namortization.years;5\namortization_interest_rate;"
        "3%",
        "name,x\nperiod_days,7,a "
        "week\ntransport_rate,0.5\n[amortization]\nyears,5\ninterest_rate,0.03",
        "section,key,value\n,name,x\n,period_days,7\n,transport_rate,0.5\namortization,years,"
        "5\namortization,interest_rate,0.03",
        "name,period_days,transport_rate,years,interest_rate\nx,7,0.5,5,0.03"}) {
    EXPECT_TRUE(read_with("settings.csv", table).settings == settings) << table;
  }
}

TEST_F(ReadScenario, CountsPastALimitAreRefused) {
  std::string sizes = "size\n";
  for (std::size_t k = 0; k < limits::sizes_per_site; ++k) sizes += std::to_string(k) + '\n';
  EXPECT_EQ(refusal("sizes.csv", sizes), "");
  EXPECT_THAT(refusal("sizes.csv", sizes + "more"), HasSubstr("more than 100 sizes"));

  folder.write("sizes.csv", sizes);
  std::string names;
  for (int k = 0; k < 1001; ++k) names += std::to_string(k) + '\n';
  folder.write("products.csv", "product\n" + names);
  EXPECT_THAT(refusal("sites.csv", "site\n" + names),
              HasSubstr("sites times sizes times products is 100,200,100"));
}

}  // namespace redoubt
