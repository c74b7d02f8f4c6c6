#include <fmt/core.h>

#include <cstdio>
#include <exception>
#include <new>
#include <string_view>

#include "cli/console.hpp"
#include "cli/interrupt.hpp"
#include "cli/parser.hpp"
#include "common/errors.hpp"
#include "simulate/run/team.hpp"

namespace redoubt::cli {
namespace {

void warn_if_repeated(const Invocation& invocation) {
  const long tasks = simulate::current_launch().tasks;
  if (tasks <= 1 || invocation.command->name == "simulate" || !invocation.arguments.has("--output"))
    return;
  warn(fmt::format(
      "only `simulate` shares its work, so each of the {} tasks does all of this; start one, or "
      "give each an output of its own",
      tasks));
}

Exit run_command(const Command& command, Arguments arguments) {
  Terminal terminal(arguments);
  arguments.warn = std::bind_front(&Terminal::warn, &terminal);
  const std::string job =
      command.choose_job ? command.choose_job(arguments, terminal) : command.name;
  try {
    const study::Outcome outcome = study::run_job(job, arguments, terminal);
    terminal.clear_progress();
    if (!terminal.team().leads()) return Exit::done;
    if (arguments.json()) {
      print_json(study::document_of(outcome));
    } else {
      command.print_summary(outcome);
    }
    return command.exit_code ? command.exit_code(outcome) : Exit::done;
  } catch (const study::RefusedScenario& refusal) {
    if (arguments.json()) print_json(refusal.document);
    throw;
  }
}

Exit dispatch(int argc, const char* const* argv) {
  const std::vector<Command> commands = all_commands();
  const auto invocation = parse_command_line(commands, argc, argv);
  if (invocation) warn_if_repeated(*invocation);
  const Exit code =
      invocation ? run_command(*invocation->command, invocation->arguments) : Exit::done;
  if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
    throw WriteError("cannot write to standard output");
  }
  return code;
}

Exit fail_with(Exit code, std::string_view prefix, const char* message) {
  std::fputs(fmt::format("redoubt: {}{}\n", prefix, with_flags(message)).c_str(), stderr);
  return code;
}

Exit run_guarded(int argc, const char* const* argv) {
  try {
    return dispatch(argc, argv);
  } catch (const InputError& error) {
    return fail_with(Exit::bad_input, "", error.what());
  } catch (const Interrupted& error) {
    return fail_with(Exit::interrupted, "", error.what());
  } catch (const Error& error) {
    return fail_with(Exit::failure, "", error.what());
  } catch (const std::bad_alloc&) {
    return fail_with(Exit::failure, "", "out of memory");
  } catch (const std::exception& error) {
    return fail_with(Exit::failure, "internal error: ", error.what());
  }
}

}  // namespace
}  // namespace redoubt::cli

int main(int argc, char** argv) {
  redoubt::cli::install_signal_handlers();
  return static_cast<int>(redoubt::cli::run_guarded(argc, argv));
}
