#pragma once

#include <vector>

namespace redoubt::optimize::exact {

/// The LU factors of a small dense matrix, which find their own nonsingular square part.
class WorkingBasis {
 public:
  /// Makes room for a matrix that the caller then fills through `at`.
  void resize(int rows, int columns);
  double& at(int row, int column) { return cells_[row * stride_ + column]; }

  /// Factors with row pivoting. Afterwards `rows()` and `columns()` list the kept ones in their new
  /// order, which is the order of the vectors in `solve` and `solve_transposed`.
  void factor();
  const std::vector<int>& rows() const { return rows_; }
  const std::vector<int>& columns() const { return columns_; }

  void solve(std::vector<double>& values) const;
  void solve_transposed(std::vector<double>& values) const;

 private:
  double cell(int row, int column) const { return cells_[row * stride_ + column]; }

  int stride_ = 0;
  std::vector<double> cells_;
  std::vector<int> rows_;
  std::vector<int> columns_;
};

}  // namespace redoubt::optimize::exact
