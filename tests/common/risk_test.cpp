#include "common/risk.hpp"

#include <gtest/gtest.h>

#include <cmath>

namespace redoubt {
namespace {

TEST(Risk, SplitsTheAtomAtVar) {
  const std::vector<Atom> atoms{{10, 0.9}, {20, 0.08}, {100, 0.02}};
  const TailRisk risk = tail_risk(atoms, 0.95);
  EXPECT_EQ(risk.var, 20);
  EXPECT_NEAR(risk.cvar, (0.03 * 20 + 0.02 * 100) / 0.05, 1e-12);
  EXPECT_NEAR(tail_risk(atoms, 0).cvar, 12.6, 1e-12);
  EXPECT_NEAR(mean_of(atoms), 12.6, 1e-12);
}

TEST(Risk, ALevelThatIsMetExactlyCountsAsReached) {
  for (const double level : {0.9, 0.95, 0.99, 0.999}) {
    const double below = std::round(1000 * level);
    const TailRisk risk = tail_risk(std::vector<Atom>{{1, below}, {2, 1000 - below}}, level);
    EXPECT_EQ(risk.var, 1);
    EXPECT_NEAR(risk.cvar, 2, 1e-12);
  }
}

TEST(Risk, SortingJoinsEqualValuesAndDropsEmptyOnes) {
  EXPECT_EQ(sorted_atoms({{3, 1}, {1, 2}, {2, 0}, {3, 4}}), (std::vector<Atom>{{1, 2}, {3, 5}}));
}

}  // namespace
}  // namespace redoubt
