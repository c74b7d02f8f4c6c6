#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace redoubt::io {

/// Finds a name's position in a list, ignoring case and spacing (see `name_key`).
class NameIndex {
 public:
  /// `kind` is what the list holds, such as "site", for the message "... is not a site".
  explicit NameIndex(std::string kind) : kind_(std::move(kind)) {}
  template <class Items>
  NameIndex(std::string kind, const Items& items) : kind_(std::move(kind)) {
    for (const auto& item : items) add(item.name);
  }

  /// Appends a name and returns its position. Of equal names, the first is the one found.
  std::size_t add(std::string name);
  /// Adds a further name for the item at `position`, unless another item has that name.
  void add_alias(std::string_view alias, std::size_t position);
  /// Calls `add_alias` for each pair of an alias and a position.
  NameIndex& with(const std::vector<std::pair<std::string, std::size_t>>& aliases);
  /// The position of a name or alias, if known. Caches the spelling to speed up the next search.
  std::optional<std::size_t> find(std::string_view name);

  const std::string& kind() const { return kind_; }
  const std::vector<std::string>& names() const { return names_; }

  /// Notes that the list could not be read, so that names missing from it are not reported.
  void mark_incomplete() { complete_ = false; }
  bool complete() const { return complete_; }

 private:
  /// A spelling that was found before. Its text lies in `spellings_`.
  struct Seen {
    std::uint32_t first = 0;
    std::uint32_t size = 0;
    std::uint32_t hash = 0;
    std::uint32_t position = 0;
  };
  /// The entry of `seen_` that holds `spelling`, or else the empty entry where it belongs.
  Seen& slot_of(std::string_view spelling, std::uint32_t hash);

  std::string kind_;
  std::vector<std::string> names_;
  std::unordered_map<std::string, std::size_t> by_key_;
  // A compact, open-addressed hash table, since it is searched for every row.
  std::vector<Seen> seen_ = std::vector<Seen>(8);
  std::size_t seen_count_ = 0;
  std::string spellings_;
  bool complete_ = true;
};

}  // namespace redoubt::io
