#pragma once

#include "report/output.hpp"
#include "study/jobs/front_end.hpp"
#include "study/shared_work.hpp"

// The jobs that write results up. Each writes to `output`, if the request has one.

namespace redoubt::study {

struct ReportOutcome {
  std::vector<simulate::Results> designs;
  std::unique_ptr<const Lineup> lineup;  ///< Refers to `designs`.
  std::string page;
  std::string path;

  std::string document() const { return report_document(*lineup, path); }
};
ReportOutcome report_job(const Request& request, FrontEnd& front_end);

struct ExportOutcome {
  std::vector<simulate::report::Table> tables;
  std::string path;

  std::string document() const { return tables_document(names_of(tables), path); }
};
ExportOutcome export_job(const Request& request, FrontEnd& front_end);

}  // namespace redoubt::study
