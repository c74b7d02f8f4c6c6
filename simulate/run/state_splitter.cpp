#include "simulate/run/state_splitter.hpp"

#include <bit>

namespace redoubt::simulate {
namespace {

/// With up to this many warehouses, `StateCache` can hold every failure state.
constexpr std::size_t warehouses_that_fit = 16;
/// Splitting saves time once a period has about this many failures on average.
constexpr double failures_worth_splitting = 1;

/// Entry [a][b] says whether the costs of failures at warehouses a and b cannot be computed
/// separately: one backs up the other, or they share a backup or a branch. It does not mean that
/// the failures are correlated.
std::vector<std::vector<bool>> inseparable_failures(const Model& model) {
  // A backup forms a clique with its primaries, and so do the primaries of one branch.
  const std::size_t count = model.warehouses();
  std::vector<std::vector<std::size_t>> cliques(count + model.groups);
  for (std::size_t w = 0; w < count; ++w) {
    cliques[w].push_back(w);
    for (std::size_t p = model.first_pool[w]; p < model.first_pool[w + 1]; ++p) {
      if (const auto backup = model.pools[p].backup) cliques[*backup].push_back(w);
      for (const IndexedAmount& group : model.pools[p].groups)
        cliques[count + group.index].push_back(w);
    }
  }
  std::vector linked(count, std::vector<bool>(count));
  for (const auto& clique : cliques) {
    for (const std::size_t a : clique) {
      for (const std::size_t b : clique) linked[a][b] = true;
    }
  }
  return linked;
}

/// Clears the state's lowest set bit and stores its position in `bit`. Returns false without one.
template <class State>
bool take_lowest(State& state, std::size_t& bit) {
  for (std::size_t word = 0; word < state.size(); ++word) {
    if (state[word] == 0) continue;
    bit = 64 * word + std::countr_zero(state[word]);
    state[word] &= state[word] - 1;
    return true;
  }
  return false;
}

}  // namespace

bool StateSplitter::is_worthwhile(const Model& model, const Outcome& normal) {
  const Options& options = model.options;
  double failures = 0;
  for (const double probability : model.mean_failures().probability) failures += probability;
  // A warehouse that is overloaded with nothing down would be charged again in every cluster.
  return options.policy != Policy::reroute && !options.demand_varies() && normal.losses.empty() &&
         model.warehouses() > warehouses_that_fit && failures >= failures_worth_splitting;
}

StateSplitter::StateSplitter(const Model& model, const FailureSampler& sampler)
    : words_(sampler.state_words()), linked_(sampler.state_bits() * words_) {
  const auto linked = inseparable_failures(model);
  for (std::size_t a = 0; a < sampler.state_bits(); ++a) {
    for (std::size_t b = 0; b < sampler.state_bits(); ++b) {
      if (!linked[sampler.outage_of(a).warehouse][sampler.outage_of(b).warehouse]) continue;
      linked_[a * words_ + b / 64] |= std::uint64_t{1} << (b % 64);
    }
  }
}

void StateSplitter::split(const FailureSampler& sampler) {
  if (words_ == 1) return split_words<1>(sampler);
  if (words_ == 2) return split_words<2>(sampler);
  split_words<0>(sampler);
}

/// Does the work of `split`. `Width` is `words_` as a constant, or 0 to read it at run time.
template <std::size_t Width>
void StateSplitter::split_words(const FailureSampler& sampler) {
  const std::size_t words = Width > 0 ? Width : words_;
  using State =
      std::conditional_t<Width == 0, std::vector<std::uint64_t>, std::array<std::uint64_t, Width>>;
  State rest{}, pending{};
  if constexpr (Width == 0) rest = pending = State(words);
  std::size_t clusters = 0;
  for (const std::uint32_t period : sampler.disrupted()) {
    if (periods_.size() < clusters + sampler.state_bits()) {
      periods_.resize(2 * clusters + sampler.state_bits());
      states_.resize(periods_.size() * words);
    }
    std::copy_n(sampler.state(period), words, rest.begin());
    // Each cluster is a connected component of the period's failures.
    for (std::size_t bit = 0; take_lowest(rest, bit);) {
      std::uint64_t* cluster = &states_[clusters * words];
      for (std::size_t word = 0; word < words; ++word) {
        cluster[word] = word == bit / 64 ? std::uint64_t{1} << (bit % 64) : 0;
      }
      do {
        for (std::size_t word = 0; word < words; ++word) {
          const std::uint64_t joined = rest[word] & linked_[bit * words + word];
          rest[word] ^= joined;
          pending[word] |= joined;
          cluster[word] |= joined;
        }
      } while (take_lowest(pending, bit));
      periods_[clusters++] = period;
    }
  }
  clusters_ = clusters;
}

}  // namespace redoubt::simulate
