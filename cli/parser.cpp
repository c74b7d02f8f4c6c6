#include "cli/parser.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>

#include "common/errors.hpp"
#include "common/version.hpp"

namespace redoubt::cli {
namespace {

void declare_parameter(CLI::App& app, const Parameter& parameter) {
  const bool positional = !parameter.name.starts_with('-');
  const std::string names =
      parameter.alias.empty() ? parameter.name : parameter.alias + ',' + parameter.name;
  if (!positional && parameter.value.empty()) {
    app.add_flag(names, parameter.help);
    return;
  }
  CLI::Option* option = app.add_option(names, CLI::callback_t{}, parameter.help);
  option->type_name(parameter.value)->required(positional || parameter.required);
  if (parameter.repeatable) {
    option->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
    if (positional) option->expected(1, -1)->allow_extra_args();
  }
}

void declare_command(CLI::App& app, const Command& command) {
  CLI::App* sub = app.add_subcommand(command.name, command.summary);
  for (const Parameter& parameter : command.parameters) declare_parameter(*sub, parameter);
  declare_parameter(*sub, {"--json", "", "Print one JSON document in place of the summary"});
  sub->footer(fmt::format("Examples:\n  {}", fmt::join(command.examples, "\n  ")));
}

Arguments collect_arguments(const CLI::App& app, const Command& command) {
  Arguments::Values values;
  for (const Parameter& parameter : command.parameters) {
    const CLI::Option* option = app.get_option(parameter.name);
    if (option->count() > 1 && !parameter.repeatable) {
      throw InputError(fmt::format("{} is given more than once", parameter.name));
    }
    if (option->count() > 0) values[parameter.name] = option->results();
  }
  if (app.count("--json") > 0) values["--json"] = {"true"};
  return Arguments(std::move(values));
}

}  // namespace

std::optional<Invocation> parse_command_line(const std::vector<Command>& commands, int argc,
                                             const char* const* argv) {
  CLI::App app("Plans warehouses and their backups, and shows what failures really cost.",
               "redoubt");
  app.set_version_flag("--version", fmt::format("redoubt {}", version()));
  app.require_subcommand(0, 1);
  app.footer(
      "Examples:\n  redoubt run scenarios/canada -o out\n  redoubt optimize --help\n\n"
      "Exit codes: 0 done, 1 violation found, 2 bad input, 3 no design, 4 failure, "
      "130 interrupted");
  for (const Command& command : commands) declare_command(app, command);

  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    const auto chosen = app.get_subcommands();
    throw InputError(fmt::format("{}\nSee: redoubt {}--help", error.what(),
                                 chosen.empty() ? "" : chosen.front()->get_name() + ' '));
  }
  for (const Command& command : commands) {
    const CLI::App* sub = app.get_subcommand(command.name);
    if (sub->parsed()) return Invocation{&command, collect_arguments(*sub, command)};
  }
  throw InputError("a command is needed\n\n" + app.help());
}

}  // namespace redoubt::cli
