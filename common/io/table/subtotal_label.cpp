#include "common/io/table/subtotal_label.hpp"

#include <cmath>

namespace redoubt::io {
namespace {

/// Small whole numbers add up by chance, even in a few groups.
constexpr double sum_beyond_chance = 100;

bool same_figure(double a, double b) { return std::abs(a - b) <= 1e-9 * std::abs(b); }

}  // namespace

bool SubtotalLabel::is_open() const {
  return 4 * misses_ <= matches_ && (matches_ > 1 || group_.rows <= longest_group);
}

void SubtotalLabel::close_group(double subtotal) {
  if (!same_figure(subtotal, group_.sum)) {
    const bool is_grand_total = group_.rows == 0 && same_figure(subtotal, sum_);
    if (!is_grand_total) ++misses_;
  } else if (group_.rows > 1 && subtotal != 0) {
    const double share = group_.first_amount / subtotal;
    if (matches_++ == 0) first_share_ = share;
    varied_ = varied_ || std::abs(share - first_share_) > 0.005;
  }
  sum_ += group_.sum;
  group_ = {};
}

void SubtotalLabel::see(std::size_t row, bool labelled, double amount) {
  if (!labelled) {
    if (group_.rows++ == 0) group_ = {1, row, 0, amount};
    group_.sum += amount;
    return;
  }
  close_group(above_rows_ ? latest_ : amount);
  latest_ = amount;
  rows_.push_back(row);
}

SubtotalLabel::Verdict SubtotalLabel::finish() {
  if (above_rows_) close_group(latest_);
  if (!is_open() || matches_ < 2) return Verdict::data;
  if (group_.rows == 1 && same_figure(group_.sum, sum_)) rows_.push_back(group_.first_row);
  // Where demand was split by fixed shares, a product with half of it adds up in every group.
  const bool firm = misses_ == 0 && varied_ && sum_ >= sum_beyond_chance;
  return firm ? Verdict::subtotals : Verdict::doubtful;
}

}  // namespace redoubt::io
