// Files as companies export them, which once gave a wrong figure without a word.

#include <fmt/format.h>

#include "tests/common/io/edited_scenario.hpp"

namespace redoubt {

class RealFiles : public EditedScenario {
 protected:
  RealFiles() {
    folder.write("sites.csv", sites + "Köln,50.9,6.9,900,5,0.02\nKiel,54.3,10.1,900,5,0.04\n");
    folder.write("branches.csv", "branch,lat,lon\nUlm,48.4,10\nJena,50.9,11.6\n");
    folder.write("demand.csv", "branch,demand\nUlm,1\nJena,2\n");
    folder.write("scenario.toml", "transport_rate = 0.01\nshortage_cost = 50\n");
  }

  std::string assumed(const std::string& file, const std::string& content) {
    folder.write(file, content);
    return fmt::format("{}", fmt::join(assumptions(scenario()), "\n"));
  }
  double demand_in(const std::string& content) {
    folder.write("demand.csv", content);
    return scenario().total_demand();
  }

  const std::string sites = "site,lat,lon,capacity,fixed_cost,failure_probability\n";
  const std::string orders = "branch,month,demand\nJena,Jan,7\nUlm,Jan,100\nUlm,Feb,50\n";
};

TEST_F(RealFiles, ACleanScenarioStaysQuiet) {
  EXPECT_EQ(
      assumed("sites.csv",
              "site,lat,lon,Capacity (kg),fixed_cost,failure_probability,zip,staff,owner\n"
              "Köln,50.9,6.9,unlimited,0,0,50667,12,Total\nKiel,54.3,10.1,9,5,0.04,24103,8,Us"),
      "");
  EXPECT_EQ(assumed("demand.csv", "order,branch,price,Demand (kg)\n1,Ulm,9.5,1\n2,Jena,3,1"), "");
  EXPECT_EQ(assumed("notes.txt", "Figures from the annual plan."), "");
  EXPECT_EQ(warnings, "");
}

TEST_F(RealFiles, DefaultsAreAssumptionsAndWarnWhereFiguresWentUnused) {
  EXPECT_EQ(assumed("sites.csv",
                    "site,lat,lon,failure_probability,id\nKöln,50.9,6.9,0,1\nKiel,54.3,10.1,0,2"),
            "sites.csv: gives no capacity, so it is unlimited, and no fixed cost, so it is 0.");
  EXPECT_EQ(warnings, "");
  EXPECT_THAT(assumed("sites.csv", sites + "Köln,50.9,6.9,,5,0\nKiel,54.3,10.1,9,,0"),
              AllOf(HasSubstr("capacity is blank in 1 of 2 rows, and so is unlimited"),
                    HasSubstr("fixed_cost is blank in 1 of 2 rows, and so is 0")));
  const std::vector<std::array<std::string, 3>> cases{
      {"sites.csv", "site,lat,lon,Kapazität,fixed_cost\nKöln,50.9,6.9,\"1,200 pallets\",5",
       "no capacity"},
      {"sites.csv", "site,lat,lon,capacity,fixed_cost,risk\nKöln,50.9,6.9,9,5,2%",
       "so it is drawn, while the figures under \"risk\""},
      {"sites.csv", sites.substr(0, sites.size() - 1) + ",Cost/unit\nKöln,50.9,6.9,9,5,0,1.4",
       "\"Cost/unit\" are not used"},
      {"sites.csv", "site,lat,lon,land_cost\nKöln,50.9,6.9,40", "gives no area"},
      {"sizes.csv", "size,throughput,fixed_cost\nsmall,100,3", "\"throughput\" are not used"},
      {"products.csv", "product,Lost sale price\n,100", "\"Lost sale price\" are not used"},
      {"freight_costs.csv", "a,b\n1,2", "is not read; if it should be, name it lanes.csv"}};
  for (const auto& [file, content, message] : cases) {
    EXPECT_THAT(assumed(file, content), HasSubstr(message));
    EXPECT_THAT(warnings, HasSubstr(message));
  }
}

TEST_F(RealFiles, ManyRemarksAreCutShort) {
  Scenario read = scenario();
  for (int k = 0; k < 30; ++k) read.add_caveat(std::to_string(k % 25));
  EXPECT_EQ(assumptions(read).size(), 10);
  EXPECT_THAT(assumptions(read).back(), HasSubstr("16 more"));
}

TEST_F(RealFiles, TotalsAreFoundInAnyColumnAndLanguage) {
  for (const char* label :
       {"Total",         "TOTAL:",     "Sub-total",     "Q1 total", "Total 2024", "* Summe",
        "Zwischensumme", "Sous-total", "Total général", "Somme",    "Subtotale",  "Suma",
        "Soma",          "Eindtotaal", "Ogółem",        "ŁĄCZNIE",  "Summa",      "I alt",
        "Yhteensä",      "Celkem",     "Összesen",      "Итого",    "ΣΎΝΟΛΟ",     "All"}) {
    EXPECT_EQ(demand_in(fmt::format("{}Ulm,{},157", orders, label)), 157) << label;
    EXPECT_THAT(warnings, AllOf(HasSubstr("row 5"), HasSubstr("left out"))) << label;
  }
  EXPECT_THAT(refusal("demand.csv", orders + "Ulm,Total,151"), HasSubstr("row 5"));
  EXPECT_THAT(refusal("demand.csv", orders + "Ulm,,157"), HasSubstr("totals row"));
  EXPECT_THAT(refusal("demand.csv", orders + ",,157"), HasSubstr("is the sum of rows above it"));
  EXPECT_EQ(demand_in("branch,item,demand\nUlm,oil,1\nUlm,gas,2\nUlm,Total fuels,3"), 3);
  EXPECT_THAT(
      refusal(
          "demand.csv",
          "branch,week,demand\nUlm,1,1\nUlm,2,2\nUlm,,3\nJena,1,4\nJena,2,5\nJena,,9\nJena,,12"),
      AllOf(HasSubstr("row 4"), HasSubstr("row 7"), HasSubstr("row 8")));
  EXPECT_THAT(refusal("sites.csv", "region,site,capacity\nW,Köln,1\nN,Kiel,2\nGesamt,DE,4"),
              HasSubstr("row 4: has \"Gesamt\""));
}

TEST_F(RealFiles, ARowThatMayBeATotalIsCountedWithAWarning) {
  EXPECT_EQ(demand_in("branch,month,demand\nUlm,Ulm total,3\nUlm,Jan,1\nUlm,Feb,2\nJena,Jan,1"), 7);
  EXPECT_THAT(warnings,
              HasSubstr("row 2: has \"Ulm total\" in the column \"month\", and is counted"));
  EXPECT_EQ(demand_in(orders + "Jena,,7"), 164);
  EXPECT_THAT(warnings, HasSubstr("row 5: leaves the column \"month\" blank"));
}

TEST_F(RealFiles, OrdinaryRowsAreNotTakenForTotals) {
  for (const char* rows : {"Ulm,Total,1\nUlm,Total,1\nJena,Total,2\nJena,Total,4",
                           "Ulm,,1\nUlm,,1\nJena,,2\nJena,rush,4",
                           "Ulm,Oise,1\nUlm,Somme,2\nJena,Summer,3\nJena,Tottenham,2"}) {
    EXPECT_EQ(demand_in(std::string("branch,kind,demand\n") + rows), 8);
    EXPECT_EQ(warnings, "") << rows;
  }
  folder.write("scenario.toml", "transport_rate = 1\ncheck_plausibility = false");
  EXPECT_EQ(demand_in(orders + "Ulm,Total,150"), 307);
}

TEST_F(RealFiles, BranchesThatEndWithoutDemandAreNamedOnce) {
  std::string branches = "branch,lat,lon\nUlm,48.4,10\nJena,50.9,11.6\n";
  for (int k = 0; k < 60; ++k) branches += fmt::format("B{},50,9\n", k);
  EXPECT_EQ(assumed("branches.csv", branches),
            "demand.csv: the branches \"B0\", \"B1\", \"B2\" and 57 more have no demand.");
}

TEST_F(RealFiles, AQuotedCellMayHoldLinesButNotRows) {
  for (const char* stray : {"branch,note,demand\nUlm,\"long,1\nJena,12\",2\n",
                            "branch;demand;note\r\nUlm;1;\"long\r\nJena;2;12\"\r\n",
                            "branch|note|demand\nUlm|\"|1\nUlm|box|5\nJena|\"|2\n"}) {
    EXPECT_THAT(refusal("demand.csv", stray),
                AllOf(HasSubstr("row 2"), HasSubstr("quotation mark")))
        << stray;
  }
  EXPECT_EQ(demand_in("branch,address,demand\nUlm,\"12 Main St, Suite 4\nUlm, DE\",3\nJena,,4"), 7);
}

TEST_F(RealFiles, RuledLinesAndRepeatedHeadersArePassedOver) {
  for (const char* table :
       {"| branch | demand |\n|:---|---:|\n| Ulm | 1 |\n| Jena | 2 |",
        "+--------+--------+\n| branch | demand |\n+========+========+\n| Ulm | 1 |\n| Jena | 2 "
        "|\n+---+---+",
        "branch;demand\n──────;──────\nUlm;1\nbranch;demand\n______;______\nJena;2\n******"}) {
    EXPECT_EQ(demand_in(table), 3);
    EXPECT_EQ(warnings, "") << table;
  }
}

TEST_F(RealFiles, AUnitThatImpliesAScaleIsTold) {
  for (const char* unit : {"kUnits", "000s", "'000", "k units", "x1000", "in thousands",
                           "Tsd. Stück", "Mio", "kt", "milliers"}) {
    EXPECT_THAT(assumed("demand.csv", fmt::format("branch,Demand ({})\nUlm,1\nJena,2", unit)),
                HasSubstr("not converted"))
        << unit;
  }
  for (const char* unit : {"kg", "units", "m2", "kWh", "tons", "kits"}) {
    EXPECT_EQ(assumed("demand.csv", fmt::format("branch,Demand ({})\nUlm,1\nJena,2", unit)), "")
        << unit;
  }
  EXPECT_THAT(assumed("demand.csv", "All figures in thousands\nbranch,demand\nUlm,1\nJena,2"),
              HasSubstr("not converted"));
  folder.write(
      "sites.csv",
      "site,lat,lon,Capacity (pallets per day),fixed_cost,probability\nKöln,50.9,6.9,9,5,0");
  for (const char* unit : {"pallets per year", "cases per day"}) {
    EXPECT_THAT(assumed("demand.csv", fmt::format("branch,Demand ({})\nUlm,1\nJena,2", unit)),
                HasSubstr("does not agree"))
        << unit;
  }
  EXPECT_EQ(assumed("demand.csv", "branch,Demand (pallets/day)\nUlm,1\nJena,2"), "");
}

TEST_F(RealFiles, ACrossBarsALaneWhateverTheRate) {
  const SiteId cologne(0), kiel(1);
  for (const char* lanes : {"site,branch,cost\nKöln,Ulm,x", "site,branch,cost\nKöln,Ulm, X ",
                            "site,Ulm,Jena\nKöln,X,", "branch,Köln\nUlm,x"}) {
    EXPECT_EQ(assumed("lanes.csv", lanes), "");
    EXPECT_FALSE(scenario().transport_cost(cologne, DemandId(0))) << lanes;
    EXPECT_TRUE(scenario().transport_cost(kiel, DemandId(0)) &&
                scenario().transport_cost(cologne, DemandId(1)));
  }
  EXPECT_THAT(refusal("lanes.csv", "site,Ulm,Jenna\nKöln,1,x"),
              HasSubstr("\"Jenna\" is not a branch"));
  EXPECT_THAT(refusal("lanes.csv", "site,branch,cost\nKöln,Ulm,x\nKöln,Ulm,2"),
              HasSubstr("costs 2, but x"));
  EXPECT_THAT(assumed("lanes.csv", "site,Ulm,Jena\nKöln,1,-\nKiel,x,2"),
              HasSubstr("no cost for 1 of 4 pairs"));

  folder.write("demand.csv", "branch,product,demand\nUlm,oil,1\nUlm,gas,1\nJena,gas,1");
  const ScenarioData data = read_with(
      "lanes.csv", "site,branch,product,cost\nKöln,Ulm,,x\nKöln,Ulm,gas,2\nKiel,Ulm,oil,x");
  EXPECT_EQ(scenario().transport_cost(cologne, DemandId(1)), 2);
  EXPECT_FALSE(scenario().transport_cost(cologne, DemandId(0)) ||
               scenario().transport_cost(kiel, DemandId(0)));
  for (const char* copy : {"copy", "copy.xlsx"}) {
    write_scenario(folder.path() / copy, data);
    EXPECT_TRUE(read_scenario(folder.path() / copy).data() == data) << copy;
  }
}

TEST_F(RealFiles, StandInCostsAreToldAndSetNoShortageCost) {
  folder.write("scenario.toml", "");
  for (const char* rest : {"999,2", "99999.99,2", "1e6,2", "2147483647,2", "9999,1e15"}) {
    EXPECT_THAT(assumed("lanes.csv", std::string("site,Ulm,Jena\nKöln,1,4\nKiel,") + rest),
                HasSubstr("write x"))
        << rest;
    EXPECT_EQ(scenario().default_shortage_cost(), 8) << rest;
  }
  EXPECT_THAT(assumed("lanes.csv", "site,Ulm,Jena\nKöln,999999,4\nKiel,999999,999999"),
              HasSubstr("3 lanes"));
  EXPECT_THAT(assumed("lanes.csv", "site,Ulm,Jena\nKöln,0.001,431\nKiel,512,0.002"),
              Not(HasSubstr("write x")));
  EXPECT_EQ(scenario().default_shortage_cost(), 1024);

  folder.write("scenario.toml", "transport_rate = 0.01");
  EXPECT_THAT(assumed("lanes.csv", "site,branch,cost\nKöln,Ulm,999999"), HasSubstr("write x"));
  EXPECT_LT(scenario().default_shortage_cost(), 14);  // Kiel is 656 km from Ulm
  EXPECT_THAT(assumed("sizes.csv", "size,operating_cost\nopen,1\nnever,999999"),
              HasSubstr("operating cost of 999999"));
  EXPECT_LT(scenario().default_shortage_cost(), 16);
}

TEST_F(RealFiles, AProductThatCostsFarMoreThanAnotherHasNoStandIns) {
  folder.write("scenario.toml", "");
  folder.write("demand.csv", "branch,product,demand\nUlm,screws,1\nJena,screws,1\nUlm,engines,1");
  folder.write(
      "lanes.csv",
      "site,branch,product,cost\nKöln,Ulm,screws,0.1\nKiel,Ulm,screws,0.2\nKöln,Jena,screws,0.1\n"
      "Kiel,Jena,screws,0.1\nKöln,Ulm,engines,500\nKiel,Ulm,engines,700");
  EXPECT_EQ(scenario().default_shortage_cost(), 1400);
  EXPECT_EQ(warnings, "");
}

TEST_F(RealFiles, TheEncodingSettingSettlesTheCodePage) {
  folder.write("branches.csv", "branch,lat,lon\nUlm,48.4,10\n\xD3\xF4\xE0,50.9,11.6\n");
  EXPECT_THAT(refusal("demand.csv", "branch,demand\nUlm,1\nУфа,2"), HasSubstr("encoding = "));
  for (const char* name : {"windows-1251", "CP1251", "1251", "Windows 1251"}) {
    const ScenarioData data =
        read_with("scenario.toml",
                  fmt::format("name = '\xD3\xF4\xE0'\ntransport_rate = 1\nencoding = '{}'", name));
    EXPECT_EQ(data.branches.back().name, "Уфа");
    EXPECT_EQ(data.settings.name, "Уфа");
    EXPECT_EQ(warnings, "");
  }
  folder.write("design/warehouses.csv", "site,size\nKiel,standard");
  folder.write("design/assignments.csv", "branch,primary\n\xD3\xF4\xE0,Kiel");
  EXPECT_EQ(read_design(folder.path() / "design", scenario()).assignments.size(), 1);
  const auto hazards =
      folder.write("hazards.csv", "hazard,probability,sites\n\xD3\xF4\xE0,0.1,Kiel");
  EXPECT_EQ(read_hazards(hazards, scenario()).at(0).name, "Уфа");
  write_scenario(folder.path() / "copy", scenario().data());
  EXPECT_TRUE(read_scenario(folder.path() / "copy").data() == scenario().data());
  EXPECT_THAT(refusal("scenario.toml", "encoding = 'ansi-ish'"),
              HasSubstr("is not a known encoding"));
  EXPECT_THAT(refusal("scenario.toml", "encoding = 'utf8'"),
              HasSubstr("line 3: is not UTF-8, though"));
}

}  // namespace redoubt
