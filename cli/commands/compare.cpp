#include <fmt/core.h>

#include <set>

#include "cli/summaries/summaries.hpp"
#include "study/requests/inputs.hpp"

namespace redoubt::cli {
namespace {

/// Each design's folder or workbook name, or all the full paths if two names are equal.
std::vector<std::string> distinct_labels(const std::vector<std::string>& paths) {
  std::vector<std::string> labels;
  labels.reserve(paths.size());
  for (const std::string& path : paths) labels.push_back(study::design_label({path}));
  return std::set(labels.begin(), labels.end()).size() == labels.size() ? labels : paths;
}

void print_differences(const simulate::ComparedDesign& design) {
  Rows rows{{"", "Difference", "95% confidence", ""}};
  const auto add = [&](const char* name, const simulate::Difference& difference, auto format) {
    const auto show = [&](double value) {
      return (value < 0 ? "-" : "+") + format(std::abs(value));
    };
    const char* reading = difference.low() > 0 ? "higher" : "no clear difference";
    rows.push_back({name, show(difference.estimate),
                    show(difference.low()) + " to " + show(difference.high()),
                    difference.high() < 0 ? "lower" : reading});
  };
  const auto points = [](double share) { return format_amount(100 * share); };
  add("Realized mean", design.mean, format_amount);
  add("CVaR 0.95", design.cvar[0], format_amount);
  add("CVaR 0.99", design.cvar[1], format_amount);
  add("Shortage probability, % points", design.shortage_probability, points);
  add("Fill rate, % points", design.fill_rate, points);
  print_table(rows, "lrrl");
}

void print_comparison(const study::Outcome& outcome) {
  const auto& [scenario, options, paths, compared] = std::get<study::CompareOutcome>(outcome);
  const std::vector<std::string> labels = distinct_labels(paths);
  print_paragraph("All designs meet the same " + run_phrase(options, options.trials) + ".");
  Rows rows{{"", "", "", "", "", "Shortage"},
            {"Design", "Formula cost", "Realized mean", "CVaR 0.95", "CVaR 0.99", "probability",
             "Fill rate"}};
  for (std::size_t k = 0; k < compared.size(); ++k) {
    const simulate::Summary& summary = compared[k].summary;
    rows.push_back(
        {labels[k],
         format_amount(compared[k].formula.total() * static_cast<double>(options.periods)),
         format_amount(summary.mean), format_amount(summary.tails[0].cvar),
         format_amount(summary.tails[1].cvar), format_percent(summary.shortage_probability),
         format_percent(summary.fill_rate)});
  }
  fmt::print("\n");
  print_table(rows, "lrrrrrr");
  for (std::size_t k = 1; k < compared.size(); ++k) {
    fmt::print("\n");
    print_paragraph("{} against {}, trial by trial:", labels[k], labels[0]);
    print_differences(compared[k]);
  }
  print_notices(scenario);
}

}  // namespace

Command compare_command() {
  std::vector<Parameter> parameters{
      scenario_parameter,
      {.name = "DESIGN", .help = "Designs; each is set against the first", .repeatable = true}};
  parameters.insert(parameters.end(), sampling_parameters.begin(), sampling_parameters.end());
  parameters.push_back(threads_parameter);
  return {"compare",
          100,
          "Set designs side by side on the same sampled failures",
          parameters,
          {"redoubt compare scenarios/canada scenarios/designs/canada-cheapest "
           "scenarios/designs/canada-n-1"},
          print_comparison};
}

}  // namespace redoubt::cli
