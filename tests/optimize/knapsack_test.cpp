#include "optimize/knapsack.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "common/hash.hpp"

namespace redoubt::optimize {
namespace {

/// Few distinct gains, so that ties are common.
std::vector<Item> random_items(std::uint64_t seed, int count) {
  std::vector<Item> items;
  for (int k = 0; k < count; ++k) {
    const std::uint64_t bits = mix_bits(1000 * seed + k + 1);
    items.push_back(
        {1.0 + static_cast<double>(bits % 7), 1.0 + static_cast<double>(bits / 7 % 30), k});
  }
  return items;
}

Item total_of(const std::vector<Item>& items, Packing packing) {
  Item total;
  for (int k = 0; k < std::ssize(items); ++k) {
    const double share = k < packing.whole ? 1 : k == packing.whole ? packing.part : 0;
    total.weight += share * items[k].weight;
    total.gain += share * items[k].weight * items[k].gain;
  }
  return total;
}

}  // namespace

TEST(Knapsack, FractionsGainWhatFillingInOrderOfGainDoes) {
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    std::vector<Item> items = random_items(seed, static_cast<int>(seed % 40));
    const auto capacity = static_cast<double>(mix_bits(seed) % 400);
    const Packing packing = pack_fractions(items, capacity);
    const double gain = total_of(items, packing).gain;

    std::sort(items.begin(), items.end(), [](Item a, Item b) { return a.gain > b.gain; });
    double expected = 0;
    double room = capacity;
    for (const Item& item : items) {
      expected += item.gain * std::min(room, item.weight);
      room -= std::min(room, item.weight);
    }
    EXPECT_NEAR(gain, expected, 1e-9) << seed;
  }
}

TEST(Knapsack, NoItemsHaveNoPriceEvenWhereBackupsHaveTakenAllTheCapacity) {
  const Packing packing = pack_fractions({}, -5);
  EXPECT_EQ(packing.whole, 0);
  EXPECT_EQ(packing.part, 0);
  EXPECT_EQ(packing.price, 0);
}

TEST(Knapsack, WholeItemsGainWhatATableOverAllWeightsDoes) {
  BinaryKnapsack packer;
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    std::vector<Item> items = random_items(seed, static_cast<int>(seed % 25));
    const int capacity = static_cast<int>(mix_bits(seed) % 200);
    std::vector<double> table(capacity + 1, 0.0);
    for (const Item& item : items) {
      const int weight = static_cast<int>(item.weight);
      for (int room = capacity; room >= weight; --room) {
        table[room] = std::max(table[room], table[room - weight] + item.gain * item.weight);
      }
    }
    const BinaryKnapsack::Answer answer = packer.pack(items, capacity, 0);
    const Item packed = total_of(items, {answer.whole});
    EXPECT_EQ(answer.bound, table[capacity]) << seed;
    EXPECT_EQ(packed.gain, table[capacity]) << seed;
    EXPECT_LE(packed.weight, capacity) << seed;
  }
}

}  // namespace redoubt::optimize
