#include "common/risk.hpp"

#include <algorithm>

namespace redoubt {
namespace {

long double total_weight(std::span<const Atom> atoms) {
  long double total = 0;
  for (const Atom& atom : atoms) total += atom.weight;
  return total;
}

}  // namespace

std::vector<Atom> sorted_atoms(std::vector<Atom> atoms) {
  std::ranges::stable_sort(atoms, {}, &Atom::value);
  std::vector<Atom> joined;
  for (const Atom& atom : atoms) {
    if (atom.weight <= 0) continue;
    if (!joined.empty() && joined.back().value == atom.value) {
      joined.back().weight += atom.weight;
    } else {
      joined.push_back(atom);
    }
  }
  return joined;
}

double mean_of(std::span<const Atom> atoms) {
  long double sum = 0;
  for (const Atom& atom : atoms) sum += static_cast<long double>(atom.value) * atom.weight;
  return static_cast<double>(sum / total_weight(atoms));
}

TailRisk tail_risk(std::span<const Atom> atoms, double level) {
  const long double total = total_weight(atoms);
  const long double tail = (1 - level) * total;
  // A level such as 0.95 has no exact binary form, yet 95 trials in 100 must count as reaching it.
  const long double slack = 1e-14L * total;
  std::size_t at = atoms.size() - 1;
  for (long double above = 0; at > 0 && above + atoms[at].weight <= tail + slack; --at) {
    above += atoms[at].weight;
  }
  const double var = atoms[at].value;
  long double excess = 0;
  for (const Atom& atom : atoms.subspan(at + 1)) excess += (atom.value - var) * atom.weight;
  return {var, std::min(atoms.back().value, static_cast<double>(var + excess / tail))};
}

}  // namespace redoubt
