#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

// From the files that a company has to a scenario that points at them.

namespace redoubt {

constexpr std::size_t max_proposed_sites = 1000;

struct ProposalRequest {
  std::vector<std::filesystem::path> files;
  std::optional<std::size_t> candidates = {};  ///< By default none, or 20 where there are no sites.
  std::optional<double> period_days = {};      ///< By default 30, where there are dates.
};

struct Proposal {
  std::map<std::string, std::string> tables;  ///< The file or sheet of each.
  std::map<std::string, std::map<std::string, std::string>> columns;  ///< By table, their headings.
  std::vector<std::string> decided, undecided, placeholders;
  std::vector<std::string> problems;  ///< What reading the scenario still refuses.
};

/// Writes the settings, and the tables that it makes up, into `folder`, which must be new or empty.
/// Throws InputError, and then leaves nothing behind, or WriteError.
Proposal propose_scenario(const std::filesystem::path& folder, const ProposalRequest& request);

}  // namespace redoubt
