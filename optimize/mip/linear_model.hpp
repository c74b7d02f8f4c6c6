#pragma once

#include <cstddef>
#include <limits>
#include <span>
#include <string>
#include <vector>

namespace redoubt::optimize::mip {

constexpr double infinity = std::numeric_limits<double>::infinity();

struct Column {
  double cost = 0;
  double lower = 0;
  double upper = infinity;
  bool integer = false;
};

inline Column binary(double cost = 0) { return {cost, 0, 1, true}; }
inline Column continuous(double cost = 0, double upper = infinity) { return {cost, 0, upper}; }

struct Term {
  int column = 0;
  double coefficient = 0;
};
using Terms = std::vector<Term>;

enum class Sense { at_most, at_least, equal };

struct Row {
  Sense sense = Sense::at_most;
  double right_side = 0;
};

/// The counts of a model's variables and rows. A column with equal bounds is not counted.
struct ModelSize {
  std::size_t variables = 0;
  std::size_t binary = 0;
  std::size_t constraints = 0;
};

/// A mixed-integer linear program that minimizes the sum of cost times value. Names are optional,
/// and serve only to write it to a file.
class LinearModel {
 public:
  /// Returns the column's number. Its lower bound must be finite.
  int add_column(const Column& column, std::string name = {});
  /// A column may appear once in `terms`. Zero coefficients are dropped.
  void add_row(const Terms& terms, Sense sense, double right_side, std::string name = {});

  const std::vector<Column>& columns() const { return columns_; }
  const std::vector<Row>& rows() const { return rows_; }
  std::span<const Term> terms(std::size_t row) const;
  /// The name given to the column, or else one like "column_7".
  std::string column_name(std::size_t column) const;
  std::string row_name(std::size_t row) const;
  ModelSize size() const;

  double objective(std::span<const double> values) const;
  /// Whether the columns' `values` meet all bounds, rows and integrality to a relative `tolerance`.
  bool satisfied_by(std::span<const double> values, double tolerance) const;

 private:
  std::vector<Column> columns_;
  std::vector<Row> rows_;
  Terms terms_;
  std::vector<std::size_t> first_term_{0};  // by row, with one more at the end
  std::vector<std::string> column_names_;   // may be shorter than columns_
  std::vector<std::string> row_names_;      // may be shorter than rows_
};

}  // namespace redoubt::optimize::mip
