#include "simulate/analysis/analysis.hpp"
#include "simulate/analysis/term_check.hpp"
#include "simulate/sampling/failure_sampler.hpp"

// Tests the formula cost against sampled periods. The periods are priced by the `paper` policy,
// which shares the formula's assumptions but none of its code.

namespace redoubt::simulate {
namespace {

/// The chance that any check of a true formula fails.
constexpr double false_alarm_rate = 0.001;
constexpr std::uint64_t trials_between_reports = std::uint64_t{1} << 25;
constexpr std::uint64_t trials_for_all_draws = 10'000'000;
constexpr std::uint64_t min_trials_per_draw = 100;

/// One `Check` for each term of `cost` that the scenario uses and one for `total`, with only the
/// name, equation and expected value filled in.
std::vector<Check> cost_terms(const Scenario& scenario, const FormulaCost& cost, double total) {
  std::vector<Check> terms{{"primary_operating", "(3)", cost.primary_operating},
                           {"backup_operating", "(5)", cost.backup_operating},
                           {"primary_transport", "(7)", cost.primary_transport},
                           {"backup_transport", "(7)", cost.backup_transport}};
  if (!scenario.data().sources.empty()) terms.push_back({"inbound", "", cost.inbound});
  if (scenario.settings().optional_backups) terms.push_back({"shortage", "", cost.shortage});
  terms.push_back({"total", "(8)", total});
  return terms;
}

/// The values of `cost_terms` and then each warehouse's load, in a period with these outages under
/// the `paper` policy.
std::vector<double> terms_in_state(const Model& model, std::span<const Outage> outages) {
  const Network& network = model.network;
  const auto availability = availability_of(outages, network.warehouses.size());
  const std::vector<Shipment> shipments = ship(network, Policy::paper, availability);
  const RealizedCost realized = price(network, shipments);
  FormulaCost cost = realized.shipped;
  // Where backups are required, the formula has no term for a design that lacks one.
  if (model.scenario.settings().optional_backups) cost.shortage = realized.shortage;
  std::vector<double> terms;
  for (const Check& term : cost_terms(model.scenario, cost, cost.total()))
    terms.push_back(term.expected);
  const std::size_t first_load = terms.size();
  terms.resize(first_load + availability.size());
  for (std::size_t r = 0; r < shipments.size(); ++r) {
    // (14) keeps room for a warehouse's own demand, whether it is up or not.
    const Route& route = network.routes[r];
    terms[first_load + route.primary] += route.quantity * route.capacity_use;
    if (route.backup)
      terms[first_load + *route.backup] += shipments[r].from_backup * route.capacity_use;
  }
  return terms;
}

/// Each value of `terms_in_state` as a linear function of which warehouses are down. A sample's
/// mean then follows from how often each warehouse was down.
std::vector<PaperTerm> paper_terms(const Model& model) {
  std::vector<PaperTerm> terms;
  for (const double normal : terms_in_state(model, {})) terms.push_back({normal});
  for (std::size_t w = 0; w < model.warehouses(); ++w) {
    const std::vector<double> failed = terms_in_state(model, {{{w, 0}}});
    for (std::size_t k = 0; k < terms.size(); ++k) {
      terms[k].added_by_failure.push_back(failed[k] - terms[k].normal);
    }
  }
  return terms;
}

/// Counts each warehouse's failures in `range`. The sampler's options have no hazards or horizons.
std::vector<std::uint64_t> count_failures(FailureSampler& sampler, const Schedule& schedule,
                                          TrialRange range, const Workers& workers) {
  std::vector<std::uint64_t> down(sampler.state_bits());
  std::vector<Outage> outages;
  while (range.size() > 0) {
    workers.check_stop();
    const TrialChunk chunk = schedule.chunk_at(range);
    sampler.sample(chunk);
    for (const std::uint32_t period : sampler.disrupted()) {
      sampler.decode(sampler.state(period), outages);
      for (const Outage& outage : outages) ++down[outage.warehouse];
    }
    range.first += chunk.trials;
  }
  return down;
}

/// Counts each warehouse's failures over all of the model's trials, on all workers.
FailureSample sample_failures(const Model& plain, Workers& workers) {
  const FailureModel failures = plain.failures({});
  const Schedule schedule(plain.options);
  FailureSample sample{plain.options.trials, std::vector<std::uint64_t>(plain.warehouses()),
                       failures.probability};
  std::vector<std::vector<std::uint64_t>> parts(workers.size());
  for (TrialRange round; round.last < sample.trials;) {
    if (round.last > 0) workers.report(round.last, sample.trials);
    round = {round.last, std::min(sample.trials, round.last + trials_between_reports)};
    workers.run(parts.size(), [&](std::size_t part, std::size_t /*worker*/) {
      FailureSampler sampler(plain.scenario, failures, plain.options);
      parts[part] = count_failures(sampler, schedule, round.part(part, parts.size()), workers);
    });
    for (const auto& part : parts)
      std::ranges::transform(sample.down, part, sample.down.begin(), std::plus());
  }
  return sample;
}

/// The formula cost as a linear function of the failure probabilities, so that the evaluator need
/// not run for each draw: its value at 0, and its slope in each warehouse's probability.
PaperTerm formula_in_probabilities(const Scenario& scenario, const Design& design) {
  const auto with_probability = [&](double probability) {
    ScenarioData data = scenario.data();
    for (Site& site : data.sites) {
      site.failure_probability = probability;
      for (Size& size : site.sizes) size.failure_factor = 1;
    }
    if (const auto cost = scenario.default_shortage_cost())  // which is slow to find again
      data.settings.shortage_cost = cost;
    return Scenario(std::move(data));
  };
  const Scenario never = with_probability(0), half = with_probability(0.5);
  PaperTerm formula{evaluate(never, design).cost.total()};
  for (const Warehouse& warehouse : design.warehouses) {
    Design own = design;
    std::erase_if(own.assignments, [&](const auto& row) { return row.primary != warehouse.site; });
    formula.added_by_failure.push_back(
        2 * (evaluate(half, own).cost.total() - evaluate(never, own).cost.total()));
  }
  return formula;
}

}  // namespace

Validation check_formula(const Model& plain, const Evaluation& formula, double total,
                         Workers& workers) {
  std::vector<Check> claims = cost_terms(plain.scenario, formula.cost, total);
  for (std::size_t w = 0; w < plain.warehouses(); ++w) {
    const std::string& site = plain.scenario.sites()[plain.network.warehouses[w].site].name;
    claims.push_back({"load " + site, "(14)", formula.loads[w].expected()});
    claims.back().warehouse = w;
  }
  const std::vector<PaperTerm> terms = paper_terms(plain);
  const FailureSample sample = sample_failures(plain, workers);
  Validation validation{.trials = sample.trials};
  for (std::size_t k = 0; k < claims.size(); ++k) {
    Check& check = validation.checks.emplace_back(
        check_term(terms[k], sample, claims[k].expected,
                   false_alarm_rate / static_cast<double>(claims.size())));
    check.name = claims[k].name;
    check.equation = claims[k].equation;
    check.warehouse = claims[k].warehouse;
    validation.passed = validation.passed && check.passed;
  }
  return validation;
}

ProbabilityDraws check_draws(const Model& model, const Design& design, Workers& workers) {
  const std::uint64_t draws = model.options.probability_draws;
  const std::uint64_t trials_per_draw = std::max(min_trials_per_draw, trials_for_all_draws / draws);
  Options options = plain_options(model.options);
  options.probability_draws = draws;
  const PaperTerm total = paper_terms(model)[cost_terms(model.scenario, {}, 0).size() - 1];
  const FailureModel failures = model.failures({});
  const PaperTerm formula = formula_in_probabilities(model.scenario, design);
  const FailureRange& range = model.scenario.settings().failure;
  ProbabilityDraws result{.min = range.min, .max = range.max};
  result.draws.resize(draws);

  const Schedule schedule(options);
  PerWorker<FailureSampler> samplers(
      workers, [&] { return std::make_unique<FailureSampler>(model.scenario, failures, options); });
  workers.run(draws, [&](std::size_t index, std::size_t worker) {
    TrialRange held = schedule.segment(index);
    held.last = std::min(held.last, held.first + trials_per_draw);
    FailureSample sample{held.size(), count_failures(samplers[worker], schedule, held, workers)};
    double expected = formula.normal;
    for (std::size_t w = 0; w < model.warehouses(); ++w) {
      sample.probability.push_back(
          drawn_probability(model.scenario, design.warehouses[w].site, options.seed, index) *
          failures.factors[w].own);
      expected += sample.probability[w] * formula.added_by_failure[w];
    }
    const Check check =
        check_term(total, sample, expected, false_alarm_rate / static_cast<double>(draws));
    result.draws[index] = {.failure_probability = std::move(sample.probability),
                           .formula_cost = expected,
                           .paper_mean = check.observed,
                           .z = check.z,
                           .passed = check.passed};
  });
  result.passed = std::ranges::all_of(result.draws, &ProbabilityDraw::passed);
  return result;
}

}  // namespace redoubt::simulate
