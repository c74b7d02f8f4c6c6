#pragma once

#include <span>
#include <vector>

namespace redoubt {

/// One value of a discrete distribution. Weights are probabilities or counts, in any scale.
struct Atom {
  double value = 0;
  double weight = 0;
  bool operator==(const Atom&) const = default;
};

/// Sorts by value, joins equal values and drops those without weight.
std::vector<Atom> sorted_atoms(std::vector<Atom> atoms);

double mean_of(std::span<const Atom> atoms);

struct TailRisk {
  double var = 0;   ///< The smallest value c with P(X <= c) >= level.
  double cvar = 0;  ///< The mean of the worst 1 - level of the weight, splitting the atom at `var`.
};

/// VaR and CVaR at `level`, in [0, 1). `atoms` must ascend by value and have some weight.
TailRisk tail_risk(std::span<const Atom> atoms, double level);

}  // namespace redoubt
