#pragma once

#include <algorithm>
#include <unordered_map>

namespace redoubt::optimize::exact {

/// The product rule for the gains of two children. Each counts as at least `floor` times the other.
inline double product_score(double one, double other, double floor) {
  floor *= std::max(one, other);
  return std::max(one, floor) * std::max(other, floor);
}

/// How far each kind of branching has raised the bound, per unit that it moved.
class PseudoCosts {
 public:
  struct Record {
    double sum = 0;
    int trials = 0;
    double mean() const { return trials > 0 ? sum / trials : 0; }
  };

  /// Records the gain per unit of one branching of the kind `key`.
  void note(int key, double gain) {
    Record& record = records_[key];
    record = {record.sum + gain, record.trials + 1};
  }
  Record operator[](int key) const {
    const auto found = records_.find(key);
    return found == records_.end() ? Record() : found->second;
  }

 private:
  std::unordered_map<int, Record> records_;
};

}  // namespace redoubt::optimize::exact
