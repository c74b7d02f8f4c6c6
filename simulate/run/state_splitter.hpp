#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "simulate/pricing/model.hpp"
#include "simulate/sampling/failure_sampler.hpp"

namespace redoubt::simulate {

/// Splits failure states into *clusters* that can be priced separately, since clusters recur where
/// whole states do not. Two failures are in one cluster if one warehouse backs up the other, or if
/// they share a backup or a branch. A state's extra cost is the sum of its clusters' extra costs.
class StateSplitter {
 public:
  /// Whether splitting is both valid and quicker for this model. `normal` is the outcome of a
  /// period with nothing down.
  static bool is_worthwhile(const Model& model, const Outcome& normal);

  StateSplitter(const Model& model, const FailureSampler& sampler);

  /// Splits each disrupted period of the sampler's chunk. A period's clusters follow each other.
  void split(const FailureSampler& sampler);

  /// The period of each cluster.
  std::span<const std::uint32_t> periods() const { return {periods_.data(), clusters_}; }
  const std::uint64_t* state(std::size_t cluster) const { return &states_[cluster * words_]; }

 private:
  template <std::size_t Width>
  void split_words(const FailureSampler& sampler);

  std::size_t words_;
  std::vector<std::uint64_t> linked_;  // by bit: a mask of the bits that join its cluster
  std::size_t clusters_ = 0;
  std::vector<std::uint32_t> periods_;
  std::vector<std::uint64_t> states_;
};

}  // namespace redoubt::simulate
