#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

// Proposes a scenario that reads a company's existing files, as `redoubt init` does.

namespace redoubt {

constexpr std::size_t max_proposed_sites = 1000;

struct ProposalRequest {
  std::vector<std::filesystem::path> files;
  /// How many new sites to propose. By default 0, or 20 if the files list no sites.
  std::optional<std::size_t> candidates = {};
  std::optional<double> period_days = {};  ///< By default 30, where there are dates.
};

/// What `propose_scenario` chose, made up and left open, for showing to the user.
struct Proposal {
  std::map<std::string, std::string> tables;  ///< By table name, the file or sheet to read.
  /// By table name and then field name, the heading of the column to read.
  std::map<std::string, std::map<std::string, std::string>> columns;
  std::vector<std::string> decided, undecided, placeholders;  ///< Lines of text for the user.
  std::vector<std::string> problems;  ///< What reading the scenario still refuses.
};

/// Writes the settings, and the tables that it makes up, into `folder`, which must be new or empty.
/// Throws InputError, and then leaves nothing behind, or WriteError.
Proposal propose_scenario(const std::filesystem::path& folder, const ProposalRequest& request);

}  // namespace redoubt
