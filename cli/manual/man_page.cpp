#include <fmt/core.h>

#include "cli/manual/manual.hpp"
#include "common/io/text.hpp"
#include "common/version.hpp"

namespace redoubt::cli {
namespace {

constexpr std::string_view man_opening = R"(.nh
.ad l
.SH NAME
redoubt \- plan warehouses and their backups, and show what failures really cost
.SH SYNOPSIS
.B redoubt
.I command
.RI [ arguments ]
.RB [ \-\-json ]
.SH DESCRIPTION
Redoubt decides where to build warehouses, and which primary and which backup serves each branch,
when warehouses can fail. It then simulates failures to show what a design really costs.
A scenario or a design is a folder of CSV tables or one .xlsx workbook.
.PP
With \fB\-\-json\fR, a command prints one JSON document in place of its summary.
Progress and warnings go to standard error.
.SH COMMANDS
)";

constexpr std::string_view man_closing = R"(.SH EXIT STATUS
.IP 0
Done.
.IP 1
\fBvalidate\fR or \fBevaluate\fR found a violation.
.IP 2
Bad input or usage.
.IP 3
No feasible design exists, or none was found in time.
.IP 4
A write failed, or an internal error.
.IP 130
Interrupted.
.SH FILES
These lie below the installation prefix, which is /usr for the Debian package.
.TP
.I share/redoubt/scenarios
The bundled scenarios. An input such as scenarios/canada is taken from here when the current folder
has no such path.
.TP
.I share/doc/redoubt
The manual, with the file formats and the model.
)";

/// Escapes `text` as one line of a man page.
std::string roff(std::string text) {
  io::replace_all(text, "\\", "\\e");
  io::replace_all(text, "-", "\\-");
  io::replace_all(text, "'", "\\(aq");
  io::replace_all(text, "\n", " ");
  return "\\&" + text;
}

std::string man_section(const Command& command) {
  std::string usage = "redoubt " + command.name;
  std::string entries;
  for (const Parameter& parameter : command.parameters) {
    const std::string value = parameter.value.empty() ? "" : ' ' + parameter.value;
    if (!parameter.name.starts_with('-')) {
      usage += fmt::format(" {}{}", parameter.name, parameter.repeatable ? "..." : "");
    } else if (parameter.required) {
      usage +=
          fmt::format(" {}{}", parameter.alias.empty() ? parameter.name : parameter.alias, value);
    }
    const std::string names =
        parameter.alias.empty() ? parameter.name : parameter.alias + ", " + parameter.name;
    entries +=
        fmt::format(".TP\n\\fB{}\\fI{}\\fR\n{}\n", roff(names), roff(value), roff(parameter.help));
  }
  std::string text =
      fmt::format(".SS {}\n{}.\n{}.PP\nExamples:\n", roff(usage), roff(command.summary), entries);
  for (const std::string& example : command.examples)
    text += fmt::format(".IP\n{}\n", roff(example));
  return text;
}

}  // namespace

std::string man_page(const std::vector<Command>& commands) {
  std::string text = fmt::format(".TH REDOUBT 1 \"\" \"redoubt {}\" \"User Commands\"\n{}",
                                 version(), man_opening);
  for (const Command& command : commands) text += man_section(command);
  return text.append(man_closing);
}

}  // namespace redoubt::cli
