#include "study/jobs/jobs.hpp"

#include "common/io/staged_file.hpp"
#include "simulate/store/result_file.hpp"
#include "study/requests/inputs.hpp"

namespace redoubt::study {
namespace {

/// Replaces each blank or repeated label with the name of the design's file. `paths` has one entry
/// for each design, which is empty if the design came from memory.
void label_by_files(std::vector<simulate::Results>& designs,
                    const std::vector<std::string>& paths) {
  std::map<std::string, int> labels, stems;
  for (const simulate::Results& design : designs) ++labels[design.label];
  for (const std::string& path : paths) ++stems[std::filesystem::path(path).stem().string()];
  for (std::size_t k = 0; k < designs.size(); ++k) {
    std::string& label = designs[k].label;
    if (paths[k].empty() || (!label.empty() && labels[label] == 1)) continue;
    const std::string stem = std::filesystem::path(paths[k]).stem().string();
    label = stems[stem] == 1 ? stem : paths[k];
    designs[k].role = simulate::role_of_label(label);
  }
}

/// The labelled results to report on, from `request.reported` and the result files in `files`.
std::vector<simulate::Results> load_results(const Request& request) {
  const Sentences files = request.texts("files");
  protect_result_files(request, files);
  std::vector<ReportedDesign> reported = request.reported;
  if (reported.empty()) reported.resize(files.size());
  std::vector<simulate::Results> designs;
  Sentences paths;
  std::size_t next_file = 0;
  for (const auto& [results, label] : reported) {
    paths.push_back(results ? "" : files.at(next_file++));
    designs.push_back(results ? simulate::Results(*results) : simulate::read_results(paths.back()));
    if (label.empty()) continue;
    designs.back().label = label;
    designs.back().role = simulate::role_of_label(label);
  }
  label_by_files(designs, paths);
  return designs;
}

}  // namespace

ReportOutcome report_job(const Request& request, FrontEnd& /*front_end*/) {
  std::vector<simulate::Results> designs = load_results(request);
  auto design_set = std::make_unique<const DesignSet>(designs);
  std::string page = page_of(*design_set);
  if (request.has("output")) write_file(request.text("output"), page);
  return {std::move(designs), std::move(design_set), std::move(page),
          request.text_or_empty("output")};
}

ExportOutcome export_job(const Request& request, FrontEnd& /*front_end*/) {
  const std::vector<simulate::Results> designs = load_results(request);
  const DesignSet design_set(designs);
  auto tables = exported_tables(design_set, designs[0]);
  if (request.has("output")) write_tables(request.text("output"), tables);
  return {std::move(tables), request.text_or_empty("output")};
}

}  // namespace redoubt::study
