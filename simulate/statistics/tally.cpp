#include "simulate/statistics/tally.hpp"

#include <algorithm>

namespace redoubt::simulate {
namespace {

/// Converts to fixed point with 76 bits after the point, which leaves room for the longest run's
/// sum.
Wide to_fixed(double share) {
  const double scaled = std::clamp(share, -0x1p38, 0x1p38) * 0x1p24;
  const auto whole = static_cast<std::int64_t>(scaled);
  const auto rest = static_cast<std::int64_t>((scaled - static_cast<double>(whole)) * 0x1p52);
  return (static_cast<Wide>(whole) << 52) + static_cast<Wide>(rest);
}

long double from_fixed(Wide sum) {
  return static_cast<long double>(static_cast<__int128_t>(sum)) * 0x1p-76L;
}

}  // namespace

Tally::Tally(TallyShape shape)
    : shape_(std::move(shape)), histogram_(shape_.warehouses, shape_.normal_cost) {
  const auto& groups = shape_.group_of_branch;
  sums_.resize(group_at(groups.empty() ? 0 : std::ranges::max(groups) + 1));
}

Tally::SegmentSums& Tally::segment_sums(std::uint64_t segment) {
  // Trials mostly come in order, which needs no search.
  if (!segments_.empty() && segments_.rbegin()->first == segment) return segments_.rbegin()->second;
  return segments_[segment];
}

void Tally::add_trials(std::uint64_t segment, double cost, bool short_of_demand,
                       std::span<const IndexedAmount> losses, std::uint64_t count) {
  histogram_.add(cost, losses, count);
  sums_[short_trials_at] += short_of_demand ? count : 0;
  SegmentSums& sums = segment_sums(segment);
  const double loss = (cost - shape_.normal_cost) / shape_.cost_bound;
  sums.trials += count;
  sums.sum += to_fixed(loss) * count;
  sums.squares += to_fixed(loss * loss) * count;
}

void Tally::add_periods(std::span<const Outage> outages, const Outcome& outcome,
                        std::uint64_t count) {
  for (const Outage& outage : outages) {
    sums_[down_at + outage.warehouse] += outage.availability == 0 ? count : 0;
  }
  for (std::size_t k = 0; k < gap_causes.size(); ++k) {
    const double amount = outcome.gap.*gap_causes[k];
    if (amount != 0) sums_[gap_at + k] += to_fixed(amount / shape_.cost_bound) * count;
  }
  if (outcome.unserved == 0) return;
  sums_[unserved_at] += to_fixed(outcome.unserved / shape_.demand_bound) * count;
  for (const auto [group, share] : outcome.shortages) {
    sums_[group_at(group)] += count;
    sums_[group_at(group) + 1] += to_fixed(share) * count;
  }
}

void Tally::merge(const Tally& other) {
  histogram_.merge(other.histogram_);
  for (std::size_t k = 0; k < sums_.size(); ++k) sums_[k] += other.sums_[k];
  for (const auto& [segment, theirs] : other.segments_) {
    SegmentSums& ours = segment_sums(segment);
    ours = {ours.trials + theirs.trials, ours.sum + theirs.sum, ours.squares + theirs.squares};
  }
}

std::uint64_t Tally::trials() const {
  std::uint64_t trials = 0;
  for (const auto& entry : segments_) trials += entry.second.trials;
  return trials;
}

std::map<std::uint64_t, Moments> Tally::segments() const {
  std::map<std::uint64_t, Moments> moments;
  const long double bound = shape_.cost_bound;
  for (const auto& [segment, sums] : segments_) {
    moments[segment] = {static_cast<double>(sums.trials), from_fixed(sums.sum) * bound,
                        from_fixed(sums.squares) * bound * bound};
  }
  return moments;
}

double Tally::unserved() const {
  return static_cast<double>(from_fixed(sums_[unserved_at]) * shape_.demand_bound);
}

CostGap Tally::mean_gap() const {
  CostGap gap;
  const long double scale = shape_.cost_bound / static_cast<long double>(trials());
  for (std::size_t k = 0; k < gap_causes.size(); ++k) {
    gap.*gap_causes[k] = static_cast<double>(from_fixed(sums_[gap_at + k]) * scale);
  }
  return gap;
}

double Tally::unserved_of(std::size_t branch) const {
  return static_cast<double>(from_fixed(sums_[group_at(shape_.group_of_branch[branch]) + 1]));
}

Words Tally::words() const {
  WordWriter out;
  out.put(shape_.warehouses);
  out.put_all<std::size_t>(shape_.group_of_branch);
  out.put(shape_.normal_cost);
  out.put(shape_.cost_bound);
  out.put(shape_.demand_bound);
  out.put_all<Wide>(sums_);
  histogram_.write(out);
  out.put(segments_.size());
  for (const auto& [segment, sums] : segments_) {
    out.put(segment);
    out.put(sums.trials);
    out.put(sums.sum);
    out.put(sums.squares);
  }
  return std::move(out).finish();
}

Tally Tally::from_words(std::span<const std::uint64_t> words, const std::string& source) {
  WordReader in(words, source);
  TallyShape shape{in.take_count(), in.take_all<std::size_t>(), in.take<double>(),
                   in.take<double>(), in.take<double>()};
  for (const std::size_t group : shape.group_of_branch) {
    in.require(group < shape.group_of_branch.size());
  }
  Tally tally(std::move(shape));
  auto sums = in.take_all<Wide>();
  in.require(sums.size() == tally.sums_.size());
  tally.sums_ = std::move(sums);
  tally.histogram_.read(in);
  for (std::size_t left = in.take_count(); left > 0; --left) {
    SegmentSums& segment = tally.segment_sums(in.take<std::uint64_t>());
    segment = {in.take<std::uint64_t>(), in.take<Wide>(), in.take<Wide>()};
  }
  return tally;
}

}  // namespace redoubt::simulate
