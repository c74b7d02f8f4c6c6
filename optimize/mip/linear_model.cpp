#include "optimize/mip/linear_model.hpp"

#include <algorithm>
#include <cmath>

namespace redoubt::optimize::mip {
namespace {

void store_name(std::vector<std::string>& names, std::size_t position, std::string name) {
  if (name.empty()) return;
  names.resize(position);
  names.push_back(std::move(name));
}

std::string name_or_number(const std::vector<std::string>& names, std::size_t position,
                           const char* prefix) {
  const bool named = position < names.size() && !names[position].empty();
  return named ? names[position] : prefix + std::to_string(position);
}

}  // namespace

int LinearModel::add_column(const Column& column, std::string name) {
  store_name(column_names_, columns_.size(), std::move(name));
  columns_.push_back(column);
  return static_cast<int>(columns_.size()) - 1;
}

void LinearModel::add_row(const Terms& terms, Sense sense, double right_side, std::string name) {
  store_name(row_names_, rows_.size(), std::move(name));
  rows_.push_back({sense, right_side});
  for (const Term& term : terms) {
    if (term.coefficient != 0) terms_.push_back(term);
  }
  first_term_.push_back(terms_.size());
}

std::span<const Term> LinearModel::terms(std::size_t row) const {
  return {terms_.data() + first_term_[row], terms_.data() + first_term_[row + 1]};
}

std::string LinearModel::column_name(std::size_t column) const {
  return name_or_number(column_names_, column, "column_");
}

std::string LinearModel::row_name(std::size_t row) const {
  return name_or_number(row_names_, row, "row_");
}

ModelSize LinearModel::size() const {
  ModelSize size{.constraints = rows_.size()};
  for (const Column& column : columns_) {
    if (column.lower == column.upper) continue;
    ++size.variables;
    if (column.integer && column.lower == 0 && column.upper == 1) ++size.binary;
  }
  return size;
}

double LinearModel::objective(std::span<const double> values) const {
  double sum = 0;
  for (std::size_t k = 0; k < columns_.size(); ++k) sum += columns_[k].cost * values[k];
  return sum;
}

bool LinearModel::satisfied_by(std::span<const double> values, double tolerance) const {
  for (std::size_t k = 0; k < columns_.size(); ++k) {
    const Column& column = columns_[k];
    const double slack = tolerance * std::max(1.0, std::abs(values[k]));
    if (!(values[k] >= column.lower - slack && values[k] <= column.upper + slack)) return false;
    if (column.integer && std::abs(values[k] - std::round(values[k])) > tolerance) return false;
  }
  for (std::size_t k = 0; k < rows_.size(); ++k) {
    double excess = -rows_[k].right_side;
    double magnitude = std::abs(excess);
    for (const auto [column, coefficient] : terms(k)) {
      excess += coefficient * values[column];
      magnitude =
          std::max(magnitude, std::abs(coefficient) * std::max(1.0, std::abs(values[column])));
    }
    if (rows_[k].sense != Sense::at_least && excess > tolerance * magnitude) return false;
    if (rows_[k].sense != Sense::at_most && -excess > tolerance * magnitude) return false;
  }
  return true;
}

}  // namespace redoubt::optimize::mip
