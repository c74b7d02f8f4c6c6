#include "common/model/fields.hpp"

#include <gtest/gtest.h>

#include <string>

namespace redoubt {
namespace {

struct Crate {
  double width = 2;
  std::optional<double> depth = 3;
  std::vector<std::string> labels;
  double area() const { return width * depth.value_or(0); }
};
REDOUBT_FIELDS(Crate, depth, (width, added | not_in_json, .stored_name = "breadth"), area, labels);

/// Its list is written by hand, since REDOUBT_FIELDS would not compile without `added_later`.
struct GrownCrate {
  double width = 0;
  std::optional<std::string> added_later;
  double half_width() const { return width / 2; }
};
constexpr void visit_fields(std::type_identity<GrownCrate>, auto&& visit) {
  visit(fields::Field<&GrownCrate::width, fields::plain>{"width"});
  visit(fields::Field<&GrownCrate::half_width, fields::plain>{"half_width"});
}

TEST(Fields, AreVisitedAsListedWithTheirNamesAndFlags) {
  const Crate crate;
  std::string seen;
  fields::for_each<Crate>([&](auto field) {
    seen += std::string(field.json_key) + '/' + field.stored_name;
    seen += field.has(fields::added) ? "+ " : " ";
    if constexpr (field.is_computed) {
      EXPECT_EQ(field.of(crate), 2 * 3);
    }
  });
  EXPECT_EQ(seen, "depth/depth width/breadth+ area/area labels/labels ");
}

TEST(Fields, AListThatLacksAMemberIsIncompleteEvenWithAFunctionInItsPlace) {
  EXPECT_TRUE(fields::lists_every_member<Crate>());
  EXPECT_FALSE(fields::lists_every_member<GrownCrate>());
}

}  // namespace
}  // namespace redoubt
