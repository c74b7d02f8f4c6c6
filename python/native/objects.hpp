#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <clocale>

#include "python/native/call.hpp"
#include "python/native/tables.hpp"

namespace redoubt::python {

namespace py = pybind11;
using simulate::Results;
using study::Sentences;
using study::Study;
using SharedResults = std::shared_ptr<Results>;

WrittenTables design_tables(const Scenario& scenario, const Design& design);
/// Each design with its folder.
std::vector<std::pair<std::string, WrittenTables>> study_designs(const Study& study,
                                                                 const Scenario& scenario);
/// The folder of the design with the role of this name, and empty if there is none.
std::string folder_of_role(const Study& study, const std::string& role);
/// The name, the document and the results of each design. The results keep the study alive.
std::vector<std::tuple<std::string, std::string, SharedResults>> study_results(
    const std::shared_ptr<Study>& study);

/// The host may have set a locale, in which libxlsxwriter would write numbers with decimal commas.
class PlainLocale {
 public:
  PlainLocale() = default;
  PlainLocale(const PlainLocale&) = delete;
  PlainLocale& operator=(const PlainLocale&) = delete;
  ~PlainLocale() { ::freelocale(::uselocale(before_)); }

 private:
  locale_t before_ = ::uselocale(::newlocale(LC_ALL_MASK, "C", nullptr));
};

/// Defines a function of the module, which runs without the GIL.
void define(py::module_& module, const char* name, auto function) {
  module.def(name, function, py::call_guard<py::gil_scoped_release, PlainLocale>());
}
/// Each runs a job of study/jobs/, and returns its JSON document with what Python keeps of it.
void define_jobs(py::module_& module);
/// These read and write Python's objects. One that reads a design takes its own copy of the
/// scenario, since warnings about the design become the scenario's assumptions.
void define_object_functions(py::module_& module);

}  // namespace redoubt::python
