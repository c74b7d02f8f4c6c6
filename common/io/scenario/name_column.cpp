#include "common/io/scenario/name_column.hpp"

#include <algorithm>
#include <set>
#include <unordered_map>

#include "common/io/names.hpp"

namespace redoubt::io {
namespace {

/// Replacements for a repeated name: the id, then the name or id with more and more of the address.
std::vector<std::string> other_names_for(const RowIdentity& identity) {
  const auto& [city, region, country, code, has_town] = identity.address;
  std::vector<std::string> names{identity.id};
  for (const std::string& stem : {identity.name, identity.id}) {
    const std::string town = city == stem ? "" : city;
    for (const Address& part :
         {Address{"", region}, Address{town}, Address{town, region}, Address{town, region, country},
          Address{town, region, country, code}}) {
      const std::string more = part.text();
      names.push_back(stem.empty() || more.empty() ? stem : (stem + ", ").append(more));
    }
  }
  return names;
}

}  // namespace

Address address_in(const Table& table, const Row& row) {
  const auto part = [&](Field field) { return std::string(table.text(row, field)); };
  return {part(Field::city), part(Field::region), part(Field::country), part(Field::postal_code),
          !table.text(row, Field::city).empty()};
}

std::vector<std::string> distinct_names(const std::vector<RowIdentity>& identities) {
  std::vector<std::string> names;
  std::unordered_map<std::string, std::vector<std::size_t>> namesakes;
  for (const RowIdentity& identity : identities) {
    namesakes[name_key(identity.name)].push_back(names.size());
    names.push_back(identity.name);
  }
  for (const auto& [key, group] : namesakes) {
    if (group.size() == 1 || key.empty()) continue;
    std::vector<std::vector<std::string>> choices;
    for (const std::size_t k : group) choices.push_back(other_names_for(identities[k]));
    for (std::size_t form = 0; form < choices[0].size(); ++form) {
      std::set<std::string> keys{""};
      for (const auto& own : choices) keys.insert(name_key(own[form]));
      if (keys.size() <= group.size()) continue;
      for (std::size_t k = 0; k < group.size(); ++k) names[group[k]] = choices[k][form];
      break;
    }
  }
  return names;
}

Aliases add_aliases(NameIndex& index, const Aliases& aliases) {
  std::unordered_map<std::string, std::size_t> uses;
  for (const auto& [alias, position] : aliases) {
    if (index.find(alias).value_or(position) != position) return {};
    ++uses[name_key(alias)];
  }
  Aliases taken;
  for (const auto& [alias, position] : aliases) {
    if (uses[name_key(alias)] > 1 || index.find(alias)) continue;
    index.add_alias(alias, position);
    taken.emplace_back(alias, position);
  }
  return taken;
}

std::optional<std::size_t> find_listed(Table& table, Field field, NameIndex& index) {
  const std::string_view name = table.text(field);
  if (const auto position = name.empty() ? std::nullopt : index.find(name)) return position;
  const RowIdentity identity{std::string(name), std::string(table.text(Field::id)),
                             address_in(table, table.current())};
  for (const std::string& other : other_names_for(identity)) {
    if (const auto position = other.empty() ? std::nullopt : index.find(other)) return position;
  }
  const std::string_view spelt_out = table.text(Field::name);
  if (const auto position = spelt_out.empty() ? std::nullopt : index.find(spelt_out))
    return position;
  return table.find<std::size_t>(field, index);
}

NameColumn::NameColumn(Table& table, Field field, NameIndex& index)
    : table_(table), field_(field), index_(index) {
  if (std::ranges::none_of(place_details, [&](Field detail) { return table.has(detail); })) return;
  std::vector<RowIdentity> identities;
  std::vector<std::size_t> rows;
  table.look_ahead([&](const Row& row) {
    identities.push_back({std::string(table.text(row, field)),
                          std::string(table.text(row, Field::id)), address_in(table, row)});
    rows.push_back(row.number);
    return rows.size() <= limits::branches;
  });
  std::vector<std::string> names = distinct_names(identities);
  for (std::size_t k = 0; k < names.size(); ++k) {
    if (names[k] != identities[k].name) renamed_[rows[k]] = std::move(names[k]);
  }
}

std::optional<std::string> NameColumn::define() {
  const auto renamed = renamed_.find(table_.row());
  auto name = table_.define(field_, index_, renamed == renamed_.end() ? "" : renamed->second);
  for (const Field other : {Field::id, Field::name}) {
    if (name && !table_.text(other).empty())
      aliases_.emplace_back(table_.text(other), index_.names().size() - 1);
  }
  return name;
}

Address NameColumn::address() const {
  Address address = address_in(table_, table_.current());
  if (!table_.has(Field::city))
    address.city = table_.text(table_.text(Field::name).empty() ? field_ : Field::name);
  return address;
}

void NameColumn::finish(Aliases& kept) {
  std::ranges::move(add_aliases(index_, aliases_), std::back_inserter(kept));
}

}  // namespace redoubt::io
