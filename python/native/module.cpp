// The module redoubt._core. python/redoubt/_core.pyi gives its types.

#include <array>
#include <cmath>

#include "common/io/problems.hpp"
#include "common/version.hpp"
#include "python/native/objects.hpp"
#include "python/native/pickles.hpp"

namespace redoubt::python {
namespace {

/// An array of doubles that Python reads without a copy. The pointer keeps the array's owner alive.
struct Numbers {
  std::shared_ptr<const std::vector<double>> values;
};

/// Converts to a Python string, replacing bytes that are not UTF-8, as a file's name may have.
py::str as_text(std::string_view text) {
  return py::reinterpret_steal<py::str>(
      PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "replace"));
}

py::list as_texts(const Sentences& sentences) {
  py::list list;
  for (const std::string& sentence : sentences) list.append(as_text(sentence));
  return list;
}

/// Moves the columns into a dict by heading: a list if a column has text, and else `Numbers`.
py::dict take_columns(WrittenTable& table) {
  const py::list texts = as_texts(table.texts);
  py::dict columns;
  for (WrittenColumn& column : table.columns) {
    if (!column.has_text) {
      columns[as_text(column.heading)] =
          Numbers{std::make_shared<std::vector<double>>(std::move(column.numbers))};
      continue;
    }
    py::list cells;
    for (std::size_t row = 0; row < column.codes.size(); ++row) {
      const double number = column.numbers[row];
      cells.append(column.codes[row] != WrittenColumn::no_text
                       ? py::object(texts[column.codes[row]])
                   : std::isnan(number) ? py::object(py::none())
                                        : py::float_(number));
    }
    columns[as_text(column.heading)] = cells;
  }
  return columns;
}

/// Views a Python array without copying it. Throws TypeError unless it is flat and contiguous.
template <class T>
std::span<const T> span_of(const py::buffer& buffer) {
  const py::buffer_info info = buffer.request();
  if (info.ndim != 1 || info.itemsize != sizeof(T) ||
      (info.size > 1 && info.strides[0] != sizeof(T)) ||
      info.format.size() != 1)  // a prefix marks numbers that are swapped or not aligned
    throw py::type_error("a column must be a contiguous, aligned array of 8-byte numbers");
  return {static_cast<const T*>(info.ptr), static_cast<std::size_t>(info.size)};
}

/// A column as Python passes it: the heading, an array, and cells as (text, index in `cell_kinds`).
/// Without cells the array holds numbers, and with cells it holds each row's index among them.
using ColumnArgument = std::tuple<std::string, std::optional<py::buffer>,
                                  std::optional<std::vector<std::pair<std::string, std::size_t>>>>;
using TableArgument = std::tuple<std::string, std::string, std::vector<ColumnArgument>>;

constexpr std::array cell_kinds{io::Cell::Kind::text, io::Cell::Kind::number,
                                io::Cell::Kind::unreadable};

GivenColumn given_column(const ColumnArgument& argument) {
  const auto& [heading, array, cells] = argument;
  const std::size_t rows = array ? py::len(*array) : cells.value().size();
  if (!cells && array->request().format == "d") return {heading, rows, span_of<double>(*array)};
  if (!cells) return {heading, rows, span_of<std::int64_t>(*array)};
  GivenColumn::Coded coded;
  if (array) coded.codes = span_of<std::int64_t>(*array);
  for (const auto& [text, kind] : *cells) coded.cells.push_back({text, cell_kinds.at(kind)});
  return {heading, rows, std::move(coded)};
}

/// Gives the call's option `name` these tables in place of a file. Messages call them `title`.
void hold_tables(Call& call, const std::string& name, const std::string& title,
                 const std::vector<TableArgument>& arguments) {
  std::vector<GivenTable> tables;
  for (const auto& [table_name, table_title, columns] : arguments) {
    GivenTable& table = tables.emplace_back(GivenTable{table_name, table_title, {}});
    for (const ColumnArgument& column : columns) {
      table.columns.push_back(given_column(column));
      if (table.columns.back().rows != table.columns.front().rows)
        throw InputError(table_title + ": its columns differ in length");
    }
  }
  call.request.hold(name, title, as_sheets(std::move(tables)));
}

void hold_scenario(Call& call, const Scenario& scenario, Sentences warnings, Sentences notes) {
  call.request.scenario = &scenario;
  call.request.scenario_log = {std::move(warnings), std::move(notes)};
}

/// Sets Python's pending exception to the class `type` of redoubt._errors, with `error`'s message.
void raise_as(const char* type, const std::exception& error, const Sentences& problems = {}) {
  const py::object kind = py::module_::import("redoubt._errors").attr(type);
  const py::object raised = kind(as_text(error.what()));
  if (!problems.empty()) raised.attr("problems") = as_texts(problems);
  PyErr_SetObject(kind.ptr(), raised.ptr());
}

void translate_error(std::exception_ptr thrown) {
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const InputProblems& error) {
    raise_as("InputError", error, error.listed());
  } catch (const InputError& error) {
    raise_as("InputError", error);
  } catch (const WriteError& error) {
    raise_as("WriteError", error);
  } catch (const Error& error) {
    raise_as("Error", error);
  }
}

