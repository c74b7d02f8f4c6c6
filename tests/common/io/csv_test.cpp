#include "common/io/limits.hpp"
#include "tests/common/io/edited_scenario.hpp"

namespace redoubt {

using Csv = EditedScenario;
using namespace std::string_literals;

TEST_F(Csv, EveryOrdinaryWayOfSavingGivesTheCleanResult) {
  const ScenarioData clean = scenario().data();
  const std::string head = "site,latitude,longitude,capacity,failure_probability";
  const std::string rows = "\nKöln,50.9,6.9,1200,0.025\nKiel,54.3,10.1,,0.04";
  const std::vector<std::pair<std::string, std::string>> variants{
      {"no last line end", head + rows},
      {"byte-order mark", "\uFEFF" + head + rows},
      {"padding", head + rows + "\n\x1A\0\0"s},
      {"line ends", head + "\r\nKöln,50.9,6.9,1200,0.025\rKiel,54.3,10.1,,0.04\r"},
      {"blank rows", "\n" + head + "\n\n  \n,,,," + rows + "\n,,,,\n\n"},
      {"titles", "Sites; \"final\" version\nSite:,all\n\n" + head + rows},
      {"sep line",
       "sep=|\nsite|latitude|longitude|capacity|failure_probability\nKöln|50.9|6.9|1200|0."
       "025\nKiel|54.3|10.1||0.04"},
      {"tabs",
       "site\tlat\tlon\tcapacity\tfailure_probability\n\"Köln\"\t50.9\t6.9\t1,200\t0.025\nKiel\t54."
       "3\t10.1\t\"\"\t0.04"},
      {"decimal commas",
       "site;capacity;lat;lng;failure_probability\nKöln;1.200;50,9;6,9;2,5%\nKiel;;54,3;10,1;0,04"},
      {"quotes and spaces",
       head +
           "\n\"Köln\" , \"50.9\", 6.9\u00A0,\"1,200\",2.5%\n=\"Kiel\",54.3,10.1,unlimited,4e-2"},
      {"headings",
       ",Warehouse Name, LAT ,Long.,Capacity [t],\"Failure\nProbability "
       "(%)\"\n0,Köln,50.9,6.9,1200,2.5\n1,Kiel,54.3,10.1,,4%"},
      {"extra columns", "notes," + head +
                            ",name\n\"a,\r\n\"\"b\"\"\",Köln,50.9,6.9,1200,0.025,x\n5\" "
                            "pipe,Kiel,54.3,10.1,,0.04,y"},
      {"decomposed", head + "\nKo\u0308ln,50.9,6.9,1200,0.025\nKiel,54.3,10.1,,0.04"}};
  for (const auto& [kind, content] : variants) {
    EXPECT_TRUE(read_with("sites.csv", content) == clean) << kind;
    EXPECT_EQ(warnings, "") << kind;
  }
}

TEST_F(Csv, RowsSurviveWhereverTheBufferCutsThem) {
  std::string orders = "branch,note,demand\r\n";
  // An odd row length brings each of its bytes to a cut in turn.
  const std::string row = "\"Ulm\",\"é\"\"\r\n\" ,\"2\"\r\n";
  ASSERT_EQ(row.size() % 2, 1);
  for (int k = 0; k < 70000; ++k) orders += row;
  EXPECT_EQ(read_with("demand.csv", orders).demands.front().quantity, 140000);
  EXPECT_THAT(refusal("demand.csv", orders + "Ulm,,x"),
              HasSubstr("row 70002, column demand: \"x\""));
}

TEST_F(Csv, ALaterNumberSettlesAnAmbiguousOne) {
  EXPECT_EQ(read_with("demand.csv", "branch;demand\nUlm;1,234\n007;0,5").demands.front().quantity,
            1.234);
  EXPECT_EQ(read_with("demand.csv", "branch;demand\nUlm;1,234\n007;0.5").demands.front().quantity,
            1234);
  EXPECT_EQ(
      read_with("demand.csv", "branch,demand\nUlm,1.234\n007,\"0,5\"").demands.front().quantity,
      1234);
}

TEST_F(Csv, ATrulyAmbiguousNumberIsNeverReadInSilence) {
  EXPECT_THAT(refusal("demand.csv", "branch;demand;note\nUlm;1,234;0.5"),
              HasSubstr("row 2, column demand: \"1,234\" is ambiguous"));
  EXPECT_THAT(refusal("demand.csv", "branch;demand\nUlm;1.234"), HasSubstr("ambiguous"));
  EXPECT_THAT(refusal("demand.csv", "branch\tdemand\nUlm\t1,234"), HasSubstr("ambiguous"));
  EXPECT_EQ(read_with("demand.csv", "branch,demand\nUlm,\"1,234\"").demands.front().quantity, 1234);
  EXPECT_THAT(warnings, HasSubstr("it was read as 1234"));
  EXPECT_EQ(read_with("demand.csv", "branch\tdemand\nUlm\t1.234").demands.front().quantity, 1.234);
  EXPECT_THAT(warnings, HasSubstr("it was read as 1.234"));
  EXPECT_EQ(read_with("demand.csv", "branch,demand\nUlm,1.234").demands.front().quantity, 1.234);
  EXPECT_THAT(warnings, Not(HasSubstr("ambiguous")));
}

TEST_F(Csv, DamageIsRefusedWithItsPlaceAndCause) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "demand.csv: is empty"},
      {"branch,demand\n", "lists no demand"},
      {"Ulm,5\n", "the column branch is missing"},
      {"branch,demand,Demand\nUlm,1,2", "both mean demand"},
      {"branch,demand\nUlm,1,234", "row 2: has 3 cells, but the header has 2"},
      {"branch,demand\n\"Ulm,1\n007,2", "row 2: a quotation mark is never closed"},
      {"branch,demand\n\"Ulm,1\n\"007\",2", "row 2: a quotation mark is never closed"},
      {"branch;demand\nUlm;1.5\nUlm;2,5",
       "\"2,5\" does not fit the decimal point of \"1.5\" in row 2"},
      {"branch,demand\nUlm,$1\nUlm,€2", "another currency"},
      {"branch,demand\nUlm,5%", "is a percentage"},
      {"branch,demand\nUlm,1e31", "\"1e31\" must be from -1e30"},
      {"branch,demand\nUlm,", "row 2, column demand: is blank"},
      {"branch,Qty\nUlm,NaN", "column \"Qty\": \"NaN\" is not a number"},
      {"branch,demand,note\nUlm,1,é\nUlm,1,\xE9", "line 3: holds a byte that is not UTF-8"},
      {"\xFF\xFE"
       "b\0r"s,
       "is cut short"},
      {"branch,demand\n\xB0\xB7\xBC\xEB,1",
       "line 2: is not UTF-8, and its encoding cannot be told"},
      {"PK\3\4", "is a workbook"},
      {"branch,demand\n" + std::string(limits::row_bytes + 100000, 'x'),
       "row 2: is longer than the limit"},
      {"branch,demand\n" + std::string(limits::columns, ','), "more than 100000 columns"}};
  for (const auto& [content, message] : cases)
    EXPECT_THAT(refusal("demand.csv", content), HasSubstr(message));
}

TEST_F(Csv, ARowOfTheWrongWidthGetsAWarning) {
  read_with("sites.csv",
            "site,lat,lon,capacity,area,fixed_cost\nKöln,50.9,6.9,1,200,,\nKiel,54.3,10.1,,,");
  EXPECT_THAT(warnings, HasSubstr("row 2: has 7 cells, but the header has 6"));
}

TEST_F(Csv, FileNamesMatchInAnyCaseButNotMisspelt) {
  EXPECT_EQ(read_with("Lanes.TXT", "site\tbranch\tcost\nKiel\tUlm\t3").lanes.size(), 1);
  read_with("demand 2025.csv", "");
  EXPECT_THAT(warnings, HasSubstr("is not read"));
  EXPECT_THAT(refusal("size.csv", ""), HasSubstr("did you mean sizes.csv?"));
}

}  // namespace redoubt
