#pragma once

#include "python/native/objects.hpp"

// Each of these runs a job of study/jobs/ without the GIL. It returns the job's JSON document, with
// what Python keeps of the outcome.

namespace redoubt::python {

/// For the jobs whose document is all that Python keeps.
std::string document_job(Call& call, const std::string& name);
/// `optimize`. The tables are empty without a design.
std::pair<std::string, WrittenTables> design_job(Call& call);
/// `simulate` and `merge`.
std::pair<std::string, SharedResults> results_job(Call& call, const std::string& name);
/// `run`, `frontier` and `sensitivity`.
std::pair<std::string, Study> study_job(Call& call, const std::string& name);
/// `report`, with the page.
std::pair<std::string, std::string> page_job(Call& call);
/// `export`, which returns only the tables.
WrittenTables tables_job(Call& call);

}  // namespace redoubt::python
