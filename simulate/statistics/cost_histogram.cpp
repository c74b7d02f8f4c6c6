#include "simulate/statistics/cost_histogram.hpp"

#include <algorithm>
#include <utility>
#include "common/model/order.hpp"

namespace redoubt::simulate {

/// The power of two that scales a loss to a 53-bit integer, for the cost with these bits. It is the
/// same for every cost in a bin.
double CostHistogram::loss_scale(std::uint64_t bits) const {
  const std::uint64_t exponent =
      std::max({bits >> 52, std::bit_cast<std::uint64_t>(normal_cost_) >> 52, std::uint64_t{100}});
  return std::bit_cast<double>((2 * 1023 + 52 - exponent) << 52);
}

/// The row of `sums_` for the cost with this bit pattern. Adds a row of zeros if there is none.
Wide* CostHistogram::cell_of(std::uint64_t bits) {
  if (!binned_ && keys_.size() == max_atoms && !cells_.contains(bits)) turn_to_bins();
  const std::uint64_t key = binned_ ? bits & ~offset_mask : bits;
  std::uint32_t& recent = recent_[(bits >> offset_bits) & (recent_.size() - 1)];
  if (recent < keys_.size() && keys_[recent] == key) return &sums_[recent * columns()];
  const auto [found, added] = cells_.try_emplace(key, keys_.size());
  if (added) {
    keys_.push_back(key);
    sums_.resize(sums_.size() + columns());
  }
  recent = static_cast<std::uint32_t>(found->second);
  return &sums_[recent * columns()];
}

void CostHistogram::add(double cost, std::span<const IndexedAmount> losses, std::uint64_t trials) {
  const auto bits = std::bit_cast<std::uint64_t>(cost);
  min_bits_ = std::min(min_bits_, bits);
  max_bits_ = std::max(max_bits_, bits);
  Wide* cell = cell_of(bits);
  const Wide offset = bits & offset_mask;
  cell[count] += trials;
  cell[offsets] += offset * trials;
  cell[squared_offsets] += offset * offset * trials;
  const double scale = loss_scale(bits);
  for (const auto [warehouse, loss] : losses) {
    const __int128_t units = static_cast<std::int64_t>(loss * scale);
    cell[first_loss + warehouse] += static_cast<Wide>(units * static_cast<std::int64_t>(trials));
  }
}

void CostHistogram::add_cell(std::uint64_t bits, const Wide* sums) {
  Wide* cell = cell_of(bits);
  for (std::size_t k = 0; k < columns(); ++k) cell[k] += sums[k];
}

/// Merges the counts by exact cost into bins. Does nothing if that has been done.
void CostHistogram::turn_to_bins() {
  if (std::exchange(binned_, true)) return;
  cells_.clear();
  const auto keys = std::exchange(keys_, {});
  const auto sums = std::exchange(sums_, {});
  for (std::size_t cell = 0; cell < keys.size(); ++cell)
    add_cell(keys[cell], &sums[cell * columns()]);
}

void CostHistogram::merge(const CostHistogram& other) {
  if (other.binned_) turn_to_bins();
  min_bits_ = std::min(min_bits_, other.min_bits_);
  max_bits_ = std::max(max_bits_, other.max_bits_);
  for (std::size_t cell = 0; cell < other.keys_.size(); ++cell) {
    add_cell(other.keys_[cell], &other.sums_[cell * columns()]);
  }
}

std::vector<std::size_t> CostHistogram::ascending_cells() const {
  return ordered_by(keys_.size(), [this](std::size_t cell) { return keys_[cell]; });
}

std::vector<CostHistogram::Bin> CostHistogram::bins() const {
  std::vector<Bin> bins;
  for (const std::size_t index : ascending_cells()) {
    const Wide* cell = &sums_[index * columns()];
    const std::uint64_t edge = keys_[index] & ~offset_mask;
    const Wide centre = (cell[offsets] + cell[count] / 2) / cell[count];
    const Wide squares =
        cell[squared_offsets] - 2 * centre * cell[offsets] + centre * centre * cell[count];
    const double step = std::bit_cast<double>(edge + 1) - std::bit_cast<double>(edge);
    bins.push_back({.trials = static_cast<std::uint64_t>(cell[count]),
                    .mean = std::bit_cast<double>(edge + static_cast<std::uint64_t>(centre)),
                    .squares = static_cast<double>(squares) * step * step,
                    .handle = index});
  }
  return bins;
}

double CostHistogram::loss(const Bin& bin, std::size_t warehouse) const {
  const auto units =
      static_cast<__int128_t>(sums_[bin.handle * columns() + first_loss + warehouse]);
  return static_cast<double>(units) / loss_scale(keys_[bin.handle]);
}

void CostHistogram::write(WordWriter& out) const {
  out.put(static_cast<std::uint64_t>(binned_));
  out.put(min_bits_);
  out.put(max_bits_);
  out.put(std::uint64_t{keys_.size()});
  for (const std::size_t cell : ascending_cells()) {
    out.put(keys_[cell]);
    out.put_all(std::span(sums_).subspan(cell * columns(), columns()));
  }
}

void CostHistogram::read(WordReader& in) {
  if (in.take<std::uint64_t>() != 0) turn_to_bins();
  min_bits_ = std::min(min_bits_, in.take<std::uint64_t>());
  max_bits_ = std::max(max_bits_, in.take<std::uint64_t>());
  for (std::size_t left = in.take_count(); left > 0; --left) {
    const auto key = in.take<std::uint64_t>();
    const auto sums = in.take_all<Wide>();
    in.require(sums.size() == columns() && sums[count] > 0);
    add_cell(key, sums.data());
  }
}

}  // namespace redoubt::simulate
