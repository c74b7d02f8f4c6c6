#include "study/requests/inputs.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>

#include "common/errors.hpp"

namespace redoubt::study {

namespace fs = std::filesystem;

WhatIf chosen_what_if(const Request& request) {
  WhatIf changes{request.scalings("scale"), request.texts("open"), request.texts("close")};
  if (changes.scalings.size() > request.inputs("scale").size())
    throw InputError(request.spelled("scale") + " takes one multiple, with a decimal point");
  return changes;
}

Scenario read_with_log(const io::Input& input, const NoticeSink& notify, ReadingLog* log) {
  if (log == nullptr) return io::scenario_from(input, notify, {});
  const auto on_notice = [&](const Notice& notice) {
    if (notice.severity() != Severity::info) log->warnings.push_back(notice.text);
    notify(log->notices.emplace_back(notice));
  };
  return io::scenario_from(input, on_notice,
                           [&](const std::string& note) { log->notes.push_back(note); });
}

Design load_design(const Request& request, Scenario& scenario, const std::string& name) {
  const io::Input& input = request.input(name);
  return io::design_from(input, scenario, notice_sink_for(request, scenario, input));
}

void refuse_scaled_hazards(const Request& request, const Scenario& scenario,
                           std::string_view cause) {
  if (std::ranges::count(scenario.provenance().what_if.scalings, Factor::hazards,
                         &Scaling::factor) > 0)
    throw InputError(
        fmt::format("{} cannot multiply hazards here, since {}", request.spelled("scale"), cause));
}

void require_hazards_if_scaled(const Request& request, const Scenario& scenario) {
  if (!request.has("hazards"))
    refuse_scaled_hazards(request, scenario, "none are given with " + request.spelled("hazards"));
}

std::vector<Hazard> load_hazards(const Request& request, Scenario& scenario) {
  require_hazards_if_scaled(request, scenario);
  if (!request.has("hazards")) return {};
  const io::Input& input = request.input("hazards");
  return scaled_hazards(
      io::hazards_from(input, scenario, notice_sink_for(request, scenario, input)),
      scenario.provenance().what_if);
}

void warn_of_copy(const Request& request, const Scenario& scenario) {
  refuse_scaled_hazards(request, scenario, "a copy of a scenario has none");
  if (!scenario.provenance().placeholders.empty())
    request.warn("the copy does not mark the placeholders");
  if (scenario.provenance().history)
    request.warn("the copy has the demand for one period, and not the dated lines");
}

void require_copyable(const Request& request, const Scenario& scenario) {
  if (!scenario.provenance().placeholders.empty())
    throw InputError("a copy would not mark the placeholders; replace them first");
  warn_of_copy(request, scenario);
}

std::string design_label(const io::Input& design) {
  if (design.held) return design.path;
  fs::path whole = fs::absolute(design.path).lexically_normal();
  if (!whole.has_filename()) whole = whole.parent_path();
  return (whole.extension() == ".xlsx" ? whole.stem() : whole.filename()).string();
}

void protect_result_files(const Request& request, const std::vector<std::string>& paths) {
  if (!request.has("output")) return;
  const fs::path output = request.text("output");
  std::error_code absent;
  const auto is_output = [&](const std::string& path) {
    return fs::equivalent(path, output, absent);
  };
  if (output.extension() != ".h5" && std::ranges::none_of(paths, is_output)) return;
  throw InputError(request.spelled("output", output.string()) +
                   ": that is a result file's name; choose another");
}

void require_writable(const fs::path& destination) {
  std::error_code ignored;
  fs::path folder = fs::absolute(destination, ignored);
  while (folder.has_relative_path() && !exists(folder, ignored)) folder = folder.parent_path();
  if (is_directory(folder, ignored) && ::access(folder.c_str(), W_OK) == 0) return;
  throw WriteError(fmt::format("cannot write {}: {} is not a folder that can be written to",
                               destination.string(), folder.string()));
}

}  // namespace redoubt::study