/// Returns pybind11's pickle support for `T`. Both directions release the GIL, since h5py may hold
/// HDF5's lock while it waits for the GIL.
template <class T>
auto pickling(T (*unpickle)(const std::string&)) {
  return py::pickle(
      [](const T& value) {
        return py::bytes([&] {
          const py::gil_scoped_release released;
          return pickled(value);
        }());
      },
      [unpickle](const py::bytes& state) {
        const std::string bytes = state;
        const py::gil_scoped_release released;
        return unpickle(bytes);
      });
}

void define_classes(py::module_& module) {
  py::class_<Numbers>(module, "Numbers", py::buffer_protocol())
      .def_buffer([](const Numbers& numbers) {
        return py::buffer_info(numbers.values->data(),
                               static_cast<py::ssize_t>(numbers.values->size()));
      });
  py::class_<WrittenTables>(module, "Tables").def("take", [](WrittenTables& written) {
    py::dict tables;
    for (WrittenTable& table : std::exchange(written.tables, {}))
      tables[as_text(table.name)] = take_columns(table);
    return tables;
  });
  py::class_<Call>(module, "Call")
      .def(py::init<std::string>())
      .def("add", [](Call& call, const std::string& name,
                     const std::string& value) { call.request.add(name, value); })
      .def("hold", hold_tables, py::keep_alive<1, 4>())
      .def("hold_scenario", hold_scenario, py::keep_alive<1, 2>())
      .def("add_reported",
           [](Call& call, const SharedResults& results, const std::string& label) {
             call.request.reported.push_back({results, label});
           })
      .def("stop", &Call::stop)
      .def("take_warnings", [](Call& call) { return as_texts(call.take_warnings()); })
      .def("take_progress", &Call::take_progress);
  py::class_<Scenario>(module, "Scenario")
      .def("outline",
           [](const Scenario& one) {
             return py::make_tuple(as_text(one.settings().name), one.sites().size(),
                                   one.branches().size(), one.total_demand());
           })
      .def("assumptions", [](const Scenario& one) { return as_texts(assumptions(one)); })
      .def(pickling(unpickled_scenario));
  py::class_<Results, SharedResults>(module, "Results")
      .def("label", [](const Results& results) { return as_text(results.label); })
      .def("role", [](const Results& results) { return simulate::role_name(role_of(results)); })
      .def("costs",
           [](const SharedResults& results) {
             return Numbers{{results, &results->kept.cost}};
           })
      .def("unserved",
           [](const SharedResults& results) {
             return Numbers{{results, &results->kept.unserved}};
           })
      .def(pickling(unpickled_results));
  py::class_<Study, std::shared_ptr<Study>>(module, "Study")
      .def("designs", study_designs)
      .def("folder_of_role", folder_of_role)
      .def("results", study_results)
      .def(pickling(unpickled_study));
}

/// Makes every class of the module pickle as under protocol 2, since pybind11 aborts under 0 and 1.
void allow_every_pickle_protocol(py::module_& module) {
  const auto reduce = [](const py::object& self, int) {
    return py::module_::import("builtins").attr("object").attr("__reduce_ex__")(self, 2);
  };
  for (const auto& [name, value] : py::dict(module.attr("__dict__"))) {
    if (PyType_Check(value.ptr()))
      value.attr("__reduce_ex__") =
          py::cpp_function(reduce, py::name("__reduce_ex__"), py::is_method(value));
  }
}

}  // namespace
}  // namespace redoubt::python

PYBIND11_MODULE(_core, module) {
  module.attr("version") = std::string(redoubt::version());
  pybind11::register_local_exception_translator(redoubt::python::translate_error);
  redoubt::python::define_classes(module);
  redoubt::python::allow_every_pickle_protocol(module);
  redoubt::python::define_jobs(module);
  redoubt::python::define_object_functions(module);
}
