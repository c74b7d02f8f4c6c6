#include "study/jobs/jobs.hpp"

#include <functional>

#include "common/io/names.hpp"

namespace redoubt::study {
namespace {

using Job = std::function<Outcome(const Request&, FrontEnd&)>;

const std::map<std::string, Job>& job_table() {
  static const std::map<std::string, Job> table{
      {"check", check_job},
      {"compare", compare_job},
      {"evaluate", evaluate_job},
      {"export", export_job},
      {"export_model", export_model_job},
      {"frontier", frontier_job},
      {"generate", generate_job},
      {"import", import_job},
      {"init", init_job},
      {"merge", merge_job},
      {"optimize", optimize_job},
      {"propose", propose_job},
      {"replay", replay_job},
      {"report", report_job},
      {"run", run_study_job},
      {"sensitivity", sensitivity_job},
      {"simulate", simulate_job},
      {"stress", stress_job},
      {"validate", validate_job},
  };
  return table;
}

}  // namespace

std::vector<std::string> job_names() {
  std::vector<std::string> names;
  for (const auto& [name, job] : job_table()) names.push_back(name);
  return names;
}

Outcome run_job(const std::string& name, const Request& request, FrontEnd& front_end) {
  const auto found = job_table().find(name);
  if (found == job_table().end())
    throw InputError("there is no job " + in_quotes(name) + suggestion(name, job_names()));
  return found->second(request, front_end);
}

std::string document_of(const Outcome& outcome) {
  return std::visit([](const auto& found) { return found.document(); }, outcome);
}

void FrontEnd::watch(optimize::Options& options) {
  options.cbc_program = cbc_program;
  options.should_stop = stop_check();
  options.on_progress = std::bind_front(&FrontEnd::on_search_progress, this);
}

simulate::Control FrontEnd::control(const Request& request) {
  return {request.threads(), stop_check(), std::bind_front(&FrontEnd::on_trials, this)};
}

}  // namespace redoubt::study
