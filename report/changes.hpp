#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "simulate/results.hpp"

// How one network differs from another of the same scenario.

namespace redoubt::simulate::report {

/// A warehouse, with what is needed to compare it with another at the same site.
struct BuiltSite {
  std::size_t site = 0;  ///< A position among the scenario's sites.
  std::string name;
  std::string size;
  double capacity = 0;
  double failure_factor = 1;
  double outlay = 0;
};

std::vector<BuiltSite> built_sites(const Results& results);
/// The warehouses that stand today, according to the scenario.
std::vector<BuiltSite> existing_sites(const Results& results);

/// What happens at one site.
struct SiteChange {
  /// A site hardens or softens if its new size has the same capacity, but fails less or more often.
  enum Kind { opens, grows, hardens, shrinks, softens, closes, stays };
  Kind kind = stays;
  std::size_t site = 0;
  std::string name;
  std::string size_before = {};  ///< Empty if the site opens.
  std::string size = {};         ///< Empty if it closes.
  /// Paid once: for the area that is added, or for closing the site less its resale value.
  double outlay = 0;
  double closing_cost = 0;  ///< Per period.

  std::string_view kind_name() const;
};

/// One entry for each site that has a warehouse in either network, ordered by kind and name.
std::vector<SiteChange> site_changes(const std::vector<BuiltSite>& from,
                                     const std::vector<BuiltSite>& to);
/// The changes from `from` to the warehouses of `to`, including the costs of closing sites.
std::vector<SiteChange> site_changes(const std::vector<BuiltSite>& from, const Results& to);
double outlay_of(const std::vector<SiteChange>& changes);

/// Such as "adds Calgary, and does without Regina", ending with `last_clause` if there is one.
std::string changes_in_words(const std::vector<SiteChange>& changes,
                             const std::string& last_clause = "");

/// A branch whose primaries, backups or shares differ between two designs. The texts are warehouse
/// names, listed as "A and B" if there are several.
struct Reassignment {
  std::size_t branch = 0;
  std::string primary_before, primary, backup_before, backup;
};

std::vector<Reassignment> reassignments(const Results& from, const Results& to);

}  // namespace redoubt::simulate::report
