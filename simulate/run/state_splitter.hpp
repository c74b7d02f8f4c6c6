#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "simulate/pricing/model.hpp"
#include "simulate/sampling/failure_sampler.hpp"

namespace redoubt::simulate {

/// With many warehouses a failure state seldom recurs, but its *clusters* do. Two failures belong
/// to one cluster if one warehouse backs up the other, or if they share a backup or a branch. What
/// a state costs beyond a normal period is the sum over its clusters.
class StateSplitter {
 public:
  /// Whether clusters add up for this model, whose `normal` period is given, and splitting is
  /// quicker.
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
  std::vector<std::uint64_t> linked_;  // by bit: the state of all bits that it is linked to
  std::size_t clusters_ = 0;
  std::vector<std::uint32_t> periods_;
  std::vector<std::uint64_t> states_;
};

}  // namespace redoubt::simulate
