#include "optimize/mip/model_file.hpp"

#include <fmt/core.h>

#include <array>
#include <boost/algorithm/string/case_conv.hpp>
#include <cerrno>
#include <cmath>
#include <cstring>
#include <fstream>
#include <utility>

#include "common/errors.hpp"
#include "common/io/staged_file.hpp"

// COIN-OR's own writers round coefficients and do not report a failed write.

namespace redoubt::optimize::mip {
namespace {

const char* by_sense(Sense sense, const std::array<const char*, 3>& words) {
  return words.at(static_cast<std::size_t>(sense));
}

void write_mps_columns(std::ostream& out, const LinearModel& model) {
  std::vector<std::vector<std::pair<std::size_t, double>>> by_column(model.columns().size());
  for (std::size_t row = 0; row < model.rows().size(); ++row) {
    for (const Term& term : model.terms(row))
      by_column[term.column].emplace_back(row, term.coefficient);
  }
  bool among_integers = false;
  const auto mark = [&](bool integer) {
    if (integer == std::exchange(among_integers, integer)) return;
    out << fmt::format("    marker 'MARKER' '{}'\n", integer ? "INTORG" : "INTEND");
  };
  for (std::size_t k = 0; k < model.columns().size(); ++k) {
    mark(model.columns()[k].integer);
    const std::string name = model.column_name(k);
    out << fmt::format("    {} cost {}\n", name, model.columns()[k].cost);
    for (const auto& [row, coefficient] : by_column[k])
      out << fmt::format("    {} {} {}\n", name, model.row_name(row), coefficient);
  }
  mark(false);
}

void write_mps(std::ostream& out, const LinearModel& model) {
  out << "NAME redoubt FREE\nROWS\n N cost\n";
  for (std::size_t k = 0; k < model.rows().size(); ++k) {
    out << fmt::format(" {} {}\n", by_sense(model.rows()[k].sense, {"L", "G", "E"}),
                       model.row_name(k));
  }
  out << "COLUMNS\n";
  write_mps_columns(out, model);
  out << "RHS\n";
  for (std::size_t k = 0; k < model.rows().size(); ++k) {
    const double value = model.rows()[k].right_side;
    if (value != 0) out << fmt::format("    rhs {} {}\n", model.row_name(k), value);
  }
  out << "BOUNDS\n";
  for (std::size_t k = 0; k < model.columns().size(); ++k) {
    const Column& column = model.columns()[k];
    const std::string name = model.column_name(k);
    if (column.lower != 0) out << fmt::format(" LO bound {} {}\n", name, column.lower);
    if (column.upper < infinity) {
      out << fmt::format(" UP bound {} {}\n", name, column.upper);
    } else if (column.integer) {
      out << fmt::format(" PL bound {}\n", name);
    }
  }
  out << "ENDATA\n";
}

void write_lp_sum(std::ostream& out, const LinearModel& model, std::span<const Term> terms) {
  constexpr std::size_t terms_per_line = 3;  // Some readers cut a line at 510 characters.
  if (terms.empty()) out << " 0 " << model.column_name(0);
  for (std::size_t k = 0; k < terms.size(); ++k) {
    if (k > 0 && k % terms_per_line == 0) out << "\n  ";
    out << fmt::format(" {} {} {}", terms[k].coefficient < 0 ? '-' : '+',
                       std::abs(terms[k].coefficient), model.column_name(terms[k].column));
  }
}

void write_lp(std::ostream& out, const LinearModel& model) {
  Terms costs;
  for (const Column& column : model.columns()) {
    costs.push_back({static_cast<int>(costs.size()), column.cost});
  }
  out << "Minimize\n cost:";
  write_lp_sum(out, model, costs);
  out << "\nSubject To\n";
  for (std::size_t k = 0; k < model.rows().size(); ++k) {
    out << ' ' << model.row_name(k) << ':';
    write_lp_sum(out, model, model.terms(k));
    const auto [sense, right_side] = model.rows()[k];
    out << fmt::format(" {} {}\n", by_sense(sense, {"<=", ">=", "="}), right_side);
  }
  out << "Bounds\n";
  for (std::size_t k = 0; k < model.columns().size(); ++k) {
    const Column& column = model.columns()[k];
    if (column.upper < infinity) {
      out << fmt::format(" {} <= {} <= {}\n", column.lower, model.column_name(k), column.upper);
    } else if (column.lower != 0) {
      out << fmt::format(" {} >= {}\n", model.column_name(k), column.lower);
    }
  }
  out << "Generals\n";
  for (std::size_t k = 0; k < model.columns().size(); ++k) {
    if (model.columns()[k].integer) out << ' ' << model.column_name(k) << '\n';
  }
  out << "End\n";
}

}  // namespace

bool is_mps(const std::filesystem::path& path) {
  const std::string ending =
      boost::to_lower_copy(path.extension().string(), std::locale::classic());
  if (ending == ".mps" || ending == ".lp") return ending == ".mps";
  throw InputError(fmt::format("{}: a model file's name must end in .mps or .lp", path.string()));
}

void write_model(const std::filesystem::path& path, const LinearModel& model) {
  const auto write = is_mps(path) ? write_mps : write_lp;
  StagedFile file(path);
  std::ofstream out(file.path(), std::ios::binary);
  write(out, model);
  out.close();
  if (!out) {
    throw WriteError(fmt::format("cannot write {}: {}", path.string(), std::strerror(errno)));
  }
  file.commit();
}

}  // namespace redoubt::optimize::mip
