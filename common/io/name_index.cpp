#include "common/io/name_index.hpp"

#include <utility>

#include "common/io/names.hpp"

namespace redoubt::io {

std::size_t NameIndex::add(std::string name) {
  by_key_.emplace(name_key(name), names_.size());
  names_.push_back(std::move(name));
  return names_.size() - 1;
}

void NameIndex::add_alias(std::string_view alias, std::size_t position) {
  by_key_.emplace(name_key(alias), position);
}

NameIndex& NameIndex::with(const std::vector<std::pair<std::string, std::size_t>>& aliases) {
  for (const auto& [alias, position] : aliases) add_alias(alias, position);
  return *this;
}

NameIndex::Seen& NameIndex::slot_of(std::string_view spelling, std::uint32_t hash) {
  for (std::size_t at = hash;; ++at) {
    Seen& seen = seen_[at & (seen_.size() - 1)];
    if (seen.hash == 0 ||
        (seen.hash == hash && spelling == std::string_view(&spellings_[seen.first], seen.size)))
      return seen;
  }
}

std::optional<std::size_t> NameIndex::find(std::string_view name) {
  const auto hash = static_cast<std::uint32_t>(std::hash<std::string_view>{}(name) | 1U << 31);
  if (const Seen& seen = slot_of(name, hash); seen.hash != 0) return seen.position;
  const auto known = by_key_.find(name_key(name));
  if (known == by_key_.end()) return std::nullopt;
  constexpr std::size_t spellings_per_name = 8;
  if (seen_count_ >= spellings_per_name * names_.size() || spellings_.size() > 1U << 31)
    return known->second;
  if (2 * ++seen_count_ > seen_.size()) {
    for (const Seen& old : std::exchange(seen_, std::vector<Seen>(2 * seen_.size()))) {
      if (old.hash != 0) slot_of({&spellings_[old.first], old.size}, old.hash) = old;
    }
  }
  slot_of(name, hash) = {static_cast<std::uint32_t>(spellings_.size()),
                         static_cast<std::uint32_t>(name.size()), hash,
                         static_cast<std::uint32_t>(known->second)};
  spellings_ += name;
  return known->second;
}

}  // namespace redoubt::io
