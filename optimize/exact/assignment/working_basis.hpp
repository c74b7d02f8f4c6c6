#pragma once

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

  /// Adds a row with these entries, and a column for its slack.
  void add_row(const Sparse& entries);
  /// A column with these entries as a combination of the matrix's.
  const std::vector<double>& express(const Sparse& entries);
  /// Puts the column that was last expressed in this one's place.
  void replace(int column);
  /// Removes a row and the column that holds its slack. The last of each takes its place.
  void remove(int row, int column);

 private:
  int size_ = 0;
  std::size_t stride_ = 0;
  std::vector<double> cells_;
  std::vector<double> expressed_;
};

}  // namespace redoubt::optimize::exact
