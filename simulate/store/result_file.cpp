#include "simulate/store/result_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <future>
#include <system_error>

#include "common/errors.hpp"
#include "common/io/staged_file.hpp"
#include "simulate/store/layout.hpp"
#include "simulate/store/seal.hpp"

namespace redoubt::simulate {
namespace {

constexpr const char* result_format = "redoubt-results";
constexpr std::uint64_t most_chunk_rows = std::uint64_t{1} << 16;
constexpr std::uint64_t chunks_per_piece = 16;

/// Has the disk start on what is written so far, so that the final flush finds little to do.
void start_writeback(const std::filesystem::path& path) {
  const int file = ::open(path.c_str(), O_WRONLY | O_CLOEXEC);
  if (file < 0) return;
  ::sync_file_range(file, 0, 0, SYNC_FILE_RANGE_WRITE);
  ::close(file);
}

void write_trials(hdf5::Group group, const std::filesystem::path& path, const TrialRows& kept,
                  const MoreTrials& more) {
  const std::uint64_t rows = kept.cost.size() + more.count;
  group.write_attribute("first", kept.first);
  // The last chunk is padded to full size, so the rows are spread evenly to keep the padding small.
  // The size depends only on the number of rows, so that equal trials make equal files.
  const std::uint64_t chunks = rows / most_chunk_rows + 1;
  const std::uint64_t chunk_rows = (rows + chunks - 1) / chunks;
  hdf5::Column cost = group.create_column("cost", rows, chunk_rows);
  hdf5::Column unserved = group.create_column("unserved", rows, chunk_rows);
  TrialRows piece;
  // Starting a writeback blocks while the disk is busy, so it runs on another thread.
  std::future<void> writeback;
  for (std::uint64_t row = 0; row < rows; row += piece.cost.size()) {
    piece.cost.resize(std::min(chunks_per_piece * chunk_rows, rows - row));
    piece.unserved.resize(piece.cost.size());
    const std::uint64_t from = std::min<std::uint64_t>(row, kept.cost.size());
    const std::uint64_t held = std::min(piece.cost.size(), kept.cost.size() - from);
    std::copy_n(kept.cost.begin() + from, held, piece.cost.begin());
    std::copy_n(kept.unserved.begin() + from, held, piece.unserved.begin());
    if (held < piece.cost.size()) {
      more.fill(kept.first + row + held, std::span(piece.cost).subspan(held),
                std::span(piece.unserved).subspan(held));
    }
    cost.write(row, piece.cost);
    unserved.write(row, piece.unserved);
    if (!writeback.valid() ||
        writeback.wait_for(std::chrono::seconds(0)) == std::future_status::ready) {
      writeback = std::async(std::launch::async, start_writeback, path);
    }
  }
  cost.close();
  unserved.close();
}

/// The earliest format version that can hold the results without misleading its readers.
std::int64_t oldest_format_for(const Results& results) {
  if (results.sensitivity &&
      std::ranges::count(results.sensitivity->cases, Factor::hazards, &SensitivityCase::factor) > 0)
    return 3;
  const bool has_rules = results.network && !results.network->rules.empty();
  return has_rules || results.options.demand_history ? 2 : 1;
}

[[noreturn]] void refuse_file(const std::filesystem::path& path, const std::string& cause) {
  throw InputError(fmt::format("{}: {}", path.string(), cause));
}

bool is_result_file(const hdf5::Group& file) {
  try {
    return file.read_attribute<std::string>("format") == result_format;
  } catch (const hdf5::Failure&) {
    return false;
  }
}

hdf5::Group open_result_file(const std::filesystem::path& path) {
  std::error_code error;
  if (!std::filesystem::exists(path, error)) refuse_file(path, "no such file");
  if (!std::filesystem::is_regular_file(path, error)) refuse_file(path, "it is not a file");
  if (!std::ifstream(path)) refuse_file(path, "it cannot be opened for reading");
  if (!hdf5::Group::has_signature(path)) {
    refuse_file(path, "it is not a Redoubt result file, nor any HDF5 file");
  }
  if (!seal_is_intact(path))
    refuse_file(path, "it is truncated or damaged: it does not match its checksum");
  hdf5::Group file = hdf5::Group::open_file(path);
  if (!is_result_file(file)) refuse_file(path, "it is an HDF5 file, but not a Redoubt result file");
  const auto version = file.read_attribute<std::uint64_t>("format_version");
  if (version > result_format_version) {
    refuse_file(path, fmt::format("its format version is {}, and this program reads up to {}; it "
                                  "needs a newer Redoubt",
                                  version, result_format_version));
  }
  return file;
}

[[noreturn]] void refuse_damaged(const std::filesystem::path& path, const hdf5::Failure& failure) {
  if (dynamic_cast<const hdf5::Outside*>(&failure) != nullptr) {
    refuse_file(path,
                fmt::format("a result file must hold all its data itself, but {}", failure.what()));
  }
  refuse_file(path, fmt::format("it is truncated or damaged: cannot read {}", failure.what()));
}

}  // namespace

void write_results(const std::filesystem::path& path, const Results& results,
                   const MoreTrials& more) {
  StagedFile staged(path);
  errno = 0;
  try {
    Archive root(hdf5::Group::create_file(staged.path()), false);
    hdf5::Group& file = root.location();
    file.write_attribute("format", std::string(result_format));
    file.write_attribute("format_version", oldest_format_for(results));
    archive_results(root, const_cast<Results&>(results));
    const std::uint64_t before_trials = file.bytes_so_far();
    write_trials(file.create_group("trials"), staged.path(), results.kept, more);
    file.close();
    append_seal(staged.path(), std::min<std::uint64_t>(before_trials, file_size(staged.path())));
  } catch (const hdf5::Failure& failure) {
    throw WriteError(fmt::format("cannot write {}: {}", path.string(),
                                 errno != 0 ? std::generic_category().message(errno)
                                            : fmt::format("HDF5 failed at {}", failure.what())));
  }
  staged.commit();
}

Results read_results(const std::filesystem::path& path) {
  try {
    Archive root(open_result_file(path), true);
    Results results;
    archive_results(root, results);
    require_consistent(results);
    if (root.lacks("notices")) upgrade_older_results(results);
    return results;
  } catch (const hdf5::Failure& failure) {
    refuse_damaged(path, failure);
  }
}

TrialRows read_kept_trials(const std::filesystem::path& path) {
  try {
    const hdf5::Group file = open_result_file(path);
    const hdf5::Group trials = file.open_group("trials");
    TrialRows rows{trials.read_attribute<std::uint64_t>("first"),
                   trials.read_dataset<double>("cost"), trials.read_dataset<double>("unserved")};
    if (rows.cost.size() != rows.unserved.size()) throw hdf5::Failure("/trials");
    return rows;
  } catch (const hdf5::Failure& failure) {
    refuse_damaged(path, failure);
  }
}

void read_trials(const std::filesystem::path& path, std::uint64_t row, std::span<double> cost,
                 std::span<double> unserved) {
  try {
    const hdf5::Group file = open_result_file(path);
    const hdf5::Group trials = file.open_group("trials");
    trials.open_column("cost").read(row, cost);
    trials.open_column("unserved").read(row, unserved);
  } catch (const hdf5::Failure& failure) {
    refuse_damaged(path, failure);
  }
}

}  // namespace redoubt::simulate
