#include "cli/command.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <span>

#include <CLI/CLI.hpp>

#include "common/errors.hpp"
#include "common/io/names.hpp"
#include "common/io/text.hpp"
#include "common/version.hpp"

namespace redoubt::cli {
namespace {

/// CLI11 reads "[a,b]" as a list, gives "{}", "%%" and "++" meanings of their own, and takes the
/// next word for "--name=". To prevent that, this character is appended to such words for parsing.
constexpr char literal_mark = '\1';

/// Appends `literal_mark` to a word that CLI11 would otherwise not take literally.
std::string marked(const std::string& word) {
  const bool special = word.ends_with(']') || word.ends_with("{}") || word.ends_with("%%") ||
                       word == "++" || (word.starts_with("--") && word.ends_with('='));
  return special ? word + literal_mark : word;
}

std::string unmarked(std::string text) {
  std::erase(text, literal_mark);
  return text;
}

bool is_flag(const Parameter& parameter) {
  return parameter.name.starts_with('-') && parameter.value.empty();
}

bool flag_is_on(const std::string& name, const std::string& value) {
  const std::string word = name_key(value);
  if (io::is_among(word, "true yes on 1")) return true;
  if (io::is_among(word, "false no off 0")) return false;
  throw InputError(fmt::format("{}: \"{}\" is neither true nor false", name, value));
}

std::vector<Parameter> with_json(std::vector<Parameter> parameters) {
  parameters.push_back({"--json", "", "Print one JSON document in place of the summary"});
  return parameters;
}

void declare_parameter(CLI::App& app, const Parameter& parameter) {
  const bool positional = !parameter.name.starts_with('-');
  const std::string names =
      parameter.alias.empty() ? parameter.name : parameter.alias + ',' + parameter.name;
  if (is_flag(parameter)) {
    app.add_flag(names, parameter.help);
    return;
  }
  CLI::Option* option = app.add_option(names, CLI::callback_t{}, parameter.help);
  option->type_name(parameter.value)->required(positional || parameter.required);
  if (parameter.repeatable) {
    option->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
    if (positional || parameter.value.ends_with("...")) option->expected(1, -1)->allow_extra_args();
  }
}

/// Adds the subcommand to `app`. Its options are added only if its name is among `words`, the
/// command line, since declaring all options would take a tenth of a short command's time.
void declare_command(CLI::App& app, const Command& command, std::span<const char* const> words) {
  CLI::App* sub = app.add_subcommand(command.name, command.summary);
  if (std::ranges::count(words, command.name) == 0) return;
  for (const Parameter& parameter : with_json(command.parameters))
    declare_parameter(*sub, parameter);
  sub->footer(fmt::format("Examples:\n  {}", fmt::join(command.examples, "\n  ")));
}

/// Returns `value`, or the installed copy's path for an input such as scenarios/canada that the
/// current folder lacks. That makes every example work from anywhere.
std::string local_or_bundled(const Parameter& parameter, const std::string& value) {
  namespace fs = std::filesystem;
  const std::string& kind = parameter.value.empty() ? parameter.name : parameter.value;
  const bool is_input = parameter.name == "--hazards" || parameter.name == "--data" ||
                        (parameter.name != "--output" &&
                         (kind.starts_with("SCENARIO") || kind.starts_with("DESIGN")));
  std::error_code error;
  if (!is_input || !value.starts_with("scenarios/") || fs::exists(value, error)) return value;
  const fs::path program = fs::read_symlink("/proc/self/exe", error);
  const fs::path bundled =
      (program.parent_path() / REDOUBT_DATA_FROM_PROGRAM / value).lexically_normal();
  if (error || !fs::exists(bundled, error)) return value;
  fmt::print(stderr, "Using {}\n", bundled.string());
  return bundled.string();
}

study::Request collect_arguments(const CLI::App& app, const Command& command) {
  study::Request arguments({}, as_flag, warn);
  for (const Parameter& parameter : with_json(command.parameters)) {
    const CLI::Option* option = app.get_option(parameter.name);
    if (option->count() > 1 && !parameter.repeatable && parameter.name != "--json") {
      throw InputError(fmt::format("{} is given more than once", parameter.name));
    }
    if (option->count() == 0) continue;
    if (is_flag(parameter) && !flag_is_on(parameter.name, unmarked(option->results().back())))
      continue;
    const std::string& key = parameter.key.empty() ? parameter.name : parameter.key;
    for (const std::string& word : option->results())
      arguments.add(key, local_or_bundled(parameter, unmarked(word)));
  }
  return arguments;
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
  for (const Command& command : commands) declare_command(app, command, std::span(argv, argc));

  try {
    std::vector<std::string> last_first;
    for (int k = argc - 1; k > 0; --k) last_first.push_back(marked(argv[k]));
    app.parse(last_first);
  } catch (const CLI::Success& request) {
    app.exit(request);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    const auto chosen = app.get_subcommands();
    throw InputError(fmt::format("{}\nSee: redoubt {}--help", unmarked(error.what()),
                                 chosen.empty() ? "" : chosen.front()->get_name() + ' '));
  }
  for (const Command& command : commands) {
    const CLI::App* sub = app.get_subcommand(command.name);
    if (sub->parsed()) return Invocation{&command, collect_arguments(*sub, command)};
  }
  throw InputError("a command is needed\n\n" + app.help());
}

}  // namespace redoubt::cli
