#include "common/policy.hpp"
#include "optimize/realized/search/pricer.hpp"

namespace redoubt::optimize::realized {
namespace {

class IndependentPricer final : public Pricer {
 public:
  IndependentPricer(const std::vector<Pool>& pools, double least_followed)
      : pools_(pools), least_followed_(least_followed), costs_(pools.size()) {}

  double price(std::span<const int> changed, bool keep) override {
    double total = total_;
    for (const int w : changed) {
      const double cost = mean_cost(pools_[w]);
      total += cost - costs_[w];
      if (keep) costs_[w] = cost;
    }
    if (keep) total_ = total;
    return total;
  }

  double weigh(std::vector<double>& both_down) override {
    if (!both_down.empty()) return total_;  // They never change.
    for (const Pool& first : pools_) {
      for (const Pool& second : pools_) {
        both_down.push_back(first.failure_probability *
                            (&first == &second ? 1 : second.failure_probability));
      }
    }
    return total_;
  }

 private:
  double mean_cost(const Pool& pool) {
    double diverted = 0;
    double saving = 0;
    for (const Feed& feed : pool.feeds) {
      diverted += feed.quantity;
      saving += pools_[feed.primary].failure_probability * feed.saving;
    }
    if (backup_share(pool.own, diverted, pool.capacity) < 1) saving = mean_saving(pool, 0, {}, 1);
    work += 20;
    const double down = pool.failure_probability;
    return (1 - down) * (pool.own_cost - saving) + down * pool.own_shortage;
  }

  /// Sums over which feeds from `next` on fail, given that the earlier ones have diverted `sent`,
  /// which happens with probability `reach`.
  double mean_saving(const Pool& pool, std::size_t next, const Feed& sent, double reach) {
    const auto saved = [&](const Feed& load) {
      return load.saving * backup_share(pool.own, load.quantity, pool.capacity);
    };
    double sum = 0;
    for (std::size_t k = next; k < pool.feeds.size(); ++k) {
      const Feed& feed = pool.feeds[k];
      const double fails = reach * pools_[feed.primary].failure_probability;
      const Feed more{.quantity = sent.quantity + feed.quantity,
                      .saving = sent.saving + feed.saving};
      const bool follow = fails > least_followed_ && k + 1 < pool.feeds.size();
      sum += follow ? mean_saving(pool, k + 1, more, fails) : fails * saved(more);
      reach -= fails;
    }
    work += 6 * static_cast<double>(pool.feeds.size() - next + 1);
    return sum + reach * saved(sent);
  }

  const std::vector<Pool>& pools_;
  /// Joint failures less likely than this are priced as if no further warehouse failed with them.
  double least_followed_;
  std::vector<double> costs_;
  double total_ = 0;
};

}  // namespace

std::unique_ptr<Pricer> independent_pricer(const std::vector<Pool>& pools, std::size_t detail) {
  return std::make_unique<IndependentPricer>(pools, detail > 1 ? 2e-4 : 2.5e-3);
}

}  // namespace redoubt::optimize::realized
