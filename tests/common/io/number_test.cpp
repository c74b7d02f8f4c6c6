#include "common/io/table/number.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>

#include <bit>
#include <cmath>

#include "common/hash.hpp"

namespace redoubt::io {

TEST(Number, EachSpellingHasItsValueUnderEachDecimalMark) {
  constexpr std::optional<double> none;
  const std::vector<std::tuple<std::string, std::optional<double>, std::optional<double>>> cases{
      {"12", 12, 12},
      {"007", 7, 7},
      {"+5", 5, 5},
      {"12.", 12, none},
      {".5", 0.5, none},
      {"12,5", none, 12.5},
      {"1,234", 1234, 1.234},
      {"1.234", 1.234, 1234},
      {"-1.234", -1.234, -1234},
      {"0,234", none, 0.234},
      {"0.234", 0.234, none},
      {"1234,567", none, 1234.567},
      {"1,234,567", 1234567, none},
      {"1.234.567", none, 1234567},
      {"1,234.5", 1234.5, none},
      {"1.234,5", none, 1234.5},
      {"12,34,567", 1234567, none},
      {"1 234 567", 1234567, 1234567},
      {"1\u00A0234,5", none, 1234.5},
      {"1\u202F234", 1234, 1234},
      {"1'234.5", 1234.5, none},
      {"1’234", 1234, 1234},
      {"1.5E+03", 1500, none},
      {"1,5e-3", none, 0.0015},
      {"$1,200.50", 1200.5, none},
      {"12,50 €", none, 12.5},
      {"CHF 5", 5, 5},
      {"R$ 5", 5, 5},
      {"kr.5", 5, 5},
      {"5 zł", 5, 5},
      {"$ -", 0, 0},
      {"4.04%", 0.0404, none},
      {"2,5 %", none, 0.025},
      {"−79.4", -79.4, none},
      {"(79.4)", -79.4, none},
      {"79.4-", -79.4, none},
      {"-$5", -5, -5},
      {"43.7°", 43.7, none},
      {"１２．５", 12.5, none}};
  for (const auto& [text, with_point, with_comma] : cases) {
    const Readings readings = parse_number(text);
    EXPECT_EQ(readings.with_point, with_point) << text;
    EXPECT_EQ(readings.with_comma, with_comma) << text;
  }
}

TEST(Number, WhatIsNotSurelyANumberHasNoValue) {
  for (const char* text :
       {"",          "-",  ".",    "nan",  "inf",   "1e999",  "0x10",  "1,23,4", "12 34", "1.2.3",
        "1,234 567", "5k", "5 k€", "1.2M", "12 kg", "ca. 5",  "10-20", "1/2",    "½",     "120²",
        "--5",       "(5", "5%%",  "$5%",  "$5€",   "79.4 W", "e5",    "1e",     "1e+-5", "#N/A"}) {
    const Readings readings = parse_number(text);
    EXPECT_FALSE(readings.with_point || readings.with_comma) << text;
  }
}

TEST(Number, AnyDoubleReadsBackFromItsShortestForm) {
  for (std::uint64_t seed = 0; seed < 5000; ++seed) {
    const double value = std::bit_cast<double>(mix_bits(seed));
    if (!std::isfinite(value)) continue;
    ASSERT_EQ(parse_number(fmt::format("{}", value)).with_point, value);
  }
}

}  // namespace redoubt::io
