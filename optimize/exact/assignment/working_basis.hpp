#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

namespace redoubt::optimize::exact {

/// The inverse of a small square matrix, kept up to date as rows and columns come and go. Each
/// change takes time in the square of its size, where factoring anew would take the cube.
class WorkingBasis {
 public:
  using Sparse = std::vector<std::pair<int, double>>;

  int size() const { return size_; }
  void clear() { size_ = 0; }
  /// The inverse's row for one of the matrix's columns. It is indexed by the matrix's rows.
  std::span<double> operator[](int column) {
    return {&cells_[column * stride_], std::size_t(size_)};
  }

  /// Adds a row with these (column, value) entries, and a column for the row's slack.
  void add_row(const Sparse& entries) {
    if (std::size_t(size_) == stride_) {
      const std::size_t stride = stride_ + stride_ / 2 + 12;
      std::vector<double> cells(stride * stride);
      for (int k = 0; k < size_; ++k) std::ranges::copy((*this)[k], &cells[k * stride]);
      cells_.swap(cells);
      stride_ = stride;
    }
    const int last = size_++;
    for (int k = 0; k < last; ++k) (*this)[k][last] = 0;
    std::ranges::fill((*this)[last], 0);
    for (const auto& [column, value] : entries)
      subtract_multiple((*this)[last], value, (*this)[column]);
    (*this)[last][last] = 1;
  }

  /// Returns the inverse times a column with these (row, value) entries, and keeps it for
  /// `replace`.
  const std::vector<double>& express(const Sparse& entries) {
    expressed_.assign(size_, 0.0);
    for (int k = 0; k < size_; ++k) {
      for (const auto& [row, value] : entries) expressed_[k] += (*this)[k][row] * value;
    }
    return expressed_;
  }

  /// Replaces the matrix's `column` by the column that was last passed to `express`.
  void replace(int column) {
    const double scale = 1 / expressed_[column];
    for (double& cell : (*this)[column]) cell *= scale;
    for (int k = 0; k < size_; ++k) {
      if (k != column && expressed_[k] != 0)
        subtract_multiple((*this)[k], expressed_[k], (*this)[column]);
    }
  }

  /// Removes a row and the column of its slack. The last row and the last column take their places.
  void remove(int row, int column) {
    const int last = size_ - 1;
    if (column != last) std::ranges::copy((*this)[last], (*this)[column].begin());
    for (int k = 0; k < last; ++k) (*this)[k][row] = (*this)[k][last];
    --size_;
  }

 private:
  static void subtract_multiple(std::span<double> target, double factor,
                                std::span<const double> source) {
    for (std::size_t k = 0; k < target.size(); ++k) target[k] -= factor * source[k];
  }

  int size_ = 0;
  std::size_t stride_ = 0;
  std::vector<double> cells_;
  std::vector<double> expressed_;
};

}  // namespace redoubt::optimize::exact
