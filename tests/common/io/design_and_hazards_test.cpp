#include "tests/common/io/edited_scenario.hpp"

namespace redoubt {
namespace {

class DesignAndHazards : public EditedScenario {
 protected:
  Design design(const std::string& warehouses, const std::string& assignments) {
    folder.write("design/warehouses.csv", "site,size\n" + warehouses);
    folder.write("design/assignments.csv", "branch,product,primary,backup,share\n" + assignments);
    return read_design(folder.path() / "design", scenario());
  }

  std::vector<Hazard> hazards(const std::string& rows) {
    const auto file = folder.write("storms.csv",
                                   "hazard,probability,sites,lat,lon,radius_km,hit_probability,"
                                   "capacity_loss,duration_periods\n" +
                                       rows);
    return read_hazards(file, scenario(), [this](const std::string& text) { warnings += text; });
  }
};

}  // namespace

TEST_F(DesignAndHazards, ADesignThatBreaksRulesIsStillRead) {
  const Design expected{{{SiteId(1), SizeId(0)}}, {{DemandId(0), SiteId(0), std::nullopt, 0.25}}};
  EXPECT_TRUE(design("KIEL,Standard", "ulm,,Köln,,25%") == expected);
}

TEST_F(DesignAndHazards, ARowWithoutAProductHoldsForThoseWithoutARow) {
  folder.write("demand.csv", "branch,product,demand\nUlm,oil,1\nUlm,gas,1");
  const std::vector<Assignment> expected{{DemandId(0), SiteId(0), SiteId(1)},
                                         {DemandId(1), SiteId(1), SiteId(0)}};
  EXPECT_TRUE(design("", "Ulm,,Köln,Kiel,\nUlm,gas,Kiel,Köln,").assignments == expected);
}

TEST_F(DesignAndHazards, ADesignsMistakesAreAllNamed) {
  EXPECT_THAT(
      refusal_of([&] { design("Kiel,large\nKiel,standard", "Ulm,,Kile,,50"); }),
      AllOf(HasSubstr("\"large\" is not a size of \"Kiel\""), HasSubstr("listed twice"),
            HasSubstr("assignments.csv, row 2, column primary: \"Kile\""), HasSubstr("write 50%")));
}

TEST_F(DesignAndHazards, WarehousesCanBeReadWithoutAssignments) {
  folder.write("design/warehouses.csv", "site,size\nKiel,standard");
  EXPECT_EQ(read_warehouses(folder.path() / "design", scenario()).size(), 1);
  EXPECT_THAT(refusal_of([&] { read_design(folder.path() / "design", scenario()); }),
              HasSubstr("assignments.csv is missing"));
}

TEST_F(DesignAndHazards, AHazardExposesItsListedSitesOrThoseInItsRadius) {
  // Kiel lies one degree, or 111.2 km, north of the centre.
  const std::vector<Hazard> expected{{"strike", 0.02, {SiteId(0), SiteId(1)}},
                                     {"flood", 0.1, {SiteId(1)}, 0.5, 0.25, 3},
                                     {"fog", 1, {}}};
  EXPECT_TRUE(
      hazards("strike,2%,kiel | "
              "Köln|Kiel,,,,,,\nflood,0.1,,53.3,10.1,112,0.5,25%,3\nfog,1,,53.3,10.1,111,,,") ==
      expected);
  EXPECT_THAT(warnings, HasSubstr("row 4, column radius_km: no site lies within it"));
}

TEST_F(DesignAndHazards, AHazardsMistakesAreAllNamed) {
  EXPECT_THAT(
      refusal_of([&] {
        hazards("a,5,Kiel|Koln,,,,,,\nb,0.1,,,,,,,1.5\nc,0.1,,,,50,,,\nA,0.1,Kiel,50,7,9,,,");
      }),
      AllOf(HasSubstr("write 5%"), HasSubstr("did you mean \"Köln\"?"),
            HasSubstr("\"b\" needs either sites"), HasSubstr("a whole number"),
            HasSubstr("needs a latitude"), HasSubstr("listed twice"), HasSubstr("not both")));
}

}  // namespace redoubt
