#pragma once

#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "simulate/pricing/outcome.hpp"
#include "simulate/statistics/words.hpp"

namespace redoubt::simulate {

/// Counts trials by cost: by exact value while there are few values, then in bins of equal relative
/// width. All sums are integers, so the order of adding and merging changes nothing.
class CostHistogram {
 public:
  static constexpr std::size_t max_atoms = 4096;
  /// A bin holds the costs that agree in all but their last 40 bits.
  static constexpr int offset_bits = 40;
  static constexpr double bin_width = 0x1p-12;

  /// The trials of one cost, or of one narrow range of costs.
  struct Bin {
    std::uint64_t trials = 0;
    double mean = 0;
    double squares = 0;      ///< The sum of squared distances from `mean`.
    std::size_t handle = 0;  ///< For `loss`.
  };

  CostHistogram(std::size_t warehouses, double normal_cost)
      : warehouses_(warehouses), normal_cost_(normal_cost) {}

  /// Adds `trials` trials with this cost and these `Outcome::losses`. `cost` must not be negative,
  /// and no loss may exceed in magnitude the larger of `cost` and the normal cost.
  void add(double cost, std::span<const IndexedAmount> losses, std::uint64_t trials);
  void merge(const CostHistogram& other);

  bool binned() const { return binned_; }
  double min() const { return std::bit_cast<double>(min_bits_); }
  double max() const { return std::bit_cast<double>(max_bits_); }
  /// The bins that hold any trials, by ascending cost.
  std::vector<Bin> bins() const;
  /// The sum over a bin's trials of one warehouse's loss.
  double loss(const Bin& bin, std::size_t warehouse) const;

  void write(WordWriter& out) const;
  /// Adds what `write` wrote.
  void read(WordReader& in);

 private:
  static constexpr std::uint64_t offset_mask = (std::uint64_t{1} << offset_bits) - 1;
  // A cell is a row of `sums_`: these three, then each warehouse's loss.
  enum Column : std::size_t { count, offsets, squared_offsets, first_loss };
  std::size_t columns() const { return first_loss + warehouses_; }
  Wide* cell_of(std::uint64_t bits);
  void add_cell(std::uint64_t bits, const Wide* sums);
  void turn_to_bins();
  std::vector<std::size_t> ascending_cells() const;
  double loss_scale(std::uint64_t bits) const;

  std::size_t warehouses_;
  double normal_cost_;
  bool binned_ = false;
  std::uint64_t min_bits_ = ~std::uint64_t{0};
  std::uint64_t max_bits_ = 0;
  std::unordered_map<std::uint64_t, std::size_t> cells_;
  // A direct-mapped cache of `cells_`, indexed by the low 13 bits of a bin's number.
  std::vector<std::uint32_t> recent_ = std::vector<std::uint32_t>(std::size_t{1} << 13);
  std::vector<std::uint64_t> keys_;  // by cell: the bits of the cost, or of the bin's lower edge
  std::vector<Wide> sums_;
};

}  // namespace redoubt::simulate
