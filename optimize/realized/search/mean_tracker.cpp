#include "common/policy.hpp"
#include "optimize/realized/search/goal_tracker.hpp"

namespace redoubt::optimize::realized {
namespace {

class MeanTracker final : public GoalTracker {
 public:
  MeanTracker(const std::vector<Account>& accounts, double least_followed)
      : accounts_(accounts), least_followed_(least_followed), costs_(accounts.size()) {}

  double price(std::span<const int> changed, bool keep) override {
    double total = total_;
    for (const int w : changed) {
      const double cost = mean_cost(accounts_[w]);
      total += cost - costs_[w];
      if (keep) costs_[w] = cost;
    }
    if (keep) total_ = total;
    return total;
  }

  double weigh(std::vector<double>& both_down) override {
    if (!both_down.empty()) return total_;  // They never change.
    for (const Account& first : accounts_) {
      for (const Account& second : accounts_) {
        both_down.push_back(first.failure_probability *
                            (&first == &second ? 1 : second.failure_probability));
      }
    }
    return total_;
  }

 private:
  double mean_cost(const Account& account) {
    double diverted = 0;
    double saving = 0;
    for (const Feed& feed : account.feeds) {
      diverted += feed.quantity;
      saving += accounts_[feed.primary].failure_probability * feed.saving;
    }
    if (backup_share(account.own, diverted, account.capacity) < 1)
      saving = mean_saving(account, 0, {}, 1);
    work += 20;
    const double down = account.failure_probability;
    return (1 - down) * (account.own_cost - saving) + down * account.own_shortage;
  }

  /// Sums over which feeds from `next` on fail, given that the earlier ones have diverted `sent`,
  /// which happens with probability `reach`.
  double mean_saving(const Account& account, std::size_t next, const Feed& sent, double reach) {
    const auto saved = [&](const Feed& load) {
      return load.saving * backup_share(account.own, load.quantity, account.capacity);
    };
    double sum = 0;
    for (std::size_t k = next; k < account.feeds.size(); ++k) {
      const Feed& feed = account.feeds[k];
      const double fails = reach * accounts_[feed.primary].failure_probability;
      const Feed more{.quantity = sent.quantity + feed.quantity,
                      .saving = sent.saving + feed.saving};
      const bool follow = fails > least_followed_ && k + 1 < account.feeds.size();
      sum += follow ? mean_saving(account, k + 1, more, fails) : fails * saved(more);
      reach -= fails;
    }
    work += 6 * static_cast<double>(account.feeds.size() - next + 1);
    return sum + reach * saved(sent);
  }

  const std::vector<Account>& accounts_;
  /// Joint failures less likely than this are priced as if no further warehouse failed with them.
  double least_followed_;
  std::vector<double> costs_;
  double total_ = 0;
};

}  // namespace

std::unique_ptr<GoalTracker> mean_tracker(const std::vector<Account>& accounts,
                                          std::size_t detail) {
  return std::make_unique<MeanTracker>(
      accounts, detail > 1 ? tuning.states.followed_in_detail : tuning.states.followed);
}

}  // namespace redoubt::optimize::realized
