#include "optimize/mip/model_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cerrno>
#include <cmath>
#include <cstring>
#include <fstream>
#include <numeric>
#include <utility>

#include "common/errors.hpp"
#include "common/io/staged_file.hpp"

// COIN-OR's own writers round coefficients and do not report a failed write.

namespace redoubt::optimize::mip {
namespace {

const char* by_sense(Sense sense, const std::array<const char*, 3>& words) {
  return words.at(static_cast<std::size_t>(sense));
}

/// Each column's rows and coefficients.
struct ColumnEntries {
  std::vector<std::size_t> first;
  std::vector<std::pair<std::size_t, double>> entries;

  explicit ColumnEntries(const LinearModel& model) : first(model.columns().size() + 1, 0) {
    for (std::size_t row = 0; row < model.rows().size(); ++row) {
      for (const Term& term : model.terms(row)) ++first[term.column + 1];
    }
    std::partial_sum(first.begin(), first.end(), first.begin());
    entries.resize(first.back());
    std::vector<std::size_t> next = first;
    for (std::size_t row = 0; row < model.rows().size(); ++row) {
      for (const Term& term : model.terms(row)) {
        entries[next[term.column]++] = {row, term.coefficient};
      }
    }
  }
};

void write_mps_columns(std::ostream& out, const LinearModel& model) {
  const ColumnEntries by_column(model);
  bool among_integers = false;
  const auto mark = [&](bool integer) {
    if (integer == std::exchange(among_integers, integer)) return;
    out << fmt::format("    marker 'MARKER' '{}'\n", integer ? "INTORG" : "INTEND");
  };
  for (std::size_t k = 0; k < model.columns().size(); ++k) {
    mark(model.columns()[k].integer);
    const std::string name = model.column_name(k);
    out << fmt::format("    {} cost {}\n", name, model.columns()[k].cost);
    for (std::size_t e = by_column.first[k]; e < by_column.first[k + 1]; ++e) {
      const auto [row, coefficient] = by_column.entries[e];
      out << fmt::format("    {} {} {}\n", name, model.row_name(row), coefficient);
    }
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

FileFormat file_format(const std::filesystem::path& path) {
  std::string ending = path.extension().string();
  std::transform(ending.begin(), ending.end(), ending.begin(),
                 [](unsigned char letter) { return std::tolower(letter); });
  if (ending == ".mps") return FileFormat::mps;
  if (ending == ".lp") return FileFormat::lp;
  throw InputError(fmt::format("{}: a model file's name must end in .mps or .lp", path.string()));
}

void write_model(const std::filesystem::path& path, const LinearModel& model) {
  const auto write = file_format(path) == FileFormat::mps ? write_mps : write_lp;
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
