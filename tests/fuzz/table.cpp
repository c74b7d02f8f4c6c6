// The first byte picks a file of a small scenario, design or hazards table, and the rest is its
// content. Reading must succeed or list problems. With the top three bits of that byte clear, what
// was read must also write and read back equal, which takes several times as long.

#include <array>
#include <cstdint>
#include <cstdlib>
#include <map>

#include "common/io/csv/decoder.hpp"
#include "common/io/files.hpp"
#include "common/io/problems.hpp"
#include "tests/support/folders.hpp"

namespace {

using namespace redoubt;

/// A valid scenario or design, one of whose files is replaced at a time.
class Tables {
 public:
  explicit Tables(std::map<std::string, std::string> usual) : usual_(std::move(usual)) {
    for (const auto& [name, content] : usual_) folder_.write(name, content);
  }
  const std::filesystem::path& path() const { return folder_.path(); }

  const std::filesystem::path& with(const std::string& name, const std::string& content) {
    if (last_ != name && usual_.contains(last_)) {
      folder_.write(last_, usual_[last_]);
    } else if (last_ != name && !last_.empty()) {
      std::filesystem::remove(path() / last_);
    }
    folder_.write(last_ = name, content);
    return path();
  }

 private:
  testing::ScratchFolder folder_;
  std::map<std::string, std::string> usual_;
  std::string last_;
};

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  constexpr std::array files{
      "sites.csv",     "sizes.csv",           "branches.csv",    "demand.csv",
      "products.csv",  "operating_costs.csv", "lanes.csv",       "scenario.toml",
      "settings.csv",  "warehouses.csv",      "assignments.csv", "hazards.csv",
      "distances.csv", "service.csv",         "sources.csv",     "inbound.csv"};
  static Tables scenario({{"sites.csv", "site,lat,lon\nA,50,7\nB,54,10"},
                          {"branches.csv", "branch,lat,lon,demand\nA,48,10,1\nC,52,13,2"}});
  static Tables design(
      {{"warehouses.csv", "site,size\nA,standard"}, {"assignments.csv", "branch,primary\nA,A"}});
  static const Scenario usual = read_scenario(scenario.path());
  static const testing::ScratchFolder copy;
  // The system unloads a code page that is not in use, and loading it again takes long.
  static const std::array loaded{io::Decoder("windows-1250"), io::Decoder("windows-1251"),
                                 io::Decoder("windows-1252"), io::Decoder("windows-1254"),
                                 io::Decoder("macintosh"),    io::Decoder("UTF-16LE"),
                                 io::Decoder("UTF-32LE")};
  if (size == 0) return 0;
  const std::string name = files[data[0] % 32 % files.size()];
  const std::string content(reinterpret_cast<const char*>(data) + 1, size - 1);
  const WarningSink ignore = [](const std::string&) {};

  std::optional<Scenario> read;
  try {
    if (name == "hazards.csv") {
      read_hazards(design.with(name, content) / name, usual, ignore);
    } else if (name == "warehouses.csv" || name == "assignments.csv") {
      read_design(design.with(name, content), usual, ignore);
    } else {
      read = read_scenario(scenario.with(name, content), ignore, ignore);
    }
  } catch (const InputProblems&) {
    return 0;
  }
  if (!read || data[0] >= 32) return 0;
  write_scenario(copy.path(), read->data());
  if (read_scenario(copy.path()).data() != read->data()) std::abort();
  return 0;
}
