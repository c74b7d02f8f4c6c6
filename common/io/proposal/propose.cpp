#include <fmt/format.h>

#include "common/io/names.hpp"
#include "common/io/proposal/plan.hpp"
#include "common/io/staged_file.hpp"

namespace redoubt {
namespace io {
namespace {

constexpr double default_period_days = 30;

void plan_period(Plan& plan, std::optional<double> days) {
  const auto has = [&](Field field) { return plan.gives("demand", field); };
  const bool within_years =
      has(Field::date) || has(Field::week) || has(Field::month) || has(Field::quarter);
  const bool dated = within_years || has(Field::year);
  const double default_days = within_years || !dated ? default_period_days : 365;
  plan.settings.push_back(
      {"period_days", fmt::format("{}", days.value_or(default_days)),
       dated ? "Dated lines are averaged over periods of this length." : "The days in a period.",
       dated || days});
  if (has(Field::date))
    plan.settings.push_back(
        {"date_order", "\"day-first\"", "Or month-first, where the dates do not show it.", false});
  if (!dated || days) return;
  plan.proposal.undecided.push_back(
      fmt::format("A period is {} days. Capacities and fixed costs must be for that long: set "
                  "period_days, or scale them.",
                  default_days));
}

void describe_tables(Plan& plan) {
  std::vector<std::string> lines;
  for (const auto& [name, role] : plan.roles) {
    plan.proposal.tables[name] = role.table->title;
    lines.push_back(
        fmt::format("{}: {}{}", name, role.table->title, role.matrix ? ", a matrix" : ""));
    auto& headings = plan.proposal.columns[name];
    for (const auto& [field, column] : role.columns) {
      if (column == nullptr) continue;
      headings[std::string(field_name(field))] = column->heading;
      lines.push_back(fmt::format("    {:<20} {}", field_name(field), in_quotes(column->heading)));
    }
    if (!role.skip_rows.empty())
      lines.push_back(
          fmt::format("    rows without a name are skipped: {}", fmt::join(role.skip_rows, ", ")));
  }
  if (plan.roles.contains("sites")) {
    plan.proposal.undecided.emplace_back(
        "Must your sites stay? Each may be chosen or not, unless its status or existing_size says "
        "so.");
  }
  plan.proposal.decided.insert(plan.proposal.decided.begin(), lines.begin(), lines.end());
}

void require_demand(const Plan& plan) {
  if (plan.roles.contains("demand") || plan.roles.contains("branches")) return;
  throw InputError(fmt::format(
      "none of the files shows a demand: a column such as Quantity, beside one such as Customer or "
      "City{}{}",
      plan.proposal.undecided.empty() ? "" : "\n  ", fmt::join(plan.proposal.undecided, "\n  ")));
}

/// Reads the tables with the plan so far, makes up what they lack, and writes all files. Problems
/// in the tables are ignored here, since reading the finished scenario reports them.
void complete_plan(Plan& plan, const std::filesystem::path& folder,
                   const ProposalRequest& request) {
  write_file(folder / "scenario.toml", settings_text(plan, folder));
  Problems problems;
  TableSet tables({folder}, problems);
  Draft draft{tables, problems};
  read_tables(draft);
  plan_figures(plan, draft, request.candidates);
  plan_corrections(plan, draft);
  if (plan.proposal.placeholders.empty()) {
    plan.proposal.undecided.emplace_back(
        "No demand could be read, so no sites, sizes or rates were made up. Settle what follows, "
        "and write them yourself; or mend the file and start again.");
  }
  std::vector<std::pair<std::string, std::string>> files(plan.new_files.begin(),
                                                         plan.new_files.end());
  files.emplace_back("scenario.toml", settings_text(plan, folder));
  write_files(folder, files);
}

}  // namespace
}  // namespace io

Proposal propose_scenario(const std::filesystem::path& folder, const ProposalRequest& request) {
  std::error_code error;
  const bool existed = exists(folder, error);
  if (io::names_workbook(folder) ||
      (existed && !(is_directory(folder, error) && is_empty(folder, error))))
    throw InputError(folder.string() + ": a scenario that points at files needs a new folder");
  io::Plan plan;
  for (const std::filesystem::path& file : request.files)
    std::ranges::move(io::profile_file(file), std::back_inserter(plan.profiles));
  plan_roles(plan);
  plan_columns(plan);
  io::require_demand(plan);
  io::plan_period(plan, request.period_days);
  plan_places(plan);
  try {
    io::complete_plan(plan, folder, request);
  } catch (const Error&) {
    remove(folder / "scenario.toml", error);
    if (!existed) remove(folder, error);
    throw;
  }
  io::describe_tables(plan);
  try {
    read_scenario(folder);
  } catch (const InputProblems& refusal) {
    plan.proposal.problems = refusal.listed();
  } catch (const InputError& refusal) {
    plan.proposal.problems = {refusal.what()};
  }
  return plan.proposal;
}

}  // namespace redoubt
