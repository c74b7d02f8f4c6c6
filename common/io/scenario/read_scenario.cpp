#include "common/io/files.hpp"
#include "common/io/scenario/draft.hpp"

namespace redoubt {

Scenario read_scenario(const std::filesystem::path& path, const WarningSink& warn) {
  io::Problems problems(warn);
  io::TableSet tables(path, problems);
  io::Draft draft{tables, problems};
  read_settings(draft);
  read_demand(draft);
  read_sites(draft);
  read_operating_costs(draft);
  read_lanes(draft);
  problems.raise();
  return Scenario(std::move(draft.data));
}

}  // namespace redoubt
