#include "simulate/pricing/pricer.hpp"

#include "simulate/pricing/pooled_pricer.hpp"
#include "simulate/pricing/reroute_pricer.hpp"

namespace redoubt::simulate {

std::unique_ptr<Pricer> make_pricer(const Model& model) {
  if (model.options.policy == Policy::reroute) return std::make_unique<ReroutePricer>(model);
  return std::make_unique<PooledPricer>(model, model.options.policy);
}

std::size_t affordable_states(const Model& model) {
  if (model.options.policy != Policy::reroute) return 2'000'000;
  std::size_t arcs = 100;
  for (const auto& shippers : model.shippers) arcs += shippers.size() + 1;
  return std::max<std::size_t>(1, 10'000'000 / arcs);
}

}  // namespace redoubt::simulate
