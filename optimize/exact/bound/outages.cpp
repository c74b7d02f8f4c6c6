#include "optimize/exact/bound/outages.hpp"

#include <algorithm>

#include "optimize/exact/bound/kernels.hpp"

namespace redoubt::optimize::exact {
namespace {

/// A probability of 0 would make missing lanes free.
double outage_probability(const FlatProblem& problem, int site) {
  return std::max(problem.sites[site].failure_probability, 1e-30);
}

}  // namespace

Outages::Outages(const FlatProblem& problem, std::span<const int> watched)
    : problem_(problem),
      watched_(watched),
      net_lambda_(watched.size() * problem.padded),
      reliefs_(watched.size() * problem.options.size()) {}

void Outages::prepare(const double* lambda, const double* sigma) {
  sigma_ = sigma;
  reach_.assign(watched_.size() * problem_.blocks(), 0.0);
  kernels().raise_to_block_maxima(sigma, static_cast<int>(reach_.size()), reach_.data());
  for (std::size_t first = 0; first < net_lambda_.size(); first += problem_.padded) {
    for (int i = 0; i < problem_.padded; ++i) net_lambda_[first + i] = lambda[i] - sigma[first + i];
  }
}

const double* Outages::net_lambda(int site) const {
  const auto found = std::find(watched_.begin(), watched_.end(), site);
  return found == watched_.end() ? nullptr
                                 : &net_lambda_[(found - watched_.begin()) * problem_.padded];
}

double Outages::earnings(int option) const {
  double total = 0;
  for (std::size_t k = 0; k < watched_.size(); ++k) {
    if (watched_[k] == problem_.options[option].site) continue;
    total += kernels().relief_earnings(problem_, problem_.options[option],
                                       sigma_ + k * problem_.padded, &reach_[k * problem_.blocks()],
                                       outage_probability(problem_, watched_[k]),
                                       relief(option, k).packing.price);
  }
  return total;
}

double Outages::price_floor(int option) const {
  double sum = 0;
  for (std::size_t k = 0; k < watched_.size(); ++k) sum += relief(option, k).packing.price;
  return sum;
}

void Outages::list_items(int option, std::size_t k, std::vector<Item>& items) const {
  items.clear();
  const FlatOption& chosen = problem_.options[option];
  if (watched_[k] == chosen.site) return;
  const double down = outage_probability(problem_, watched_[k]);
  const double* sigma = sigma_ + k * problem_.padded;
  const double* transport = problem_.transport(chosen.site);
  const double* operating = problem_.operating(chosen);
  for (int block = 0; block < problem_.blocks(); ++block) {
    if (down * problem_.block_floor(chosen.site)[block] >= reach_[k * problem_.blocks() + block])
      continue;
    for (int i = block * block_size; i < (block + 1) * block_size; ++i) {
      const double gain = sigma[i] - down * (transport[i] + operating[i]);
      if (gain > 0) items.push_back({gain, problem_.quantity[i], i});
    }
  }
  sort_by_gain(items);
}

Packing Outages::share_capacity(int option, std::span<Item> primaries) {
  const std::span reliefs(&reliefs_[option * watched_.size()], watched_.size());
  for (std::size_t k = 0; k < reliefs.size(); ++k) {
    list_items(option, k, reliefs[k].items);
    reliefs[k].packing = {0, 0, reliefs[k].items.empty() ? 0 : reliefs[k].items.front().gain};
  }
  // Start full of primary demand. `marginal` gives way next, and `held` is what is left of it.
  sort_by_gain(primaries);
  int marginal = 0;
  double held = problem_.options[option].capacity;
  for (; marginal < std::ssize(primaries) && primaries[marginal].weight < held; ++marginal) {
    held -= primaries[marginal].weight;
  }
  const auto primary_gain = [&] {
    return marginal < 0                       ? unlimited
           : marginal < std::ssize(primaries) ? primaries[marginal].gain
                                              : 0;
  };

  // Free capacity for as long as the outages together pay more for it. The list whose item ended
  // last has a range of right prices, and takes the one that balances.
  Relief* last_ended = nullptr;
  bool primary_ended = false;
  while (price_floor(option) > primary_gain()) {
    double step = held;
    last_ended = nullptr;
    for (Relief& outage : reliefs) {
      if (outage.packing.whole == std::ssize(outage.items)) continue;
      const double left = (1 - outage.packing.part) * outage.items[outage.packing.whole].weight;
      if (left < step) std::tie(step, last_ended) = std::pair(left, &outage);
    }
    for (Relief& outage : reliefs) {
      Packing& packing = outage.packing;
      if (packing.whole == std::ssize(outage.items)) continue;
      packing.part += step / outage.items[packing.whole].weight;
      if (&outage != last_ended) continue;
      ++packing.whole;
      packing.part = 0;
      packing.price =
          packing.whole < std::ssize(outage.items) ? outage.items[packing.whole].gain : 0;
    }
    held -= step;
    primary_ended = last_ended == nullptr;
    if (primary_ended && --marginal >= 0) held = primaries[marginal].weight;
  }
  const double price = primary_ended ? price_floor(option) : primary_gain();
  if (last_ended != nullptr) last_ended->packing.price += price - price_floor(option);
  const bool partial = marginal >= 0 && marginal < std::ssize(primaries);
  return {std::max(marginal, 0), partial ? held / primaries[marginal].weight : 0,
          std::max(price, price_floor(option))};
}

void Outages::add_residuals(int option, std::span<const Item> primaries, Packing packing,
                            double* residuals) const {
  for (std::size_t k = 0; k < watched_.size(); ++k, residuals += problem_.padded) {
    if (watched_[k] == problem_.options[option].site) {
      add_packed(primaries, packing, 1, residuals);
    } else {
      add_packed(relief(option, k).items, relief(option, k).packing, -1, residuals);
    }
  }
}

}  // namespace redoubt::optimize::exact
