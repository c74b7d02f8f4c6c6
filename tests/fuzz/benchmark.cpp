// Text in either public format must be refused as bad input, or give a valid scenario.

#include <cstdint>

#include "common/errors.hpp"
#include "common/scenario_invariants.hpp"
#include "optimize/instances/benchmark_formats.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using redoubt::optimize::BenchmarkFormat;
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  for (const auto format : {BenchmarkFormat::orlib, BenchmarkFormat::holmberg}) {
    for (const auto capacity : {std::optional<double>(), std::optional(5.0)}) {
      redoubt::ScenarioData scenario;
      try {
        scenario = parse_benchmark(format, text, "fuzz", capacity);
      } catch (const redoubt::InputError&) {
        continue;
      }
      check_invariants(scenario);
    }
  }
  return 0;
}
