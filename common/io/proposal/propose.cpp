#include <fmt/format.h>

#include "common/io/names.hpp"
#include "common/io/proposal/plan.hpp"
#include "common/io/staged_file.hpp"

namespace redoubt {
namespace io {
namespace {

constexpr double default_period_days = 30;

/// The TOML for `key = { field = value, ... }`. `text` formats each value. Empty without entries.
template <class Entries, class Text>
std::string inline_table(std::string_view key, const Entries& entries, Text text) {
  std::vector<std::string> parts;
  parts.reserve(entries.size());
  for (const auto& [field, value] : entries)
    parts.push_back(fmt::format("{} = {}", field_name(field), text(value)));
  if (parts.empty()) return "";
  const std::string line = fmt::format("{} = {{ {} }}\n", key, fmt::join(parts, ", "));
  // An inline table cannot be broken over lines.
  constexpr std::size_t longest_line = 100;
  return line.size() <= longest_line
             ? line
             : fmt::format("{}.{}\n", key, fmt::join(parts, fmt::format("\n{}.", key)));
}

std::string section_text(const std::string& name, const Role& role,
                         const std::filesystem::path& folder) {
  const std::filesystem::path& file = role.table->file;
  // The file itself may be a link to the latest export, so only its folder is resolved.
  const auto relative = proximate(absolute(file).parent_path(), folder) / file.filename();
  std::string text = fmt::format("\n[tables.{}]\nfile = {}\n", name, toml_text(relative.string()));
  if (!role.table->sheet.empty()) text += fmt::format("sheet = {}\n", toml_text(role.table->sheet));
  text += inline_table("columns", role.columns, [](const ColumnProfile* column) {
    return toml_text(column != nullptr ? column->heading : "");
  });
  text += inline_table("scale", role.scale, std::identity());
  text += inline_table("fill", role.fill, toml_text);
  if (!role.skip_rows.empty())
    text += fmt::format("skip_rows = [{}]\n", fmt::join(role.skip_rows, ", "));
  if (name == "sites")
    text += "# Each site may be chosen or not. To keep them all, fill status with \"open\".\n";
  return text;
}

/// The content of scenario.toml in `folder`.
std::string settings_text(const Plan& plan, const std::filesystem::path& folder) {
  std::string text =
      "# Money, demand and capacity are for one period. A figure marked (placeholder) is made up:\n"
      "# write your own number in its place. Paths start from this file.\n\n";
  for (const auto& [key, value, remark, active] : plan.settings)
    text += fmt::format("{:<42} # {}\n", fmt::format("{}{} = {}", active ? "" : "# ", key, value),
                        remark);
  for (const auto& [name, role] : plan.roles) text += section_text(name, role, folder);
  if (plan.new_files.contains("candidates.csv"))
    text += "\n[tables.candidates]\nfile = \"candidates.csv\"\n";
  return text;
}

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

/// Reads the tables with the plan so far, makes up what they lack, and writes all files. Problems
/// in the tables are ignored here, since reading the finished scenario reports them.
void complete_plan(Plan& plan, const std::filesystem::path& folder,
                   const ProposalRequest& request) {
  write_file(folder / "scenario.toml", settings_text(plan, folder));
  Problems problems;
  TableSet tables({folder}, problems);
  ScenarioBuilder builder{tables, problems};
  read_tables(builder);
  plan_figures(plan, builder, request.candidates);
  plan_corrections(plan, builder);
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
  if (!plan.roles.contains("demand") && !plan.roles.contains("branches")) {
    throw InputError(fmt::format(
        "none of the files shows a demand: a column such as Quantity, beside one such as Customer "
        "or "
        "City{}{}",
        plan.proposal.undecided.empty() ? "" : "\n  ", fmt::join(plan.proposal.undecided, "\n  ")));
  }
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
