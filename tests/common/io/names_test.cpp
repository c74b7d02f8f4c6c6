#include "common/io/names.hpp"

#include <gmock/gmock.h>

#include "common/errors.hpp"
#include "common/io/csv_writer.hpp"
#include "common/io/files.hpp"
#include "tests/support/folders.hpp"

namespace redoubt {

TEST(Names, CaseSpacingAndCompositionDoNotCountButAccentsAndZerosDo) {
  EXPECT_EQ(name_key(" MONTRE\u0301AL\u00A0"), name_key("Montréal"));
  EXPECT_EQ(name_key("St.  John’s"), name_key("st. john's"));
  EXPECT_NE(name_key("Montreal"), name_key("Montréal"));
  EXPECT_NE(name_key("007"), name_key("7"));
}

TEST(Names, TheNearestIsSuggested) {
  EXPECT_EQ(nearest_name("Tornoto", {"Ottawa", "Toronto", "Moncton"}), "Toronto");
  EXPECT_EQ(nearest_name("Austin", {"Boston", "Austin TX"}), "Austin TX");
  EXPECT_EQ(nearest_name("7", {"1", "070", "007"}), "007");
  EXPECT_EQ(suggestion("anything", {}), "");
}

TEST(Names, ASiteIsFoundAsTypedOrSuggested) {
  const Scenario scenario = read_scenario(testing::bundled("tiny"));
  EXPECT_EQ(find_site(scenario, " south"), SiteId(1));
  EXPECT_THAT(
      [&] { find_site(scenario, "Harbor"); },
      ::testing::ThrowsMessage<InputError>(::testing::HasSubstr("did you mean \"Harbour\"?")));
}

TEST(CsvWriter, FormulasAreGuardedAndNumbersAreNot) {
  CsvWriter csv({"name", "value"});
  csv.text("=1+1").number(-0.1).end_row();
  csv.text("@a,\"b\"").number(unlimited).end_row();
  csv.text("'-x").number(1e21).end_row();
  csv.text("'t Zand").number(std::nullopt).end_row();
  EXPECT_EQ(csv.content(), "name,value\n'=1+1,-0.1\n\"'@a,\"\"b\"\"\",\n''-x,1e+21\n't Zand,\n");
}

}  // namespace redoubt
