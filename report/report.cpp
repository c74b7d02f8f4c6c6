#include "simulate/report/report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "common/errors.hpp"
#include "common/format.hpp"
#include "common/io/staged_file.hpp"
#include "report/findings.hpp"
#include "report/output.hpp"
#include "report/page_parts.hpp"
#include "report/wording.hpp"

namespace redoubt::simulate {
namespace report {
namespace {

std::string as_html(std::string_view text) {
  std::string html;
  for (const char byte : text) {
    if (std::string_view("&<>\"'").find(byte) == std::string_view::npos) {
      html += byte;
    } else {
      html += fmt::format("&#{};", static_cast<int>(byte));
    }
  }
  return html;
}

/// Renders the findings as static HTML, so that they show in mail previews that run no script.
std::string findings_html(std::span<const Finding> list) {
  std::string html;
  for (const Finding& finding : list) {
    html += fmt::format("<div data-topic=\"{0}\"><dt>{0}</dt><dd>{1}</dd></div>\n",
                        as_html(finding.topic), as_html(finding.text));
  }
  return html;
}

/// The sentences under the title, which say what the report is about.
std::string scope_of(const DesignSet& design_set) {
  const Results& results = design_set.lead();
  const std::string period =
      results.period_days ? fmt::format(" A period is {} {}.", format_amount(*results.period_days),
                                        *results.period_days == 1 ? "day" : "days")
                          : "";
  const std::string& currency = facts_of(results).currency;
  return fmt::format("{} has {} for {}.{} Costs are in {}.",
                     design_set.recommended ? "The recommended design"
                     : design_set.designs.size() > 1
                         ? "The main design, " + named(design_set.names[0]) + ","
                         : "The design",
                     counted(results.warehouses.size(), "warehouse"),
                     counted(results.branches.size(), "branch", "branches"), period,
                     currency.empty() ? "the scenario’s own currency" : currency);
}

/// Replaces each {{name}} in `page` with its value. Marks inside a value are left as they are.
std::string fill_marks(std::string_view page,
                       const std::map<std::string_view, std::string>& values) {
  std::string filled;
  for (auto open = page.find("{{"); open != std::string_view::npos; open = page.find("{{")) {
    filled += page.substr(0, open);
    page.remove_prefix(open);
    const auto value = std::ranges::find_if(
        values, [&](const auto& entry) { return page.starts_with(entry.first); });
    filled += value == values.end() ? std::string_view("{") : value->second;
    page.remove_prefix(value == values.end() ? 1 : value->first.size());
  }
  return filled += page;
}

}  // namespace

std::string page_of(const DesignSet& design_set) {
  if (!has_report())
    throw Error(
        "this build has no report, since REDOUBT_REPORT was off; the tables can still be exported");
  const Results& main = design_set.designs[0];
  const std::string title = main.scenario_name.empty()
                                ? "Warehouse failure risk"
                                : "Warehouse failure risk: " + main.scenario_name;
  const Findings& found = design_set.findings();
  return fill_marks(page_template(), {{"{{title}}", as_html(title)},
                                      {"{{scope}}", as_html(scope_of(design_set))},
                                      {"{{notice}}", findings_html(found.notices)},
                                      {"{{findings}}", findings_html(found.headline)},
                                      {"{{details}}", findings_html(found.details)},
                                      {"{{data}}", page_data(design_set)}});
}

}  // namespace report

#ifdef REDOUBT_WITHOUT_REPORT
std::string_view report::page_template() { return ""; }
#endif

bool has_report() { return !report::page_template().empty(); }

void write_report(const std::filesystem::path& path, std::span<const Results> designs) {
  write_file(path, report_page(designs));
}

std::string report_page(std::span<const Results> designs) {
  return report::page_of(report::DesignSet(designs));
}

}  // namespace redoubt::simulate
