#include "common/notice.hpp"

#include <gmock/gmock.h>

#include <fstream>
#include <set>
#include <sstream>

#include "common/model/random.hpp"
#include "tests/support/folders.hpp"

namespace redoubt {
namespace {

constexpr auto kind_count = static_cast<std::uint64_t>(NoticeKind::filled_baseline) + 1;

TEST(Notices, NoKindIsDroppedAndTheGravestComeFirst) {
  int cut = 0;
  for (std::uint64_t seed = 1; seed <= 200; ++seed) {
    std::vector<Notice> notices;
    std::set<NoticeKind> kinds, shown_kinds;
    for (std::uint64_t k = 0; k < seed; ++k) {
      const auto kind = static_cast<NoticeKind>(
          mix_bits(seed + mix_bits(seed * k) % (1 + seed % 15)) % kind_count);
      notices.push_back({kind, std::to_string(k)});
      kinds.insert(kind);
    }
    const std::vector<Notice> shown = abridged(notices);
    for (const Notice& notice : shown) shown_kinds.insert(notice.kind);
    EXPECT_EQ(shown_kinds, kinds);
    EXPECT_TRUE(std::ranges::is_sorted(shown, {}, &Notice::severity));
    EXPECT_EQ(std::ranges::count(shown, Severity::critical, &Notice::severity),
              std::ranges::count(notices, Severity::critical, &Notice::severity));
    cut += shown.size() < notices.size() ? 1 : 0;
  }
  EXPECT_GE(cut, 150);
}

TEST(Notices, MoreDemandAtStakeComesFirstAndTheRestAreAddedUp) {
  std::vector<Notice> notices{{NoticeKind::unit, "unit"}};
  for (int k = 1; k <= 20; ++k)
    notices.push_back({NoticeKind::guessed_place, std::to_string(k), k / 1000.0});
  const std::vector<Notice> shown = abridged(notices);
  ASSERT_EQ(shown.size(), 10);
  EXPECT_EQ(shown[0].text, "20");
  EXPECT_NEAR(shown[8].demand_share.value_or(0), 12 * 13 / 2000.0, 1e-12);
  EXPECT_THAT(shown[8].text, ::testing::HasSubstr("12 more"));
  EXPECT_EQ(shown[9].text, "unit");
}

TEST(Notices, TheManualListsEveryKindByANameOfItsOwn) {
  std::stringstream page;
  page << std::ifstream(testing::bundled("../docs/reference/notices.md")).rdbuf();
  for (std::uint64_t k = 0; k < kind_count; ++k) {
    const std::string name(notice_kind_name(static_cast<NoticeKind>(k)));
    EXPECT_EQ(notice_kind_named(name), static_cast<NoticeKind>(k));
    EXPECT_THAT(page.str(), ::testing::HasSubstr('`' + name + '`'));
  }
}

}  // namespace
}  // namespace redoubt
