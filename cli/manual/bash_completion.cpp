#include <fmt/core.h>

#include <algorithm>

#include "cli/manual/manual.hpp"

namespace redoubt::cli {
namespace {

/// A format string for the script. Where it offers no word, `-o default` has bash offer file names.
constexpr std::string_view completion_script =
    R"(# Bash completion for redoubt, generated from its table of commands.
_redoubt() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} words=
  if ((COMP_CWORD == 1)); then
    words='{}--help --version'
  elif [[ $current == -* ]]; then
    case ${{COMP_WORDS[1]}} in
{}    esac
  else
    case "${{COMP_WORDS[1]}} ${{COMP_WORDS[COMP_CWORD - 1]}}" in
{}    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}}
complete -o default -F _redoubt redoubt
)";

}  // namespace

std::string bash_completion(const std::vector<Command>& commands) {
  std::string names;
  std::string option_cases;
  std::string value_cases;
  for (const Command& command : commands) {
    names += command.name + ' ';
    std::string options;
    for (const Parameter& parameter : command.parameters) {
      if (!parameter.name.starts_with('-')) continue;
      options += parameter.name + ' ';
      // A value such as "single|split" lists the choices.
      std::string choices = parameter.value;
      if (choices.find('|') == std::string::npos || choices.find('.') != std::string::npos)
        continue;
      std::ranges::replace(choices, '|', ' ');
      value_cases +=
          fmt::format("      '{} {}') words='{}' ;;\n", command.name, parameter.name, choices);
    }
    option_cases += fmt::format("      {}) words='{}--json --help' ;;\n", command.name, options);
  }
  return fmt::format(completion_script, names, option_cases, value_cases);
}

}  // namespace redoubt::cli
