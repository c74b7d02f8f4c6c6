#include "optimize/exact/assignment/working_basis.hpp"

#include <algorithm>

namespace redoubt::optimize::exact {
namespace {

void subtract_multiple(std::span<double> target, double factor, std::span<const double> source) {
  for (std::size_t k = 0; k < target.size(); ++k) target[k] -= factor * source[k];
}

}  // namespace

void WorkingBasis::add_row(const Sparse& entries) {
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

const std::vector<double>& WorkingBasis::express(const Sparse& entries) {
  expressed_.assign(size_, 0.0);
  for (int k = 0; k < size_; ++k) {
    for (const auto& [row, value] : entries) expressed_[k] += (*this)[k][row] * value;
  }
  return expressed_;
}

void WorkingBasis::replace(int column) {
  const double scale = 1 / expressed_[column];
  for (double& cell : (*this)[column]) cell *= scale;
  for (int k = 0; k < size_; ++k) {
    if (k != column && expressed_[k] != 0)
      subtract_multiple((*this)[k], expressed_[k], (*this)[column]);
  }
}

void WorkingBasis::remove(int row, int column) {
  const int last = size_ - 1;
  if (column != last) std::ranges::copy((*this)[last], (*this)[column].begin());
  for (int k = 0; k < last; ++k) (*this)[k][row] = (*this)[k][last];
  --size_;
}

}  // namespace redoubt::optimize::exact
