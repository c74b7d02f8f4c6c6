#include <fmt/core.h>

#include "cli/command.hpp"
#include "report/findings.hpp"

namespace redoubt::cli {

Command report_command() {
  const auto print_report = [](const study::Outcome& outcome) {
    const auto& report = std::get<study::ReportOutcome>(outcome);
    for (const auto& [topic, text] : report.design_set->findings().all())
      print_paragraph("{}: {}", topic, text);
    fmt::print("\nWrote {}\n", report.path);
  };
  return {"report",
          120,
          "Write a risk report, as one web page that opens offline",
          {result_files_parameter, output_parameter("FILE.html", "Page to write")},
          {"redoubt report results.h5 -o report.html",
           "redoubt report results.h5 recommended.h5 -o report.html"},
          print_report};
}

}  // namespace redoubt::cli
