#pragma once

#include <memory>

#include "python/native/call.hpp"
#include "python/native/tables.hpp"

// How Python's objects are read, written and taken apart. A function that reads a design takes its
// own copy of the scenario, since warnings about the design become the scenario's assumptions.

namespace redoubt::python {

using simulate::Results;
using study::Sentences;
using study::Study;
using SharedResults = std::shared_ptr<Results>;

/// With the reader's warnings and notes.
std::tuple<Scenario, Sentences, Sentences> read_scenario(Call& call);
Scenario changed_scenario(Call& call, const Scenario& scenario);
WrittenTables scenario_tables(Call& call, const Scenario& scenario);
void write_scenario(Call& call, const Scenario& scenario);

WrittenTables design_tables(const Scenario& scenario, const Design& design);
/// With the design's label.
std::pair<WrittenTables, std::string> read_design(Call& call, Scenario scenario);
void write_design(Call& call, Scenario scenario);

/// With the document that `simulate` would print.
std::pair<std::string, SharedResults> read_results(Call& call);
void write_results(Call& call, const Results& results);
void write_page(Call& call, const std::string& page);

/// Returns the folder that it went into.
std::string write_study(Call& call, const Scenario& scenario, Study study);
/// Each design with its folder.
std::vector<std::pair<std::string, WrittenTables>> study_designs(const Study& study,
                                                                 const Scenario& scenario);
/// The folder of the design with the role of this name, and empty if there is none.
std::string folder_of_role(const Study& study, const std::string& role);
/// The name, the document and the results of each design. The results keep the study alive.
std::vector<std::tuple<std::string, std::string, SharedResults>> study_results(
    const std::shared_ptr<Study>& study);

}  // namespace redoubt::python
