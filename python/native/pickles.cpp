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
#include "common/version.hpp"
#include "simulate/store/result_file.hpp"

namespace redoubt::python {
namespace {

/// Results go by way of their own file format, which is known to hold all of them.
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

// A structured binding must name every member, so one that is added cannot be left out here.
#define REDOUBT_MEMBERS(Type, ...)                                      \
  template <class Archive>                                              \
  void serialize(Archive& archive, std::type_identity_t<Type>& value) { \
    auto& [__VA_ARGS__] = value;                                        \
    archive(__VA_ARGS__);                                               \
  }

REDOUBT_MEMBERS(Coordinates, a, b)
REDOUBT_MEMBERS(Size, a, b, c, d, e, f, g)
REDOUBT_MEMBERS(Site, a, b, c, d, e, f, g, h, i, j, k, l, m, n)
REDOUBT_MEMBERS(Branch, a, b, c, d, e, f, g)
REDOUBT_MEMBERS(Product, a, b, c, d)
REDOUBT_MEMBERS(Demand, a, b, c)
REDOUBT_MEMBERS(Lane, a, b, c, d)
REDOUBT_MEMBERS(RoadDistance, a, b, c)
REDOUBT_MEMBERS(ServiceLevel, a, b)
REDOUBT_MEMBERS(Supply, a, b, c)
REDOUBT_MEMBERS(SupplySource, a, b, c)
REDOUBT_MEMBERS(InboundLane, a, b, c, d)
REDOUBT_MEMBERS(Amortization, a, b)
REDOUBT_MEMBERS(FailureRange, a, b, c)
REDOUBT_MEMBERS(Settings, a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, p, q, r)
REDOUBT_MEMBERS(ScenarioData, a, b, c, d, e, f, g, h, i, j)
REDOUBT_MEMBERS(DemandHistory, a, b, c, d)
REDOUBT_MEMBERS(Scaling, a, b)
REDOUBT_MEMBERS(WhatIf, a, b, c)
REDOUBT_MEMBERS(Notice, a, b, c, d, e)
REDOUBT_MEMBERS(LineCount, a, b)
REDOUBT_MEMBERS(LeftOut, a, b)
REDOUBT_MEMBERS(Reconciliation, a, b, c, d, e)
REDOUBT_MEMBERS(Provenance, a, b, c, d, e, f, g, h)
REDOUBT_MEMBERS(Warehouse, a, b)
REDOUBT_MEMBERS(Assignment, a, b, c, d)
REDOUBT_MEMBERS(Design, a, b)
REDOUBT_MEMBERS(Hazard, a, b, c, d, e, f)
REDOUBT_MEMBERS(optimize::RiskGoal, a, b, c)
REDOUBT_MEMBERS(optimize::Score, a, b, c, d, e, f)
REDOUBT_MEMBERS(optimize::Result, a, b, c, d, e, f)
REDOUBT_MEMBERS(study::StudiedDesign, a, b, c, d, e, f, g, h)
REDOUBT_MEMBERS(study::Study, a, b, c, d, e, f, g, h, i, j, k, l, m)

template <class Archive>
void serialize(Archive& archive, optimize::RealizedResult& value) {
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
  Scenario scenario(std::move(data));
  for (Notice& notice : notices) scenario.add_notice(std::move(notice));
  scenario.set_provenance(std::move(provenance));
  return scenario;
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
