#include "common/format.hpp"

#include <gtest/gtest.h>

#include "common/scenario_data.hpp"

namespace redoubt {

TEST(Format, LargeAmountsAreGroupedAndSmallOnesKeepDecimals) {
  EXPECT_EQ(format_amount(4111606.37), "4,111,606");
  EXPECT_EQ(format_amount(-123456), "-123,456");
  EXPECT_EQ(format_amount(12.5), "12.5");
  EXPECT_EQ(format_amount(-0.0), "0");
  EXPECT_EQ(format_amount(unlimited), "unlimited");
}

TEST(Format, APercentageNeverRoundsToAllOrNothing) {
  EXPECT_EQ(format_percent(0.141414), "14.1%");
  EXPECT_EQ(format_percent(0.99987), "99.987%");
  EXPECT_EQ(format_percent(1e-9), "<0.0001%");
  EXPECT_EQ(format_percent(1), "100%");
}

}  // namespace redoubt
