// The first byte picks a file of a scenario that is read from raw data, and the rest is its
// content. Reading must succeed or list problems. The last two choices go to `propose_scenario`
// instead.

#include <array>
#include <cstdint>

#include "common/errors.hpp"
#include "common/io/files.hpp"
#include "common/io/proposal.hpp"
#include "tests/support/folders.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  constexpr std::array files{"orders.csv", "scenario.toml", "places.csv", "codes.txt",
                             "sites.xls",  "export.csv",    "export.xls"};
  if (size == 0) return 0;
  const std::string name = files[data[0] % files.size()];
  const redoubt::testing::ScratchFolder folder;
  folder.write("orders.csv", "city,zip,qty,date\nUlm,,1,2024-01-01\nNeustadt,1,2,2024-02-03\n");
  folder.write("scenario.toml",
               "period_days = 7\ntransport_rate = 1\nlocate = true\nunknown_places = 'skip'\n"
               "postal_codes = 'codes.txt'\n[tables.demand]\nfile = 'orders.csv'\n");
  folder.write("codes.txt", "");
  if (name != "sites.xls") folder.write("sites.csv", "site,lat,lon\nA,50,7\nB,54,10");
  const auto file = folder.write(name, {reinterpret_cast<const char*>(data) + 1, size - 1});
  try {
    if (name.starts_with("export")) {
      redoubt::propose_scenario(folder.path() / "study", {{file}, 2});
    } else {
      redoubt::read_scenario(folder.path());
    }
  } catch (const redoubt::InputError&) {
    return 0;
  }
  return 0;
}
