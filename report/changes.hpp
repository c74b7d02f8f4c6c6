#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "simulate/results.hpp"

// How one network differs from another of the same scenario.

namespace redoubt::simulate::report {

struct BuiltSite {
  std::size_t site = 0;
  std::string name;
  std::string size;
  double capacity = 0;
  double failure_factor = 1;
  double outlay = 0;
};

std::vector<BuiltSite> built_sites(const Results& results);
/// Those that the scenario says stand today.
std::vector<BuiltSite> existing_sites(const Results& results);

struct SiteChange {
  enum Kind { opens, grows, hardens, shrinks, softens, closes, stays };
  Kind kind = stays;
  std::size_t site = 0;
  std::string name;
  std::string size_before = {};  ///< Empty where nothing stood,
  std::string size = {};         ///< or will stand.
  /// For the area that is added. Where it closes, its closing outlay less its resale value.
  double outlay = 0;
  double closing_cost = 0;  ///< Per period.

  std::string_view kind_name() const;
};

/// Every site that either builds, in the order of the kinds and then by name.
std::vector<SiteChange> site_changes(const std::vector<BuiltSite>& from,
                                     const std::vector<BuiltSite>& to);
/// The same with what closing costs and brings in, as `to` is charged for it.
std::vector<SiteChange> site_changes(const std::vector<BuiltSite>& from, const Results& to);
double outlay_of(const std::vector<SiteChange>& changes);

/// Such as "adds Calgary" and "does without Regina".
std::vector<std::string> change_clauses(const std::vector<SiteChange>& changes);
/// Clauses can hold lists of their own, so commas alone would not keep them apart.
std::string join_clauses(const std::vector<std::string>& clauses);
inline std::string changes_in_words(const std::vector<SiteChange>& changes) {
  return join_clauses(change_clauses(changes));
}

/// A branch that is served otherwise. Several warehouses are listed in words.
struct Reassignment {
  std::size_t branch = 0;
  std::string primary_before, primary, backup_before, backup;
};

std::vector<Reassignment> reassignments(const Results& from, const Results& to);

}  // namespace redoubt::simulate::report
