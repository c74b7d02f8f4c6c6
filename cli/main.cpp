#include <fmt/core.h>

#include <cstdio>
#include <exception>
#include <new>

#include "cli/summaries/summaries.hpp"
#include "common/errors.hpp"

namespace redoubt::cli {
namespace {

/// Warns if a launcher started several processes that would each write the same output.
void warn_if_repeated(const Invocation& invocation) {
  const long tasks = simulate::current_launch().tasks;
  if (tasks <= 1 || invocation.command->name == "simulate" || !invocation.arguments.has("--output"))
    return;
  warn(fmt::format(
      "only `simulate` shares its work, so each of the {} tasks does all of this; start one, or "
      "give each an output of its own",
      tasks));
}

/// Returns a search's exit code. If no design was found, prints the reason on standard error.
Exit end_search(const optimize::Result& result) {
  if (interrupted()) return Exit::interrupted;
  if (result.design) return Exit::done;
  std::fflush(stdout);
  fmt::print(stderr, "redoubt: {}\n", solver_verdict(result));
  return Exit::no_design;
}

Exit exit_code_of(const study::Outcome& outcome) {
  if (const auto* found = std::get_if<study::EvaluateOutcome>(&outcome))
    return found->evaluation.feasible() ? Exit::done : Exit::violation;
  if (const auto* found = std::get_if<study::ValidateOutcome>(&outcome))
    return found->verdict.validation.passed ? Exit::done : Exit::violation;
  if (const auto* found = std::get_if<study::RunOutcome>(&outcome))
    return end_search(found->study.last_search());
  if (const auto* found = std::get_if<study::FrontierOutcome>(&outcome))
    return end_search(found->study.cheapest);
  if (const auto* found = std::get_if<study::OptimizeOutcome>(&outcome)) {
    // RLM* is done once it has a relaxed solution.
    const bool relaxed = found->method == optimize::Method::rlm_star && found->by_formula &&
                         found->by_formula->relaxation;
    if (found->result() != nullptr && !relaxed) return end_search(*found->result());
  } else if (!std::holds_alternative<study::SensitivityOutcome>(outcome)) {
    return Exit::done;
  }
  return interrupted() ? Exit::interrupted : Exit::done;
}

Exit run_command(const Command& command, study::Request arguments) {
  Terminal terminal(arguments);
  arguments.warn = std::bind_front(&Terminal::warn, &terminal);
  const std::string job =
      command.choose_job ? command.choose_job(arguments, terminal) : command.name;
  try {
    const study::Outcome outcome = study::run_job(job, arguments, terminal);
    terminal.clear_progress();
    if (!terminal.team().leads()) return Exit::done;
    if (arguments.has("--json")) {
      std::puts(study::document_of(outcome).c_str());
    } else {
      command.print_summary(outcome);
    }
    return exit_code_of(outcome);
  } catch (const study::RefusedScenario& refusal) {
    if (arguments.has("--json")) std::puts(refusal.document.c_str());
    throw;
  }
}

Exit fail_with(Exit code, std::string_view prefix, const char* message) {
  std::fputs(fmt::format("redoubt: {}{}\n", prefix, with_flags(message)).c_str(), stderr);
  return code;
}

/// Parses and runs the command line, and turns any exception into a message and an exit code.
Exit run_guarded(int argc, const char* const* argv) {
  try {
    const std::vector<Command> commands = all_commands();
    const auto invocation = parse_command_line(commands, argc, argv);
    if (invocation) warn_if_repeated(*invocation);
    const Exit code =
        invocation ? run_command(*invocation->command, invocation->arguments) : Exit::done;
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0) {
      throw WriteError("cannot write to standard output");
    }
    return code;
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
