// The jobs that make scenarios for testing: `generate` and `import`.

#include <fmt/core.h>

#include <filesystem>

#include "common/format.hpp"
#include "common/io/csv/text_file.hpp"
#include "optimize/instances/benchmark_formats.hpp"
#include "optimize/instances/generator.hpp"
#include "study/jobs/jobs.hpp"

namespace redoubt::study {
namespace {

std::string read_benchmark_text(const std::string& path, const WarningSink& warn) {
  constexpr std::size_t most_megabytes = 512;
  std::error_code unknown;
  if (std::filesystem::file_size(path, unknown) > most_megabytes << 20 && !unknown) {
    throw InputError(fmt::format("{}: is larger than the limit of {} MB", path, most_megabytes));
  }
  io::Problems problems(warn);
  io::TextFile file(path, io::examine_text_file(path, problems));
  std::string text;
  while (file.read(text)) {
  }
  return text;
}

/// Warns if demand exceeds capacity, a sign that the user named the wrong format. Parsing cannot
/// detect that, since OR-Library and Holmberg files hold equally many numbers.
void warn_if_implausible(const ScenarioData& data, const WarningSink& warn) {
  double capacity = 0;
  double demand = 0;
  for (const Site& site : data.sites) capacity += site.sizes.front().capacity;
  for (const Demand& wanted : data.demands) demand += wanted.quantity;
  if (demand <= capacity) return;
  warn(fmt::format("total demand, {}, exceeds total capacity, {}; is this the right format?",
                   format_amount(demand), format_amount(capacity)));
}

WrittenScenario write_to_output(const Request& request, ScenarioData data) {
  const std::string& path = request.text("output");
  write_scenario(path, data);
  return {Scenario(std::move(data)), path};
}

}  // namespace

WrittenScenario generate_job(const Request& request, FrontEnd& /*front_end*/) {
  using optimize::GeneratorOptions;
  GeneratorOptions options;
  options.sites = request.count("sites", 2, GeneratorOptions::max_sites).value_or(options.sites);
  options.branches =
      request.count("branches", 1, GeneratorOptions::max_branches).value_or(options.branches);
  options.products =
      request.count("products", 1, GeneratorOptions::max_products).value_or(options.products);
  options.seed = request.count("seed").value_or(options.seed);
  const auto& kinds = optimize::scenario_kind_names;
  options.kind = static_cast<optimize::ScenarioKind>(
      request.position_among("kind", {kinds.begin(), kinds.end()}));
  return write_to_output(request, optimize::generate_scenario(options));
}

WrittenScenario import_job(const Request& request, FrontEnd& /*front_end*/) {
  using optimize::BenchmarkFormat;
  const auto format = request.choice<BenchmarkFormat>(
      "FORMAT", {{"orlib", BenchmarkFormat::orlib}, {"holmberg", BenchmarkFormat::holmberg}});
  const auto capacity = request.number("capacity", {.above_min = true});
  const std::string& path = request.text("FILE");
  ScenarioData data =
      optimize::parse_benchmark(format, read_benchmark_text(path, request.warn), path, capacity);
  data.settings.name = std::filesystem::path(path).stem().string();
  warn_if_implausible(data, request.warn);
  return write_to_output(request, std::move(data));
}

}  // namespace redoubt::study
