#include <fmt/format.h>

#include <map>

#include "common/errors.hpp"
#include "simulate/run/inputs.hpp"
#include "simulate/sampling/schedule.hpp"
#include "simulate/simulate.hpp"
#include "simulate/statistics/tally.hpp"
#include "simulate/store/result_file.hpp"

namespace redoubt::simulate {
namespace {

using ShardFiles = std::map<std::uint64_t, std::filesystem::path>;

void require_same_run(const Results& first, const std::filesystem::path& first_path,
                      const Results& shard, const std::filesystem::path& path) {
  auto difference = first_difference(first.inputs, shard.inputs);
  if (!difference && first.options.shards != shard.options.shards) {
    difference = fmt::format("shards: {} against {}", first.options.shards, shard.options.shards);
  }
  if (!difference) return;
  throw InputError(fmt::format("{} and {} are not shards of one run ({})", first_path.string(),
                               path.string(), *difference));
}

void require_every_shard(const ShardFiles& files, std::uint64_t shards) {
  constexpr std::size_t max_named = 20;
  std::vector<std::uint64_t> missing;
  for (std::uint64_t shard = 1; shard <= shards && missing.size() < max_named; ++shard) {
    if (!files.contains(shard)) missing.push_back(shard);
  }
  if (missing.empty()) return;
  throw InputError(fmt::format("{} of {} shards {} missing: {}{}", shards - files.size(), shards,
                               missing.size() == 1 ? "is" : "are", fmt::join(missing, ", "),
                               shards - files.size() > max_named ? ", ..." : ""));
}

/// The shard's tally. Throws InputError if it does not fit the shard's own settings.
Tally tally_of_shard(const Results& shard, const std::filesystem::path& path) {
  Tally tally = Tally::from_words(shard.shard_tally, path.string());
  if (tally.trials() != shard_trials(shard.options).size() ||
      tally.shape().warehouses != shard.warehouses.size() ||
      tally.shape().group_of_branch.size() != shard.branches.size()) {
    throw InputError(path.string() + ": it is damaged: its sums do not fit its settings");
  }
  return tally;
}

}  // namespace

Results merge_shards(const std::vector<std::filesystem::path>& shards,
                     const std::filesystem::path& output) {
  if (shards.empty()) throw InputError("there are no shards to merge");
  Results merged = read_results(shards.front());
  ShardFiles files;
  std::optional<Tally> tally;
  for (const std::filesystem::path& path : shards) {
    const Results shard = read_results(path);
    require_same_run(merged, shards.front(), shard, path);
    if (const auto [earlier, added] = files.emplace(shard.options.shard, path); !added) {
      throw InputError(fmt::format("shard {}/{} is repeated: {} and {}", shard.options.shard,
                                   shard.options.shards, earlier->second.string(), path.string()));
    }
    if (shard.options.shards == 1) continue;
    const Tally part = tally_of_shard(shard, path);
    if (!tally) tally.emplace(part.shape());
    if (part.shape() != tally->shape()) {
      throw InputError(path.string() + ": its costs differ from those of the other shards");
    }
    tally->merge(part);
  }
  require_every_shard(files, merged.options.shards);

  merged.options.shard = merged.options.shards = 1;
  if (tally) record_tally(*tally, merged);
  const std::uint64_t trials = merged.summary.trials;
  const auto read_from_shards = [&](std::uint64_t first, std::span<double> cost,
                                    std::span<double> unserved) {
    for (const auto& [shard, path] : files) {
      const TrialRange held = TrialRange{0, trials}.part(shard - 1, files.size());
      const std::uint64_t begin = std::max(first, held.first);
      const std::uint64_t end = std::min(first + cost.size(), held.last);
      if (begin >= end) continue;
      read_trials(path, begin - held.first, cost.subspan(begin - first, end - begin),
                  unserved.subspan(begin - first, end - begin));
    }
  };
  write_results(output, merged, {std::min(trials, merged.options.keep_trials), read_from_shards});
  return merged;
}

}  // namespace redoubt::simulate
