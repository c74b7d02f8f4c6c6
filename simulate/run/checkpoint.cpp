#include "simulate/run/checkpoint.hpp"

#include <fmt/core.h>

#include <cerrno>
#include <charconv>
#include <csignal>
#include <fstream>

#include "common/errors.hpp"
#include "common/io/staged_file.hpp"
#include "simulate/run/inputs.hpp"

namespace redoubt::simulate {
namespace {

constexpr const char* checkpoint_format = "redoubt-checkpoint 1";
constexpr std::uintmax_t max_checkpoint_bytes = std::uintmax_t{1} << 32;

/// The file's contents as 64-bit words; empty if it is missing or too large for a checkpoint.
Words read_words(const std::filesystem::path& path) {
  std::error_code error;
  const std::uintmax_t bytes = std::filesystem::file_size(path, error);
  if (error || bytes > max_checkpoint_bytes) return {};
  Words words(bytes / sizeof(std::uint64_t));
  std::ifstream(path, std::ios::binary)
      .read(reinterpret_cast<char*>(words.data()), words.size() * sizeof(std::uint64_t));
  return words;
}

/// Whether `name` is a StagedFile's temporary copy of `file`, left by a process that has ended.
bool is_leftover(std::string_view name, const std::filesystem::path& file) {
  const std::string prefix = fmt::format(".{}.", file.filename().string());
  if (!name.starts_with(prefix)) return false;
  int process = 0;
  const char* end = name.data() + name.size();
  const char* rest = std::from_chars(name.data() + prefix.size(), end, process).ptr;
  return std::string_view(rest, end - rest) == ".tmp" && process > 0 && ::kill(process, 0) != 0 &&
         errno == ESRCH;
}

}  // namespace

Checkpoint::Checkpoint(const std::filesystem::path& result_file, const Model& model)
    : result_file_(result_file),
      path_(result_file.string() + ".checkpoint"),
      aside_(result_file.string() + ".checkpoint.old"),
      inputs_(run_inputs(model)) {
  inputs_.push_back({"shard", fmt::format("{}/{}", model.options.shard, model.options.shards)});
}

std::optional<RunState> Checkpoint::load() const {
  if (std::error_code error; !std::filesystem::exists(path_, error)) return std::nullopt;
  const Words words = read_words(path_);
  WordReader in(words, path_.string());
  in.require(in.take<std::string>() == checkpoint_format);
  std::vector<RunInput> inputs(in.take_count());
  for (RunInput& input : inputs) input = {in.take<std::string>(), in.take<std::string>()};
  if (const auto difference = first_difference(inputs, inputs_)) {
    throw InputError(fmt::format("cannot resume from {}: that run had other inputs ({})",
                                 path_.string(), *difference));
  }
  return RunState{in.take<std::uint64_t>(),
                  in.take<std::uint64_t>() != 0,
                  Tally::from_words(in.take_all<std::uint64_t>(), path_.string()),
                  {in.take<std::uint64_t>(), in.take_all<double>(), in.take_all<double>()}};
}

void Checkpoint::save(const RunState& state) const {
  WordWriter out;
  out.put(std::string(checkpoint_format));
  out.put(inputs_.size());
  for (const RunInput& input : inputs_) {
    out.put(input.name);
    out.put(input.value);
  }
  out.put(state.next);
  out.put(static_cast<std::uint64_t>(state.finished));
  out.put_all<std::uint64_t>(state.tally.words());
  out.put(state.kept.first);
  out.put_all<double>(state.kept.cost);
  out.put_all<double>(state.kept.unserved);
  const Words words = std::move(out).finish();
  write_file(path_,
             {reinterpret_cast<const char*>(words.data()), words.size() * sizeof(std::uint64_t)});
}

std::optional<std::filesystem::path> Checkpoint::set_aside() const {
  std::error_code error;
  std::filesystem::rename(path_, aside_, error);
  return error ? std::nullopt : std::optional(aside_);
}

void Checkpoint::remove() const {
  std::error_code ignored;
  std::filesystem::remove(path_, ignored);
  std::filesystem::remove(aside_, ignored);
}

void Checkpoint::remove_leftovers() const {
  std::error_code ignored;
  for (const std::filesystem::path& file : {through_links(result_file_), through_links(path_)}) {
    for (const auto& entry :
         std::filesystem::directory_iterator(file.parent_path() / ".", ignored)) {
      if (is_leftover(entry.path().filename().string(), file))
        std::filesystem::remove(entry.path(), ignored);
    }
  }
}

}  // namespace redoubt::simulate
