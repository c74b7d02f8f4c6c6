#include "simulate/report/report.hpp"

#include <fmt/core.h>

#include "cli/inputs.hpp"
#include "report/findings.hpp"

namespace redoubt::cli {
namespace {

Exit run_report_command(const Arguments& arguments) {
  const std::vector<simulate::Results> designs = read_result_files(arguments);
  const std::string& output = arguments.text("--output");
  simulate::write_report(output, designs);

  if (arguments.json()) {
    print_json(study::report_document(designs, output));
  } else {
    for (const auto& [topic, text] : findings(simulate::report::Lineup(designs)).all())
      print_paragraph(fmt::format("{}: {}", topic, text));
    fmt::print("\nWrote {}\n", output);
  }
  return Exit::done;
}

}  // namespace

Command report_command() {
  return {"report",
          120,
          "Write a risk report, as one web page that opens offline",
          {result_files_parameter, output_parameter("FILE.html", "Page to write")},
          {"redoubt report results.h5 -o report.html",
           "redoubt report results.h5 recommended.h5 -o report.html"},
          run_report_command};
}

}  // namespace redoubt::cli
