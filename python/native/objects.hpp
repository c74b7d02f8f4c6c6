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
/// The folder name and tables of each design of the study, including its sensitivity cases.
std::vector<std::pair<std::string, WrittenTables>> study_designs(const Study& study,
                                                                 const Scenario& scenario);
/// The folder of the design whose role is `role`, such as "recommended". Empty if there is none.
std::string folder_of_role(const Study& study, const std::string& role);
/// The name, the document and the results of each design. The results keep the study alive.
std::vector<std::tuple<std::string, std::string, SharedResults>> study_results(
    const std::shared_ptr<Study>& study);

/// Switches this thread to the "C" locale for the object's lifetime. In the locale that Python has
/// set, libxlsxwriter might write numbers with decimal commas.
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
/// Adds the functions that run the jobs of study/jobs/. Most return the job's JSON document.
void define_jobs(py::module_& module);
/// Adds the functions that read and write scenarios, designs, results and studies. A function that
/// reads a design copies the scenario, since reading adds notices to the scenario.
void define_object_functions(py::module_& module);

}  // namespace redoubt::python
