#include "python/native/pickles.hpp"

#include <cereal/archives/binary.hpp>
#include <cereal/types/optional.hpp>
#include <cereal/types/string.hpp>
#include <cereal/types/utility.hpp>
#include <cereal/types/vector.hpp>
#include <cstdlib>
#include <fstream>
#include <sstream>

#include "common/errors.hpp"
#include "common/io/staged_file.hpp"
#include "common/model/common_fields.hpp"
#include "common/version.hpp"
#include "simulate/store/result_file.hpp"

namespace redoubt::optimize {
REDOUBT_FIELDS(RiskGoal, risk_weight, risk_level, hazards);
REDOUBT_FIELDS(Score, objective, mean, cvar, shortage_probability, std_error, trials);
REDOUBT_FIELDS(Result, status, design, objective, bound, seconds, reason);
}  // namespace redoubt::optimize

namespace redoubt::study {
REDOUBT_FIELDS(StudiedDesign, folder, file, design, aim, simulation_seconds, cvar, is_todays, role);
REDOUBT_FIELDS(Study, status, goal, cheapest, recommended, designs, results, seconds, folder,
               report, workbook, assigned, case_designs, rules_given_up);
}  // namespace redoubt::study

namespace redoubt::python {
namespace {

/// A temporary result file. Results are pickled as the bytes of such a file.
class ScratchResultFile {
 public:
  ScratchResultFile() {
    if (::mkdtemp(folder_.data()) == nullptr) throw WriteError("cannot write " + folder_);
  }
  ScratchResultFile(const ScratchResultFile&) = delete;
  ScratchResultFile& operator=(const ScratchResultFile&) = delete;
  ~ScratchResultFile() {
    std::error_code ignored;
    std::filesystem::remove_all(folder_, ignored);
  }
  std::string path() const { return folder_ + "/results.h5"; }

 private:
  std::string folder_ = std::filesystem::temp_directory_path() / "redoubt-XXXXXX";
};

}  // namespace
}  // namespace redoubt::python

namespace cereal {

using namespace redoubt;

template <class Archive, fields::Described Record>
void serialize(Archive& archive, Record& record) {
  fields::for_each<Record>([&](auto field) {
    if constexpr (!field.is_computed) archive(field.of(record));
  });
}

template <class Archive>
void serialize(Archive& archive, optimize::RealizedResult& value) {
  static_assert(fields::member_count<optimize::RealizedResult>() == 3, "pickle the new member");
  archive(static_cast<optimize::Result&>(value), value.score, value.least);
}

template <class Archive, class Tag>
void serialize(Archive& archive, Index<Tag>& value) {
  archive(binary_data(&value, sizeof value));
}

template <class Archive>
void serialize(Archive& archive, std::filesystem::path& path) {
  std::string text = path;
  archive(text);
  if (Archive::is_loading::value) path = text;
}

template <class Archive>
void save(Archive& archive, const simulate::Results& results) {
  const python::ScratchResultFile file;
  simulate::write_results(file.path(), results);
  std::ostringstream bytes;
  bytes << std::ifstream(file.path(), std::ios::binary).rdbuf();
  archive(bytes.str());
}

template <class Archive>
void load(Archive& archive, simulate::Results& results) {
  const python::ScratchResultFile file;
  std::string bytes;
  archive(bytes);
  write_file(file.path(), bytes);
  results = simulate::read_results(file.path());
  results.kept = simulate::read_kept_trials(file.path());
}

}  // namespace cereal

namespace redoubt::python {
namespace {

/// Serializes Redoubt's version, followed by `parts`.
template <class... Parts>
std::string to_bytes(const Parts&... parts) {
  std::ostringstream bytes;
  cereal::BinaryOutputArchive archive(bytes);
  archive(std::string(version()), parts...);
  return bytes.str();
}

template <class... Parts>
void from_bytes(const std::string& bytes, Parts&... parts) {
  std::istringstream in(bytes);
  cereal::BinaryInputArchive archive(in);
  std::string writer;
  archive(writer);
  if (writer != version())
    throw InputError("this was pickled by Redoubt " + writer +
                     ", and only that version can read it");
  archive(parts...);
}

}  // namespace

std::string pickled(const Scenario& scenario) {
  return to_bytes(scenario.data(), scenario.notices(), scenario.provenance());
}
std::string pickled(const simulate::Results& results) { return to_bytes(results); }
std::string pickled(const study::Study& job) { return to_bytes(job); }

Scenario unpickled_scenario(const std::string& bytes) {
  ScenarioData data;
  std::vector<Notice> notices;
  Provenance provenance;
  from_bytes(bytes, data, notices, provenance);
  return Scenario(std::move(data), std::move(notices), std::move(provenance));
}

simulate::Results unpickled_results(const std::string& bytes) {
  simulate::Results results;
  from_bytes(bytes, results);
  return results;
}

study::Study unpickled_study(const std::string& bytes) {
  study::Study job;
  from_bytes(bytes, job);
  return job;
}

}  // namespace redoubt::python
