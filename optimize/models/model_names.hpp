#pragma once

#include <string>
#include <string_view>

#include "common/design.hpp"
#include "common/scenario.hpp"

namespace redoubt::optimize {

/// Makes names such as `build(Montreal,large)` that are unique, and short and plain enough for MPS
/// and LP files, whatever the scenario's own names hold.
class ModelNames {
 public:
  /// Gives empty names, for a model that is only solved.
  ModelNames() = default;
  explicit ModelNames(const Scenario& scenario);

  /// The name `kind(part,part,...)`. Each part is a SiteId, a Warehouse or a DemandId.
  template <class... Parts>
  std::string operator()(std::string_view kind, const Parts&... parts) const {
    if (sites_.empty()) return {};
    std::string name(kind);
    if constexpr (sizeof...(parts) > 0) {
      for (const std::string& part : {label(parts)...}) name += ',' + part;
      name[kind.size()] = '(';
      name += ')';
    }
    return name;
  }

 private:
  const std::string& label(SiteId site) const { return sites_[site]; }
  const std::string& label(DemandId demand) const { return demands_[demand]; }
  std::string label(Warehouse warehouse) const {
    return sites_[warehouse.site] + ',' + sizes_[warehouse.site][warehouse.size];
  }

  IndexedVector<SiteId, std::string> sites_;
  IndexedVector<SiteId, IndexedVector<SizeId, std::string>> sizes_;
  IndexedVector<DemandId, std::string> demands_;
};

}  // namespace redoubt::optimize
