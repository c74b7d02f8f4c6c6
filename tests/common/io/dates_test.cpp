#include <fmt/core.h>
#include <gtest/gtest.h>

#include "common/io/dates/date.hpp"

namespace redoubt::io {
namespace {

std::string shown(const std::optional<Days>& days) {
  return days ? fmt::format("{}+{}", format_day(days->first), days->count()) : "";
}

TEST(Dates, AreReadInTheirUsualSpellings) {
  const std::vector<std::pair<std::string, std::vector<const char*>>> spellings{
      {"2024-03-14+1",
       {"2024-03-14",
        "2024/3/14",
        "2024-03-14T23:59:01Z",
        "2024-03-14 08:00:00.123+01:00",
        "20240314",
        "20240314235901",
        "14.03.2024",
        "14/3/24 9:30 PM",
        "14032024",
        "14-Mar-24",
        "14MAR2024",
        "14MAR2024:09:30:00",
        "March 14th, 2024",
        "Thu, 14 Mar 2024 10:00",
        "14. MÄRZ 2024",
        "14 de marzo de 2024",
        "45365",
        "45365,75",
        "2024年3月14日",
        "Thu Mar 14 10:30:00 CET 2024",
        "Thu Mar 14 10:30:00 +0000 2024",
        "Thu Mar 14 10:30:00 GMT-05:00 2024",
        "10:30 14/03/2024",
        "20240314T093000Z",
        "14-MAR-24 09.30.00.000000 AM",
        "2024-03-14-09.30.00.000000",
        "14.03.2024 Do",
        "2024-03-14 UTC",
        "2024-03-14+01:00",
        "Thu Mar 14 2024 10:30:00 GMT+0100 (Central European Time)",
        "2024-W11-4",
        "20240314.0",
        "14/03/2024 10h30"}},
      {"2024-02-01+29",
       {"2024-02", "02/2024", "Feb 2024", "Feb-24", "202402", "2024 février", "2024M02"}},
      {"2024-04-01+91",
       {"2024-Q2", "Q2 2024", "Q2/24", "2024Q2", "T2 2024", "2024T2", "2T 2024", "2Q24",
        "2nd quarter 2024", "2. Quartal 2024", "2º trimestre 2024"}},
      {"2024-07-01+184", {"H2 2024"}},
      {"2020-12-28+7",
       {"2020-W53", "KW 53/2020", "2020-12-28/2021-01-03", "28.12.2020 - 03.01.2021",
        "28/12/2020-03/01/2021", "2020-12-28 00:00/2021-01-03 23:59"}},
      {"2024-01-01+366", {"2024", "FY2024"}},
      {"",
       {"",
        "n/a",
        "30.02.2024",
        "9999-12-31",
        "21-Jan",
        "Jan",
        "7",
        "12:30",
        "Total 2024",
        "Q5 2024",
        "123456789",
        "0.5",
        "P1 2024",
        "S1 2024",
        "1-7 Jan 2024",
        "2024-03-14 or later",
        "202403 W2",
        "2024-Q1-M2",
        "2024-03-14/2024-03-01",
        "2024-03-01/07",
        "Mar 14 10:30 soon 2024",
        "45365 kg"}}};
  for (const auto& [meaning, texts] : spellings) {
    for (const char* text : texts) EXPECT_EQ(shown(parse_date(text)[day_first]), meaning) << text;
  }
}

TEST(Dates, HaveAReadingForEachOrder) {
  const DateReadings readings = parse_date("03/04/05");
  EXPECT_EQ(shown(readings[day_first]), "2005-04-03+1");
  EXPECT_EQ(shown(readings[month_first]), "2005-03-04+1");
  EXPECT_EQ(shown(readings[year_first]), "2003-04-05+1");
  EXPECT_EQ(shown(parse_date("Feb", 2023)[day_first]), "2023-02-01+28");
}

TEST(Dates, TakeTheirYearAndUnitFromTheTable) {
  EXPECT_EQ(shown(parse_date("Jan 05", 2023)[day_first]), "2023-01-05+1");
  EXPECT_EQ(shown(parse_date("Jan-24", 2023, DateUnit::month)[day_first]), "2024-01-01+31");
  EXPECT_EQ(shown(parse_date("2024-03", {}, DateUnit::week)[day_first]), "2024-01-15+7");
  EXPECT_EQ(shown(parse_date("20243", {}, DateUnit::quarter)[day_first]), "2024-07-01+92");
  EXPECT_EQ(shown(parse_date("0", 2023, DateUnit::week)[day_first]), "2023-01-01+1");
  EXPECT_EQ(shown(parse_date("54", 2023, DateUnit::week)[day_first]), "");
}

TEST(Dates, ReadBackAsTheyAreWritten) {
  for (int day = -25000; day < 80000; day += 37)
    ASSERT_EQ(parse_date(format_day(day))[month_first], (Days{day, day + 1}));
}

}  // namespace
}  // namespace redoubt::io
