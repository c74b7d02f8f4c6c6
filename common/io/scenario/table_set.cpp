#include "common/io/scenario/table_set.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "common/io/csv/csv_source.hpp"
#include "common/io/names.hpp"
#include "common/io/text.hpp"

namespace redoubt::io {
namespace {

/// The endings of files that may hold a table, the preferred first.
constexpr std::array<std::string_view, 8> table_endings{".csv",    ".tsv",    ".txt",    ".xlsx",
                                                        ".csv.gz", ".tsv.gz", ".txt.gz", ".xls"};

/// The file's extension in lower case, with both parts of ".csv.gz".
std::string ending_of(const std::filesystem::path& path) {
  const std::string ending = name_key(path.extension().string());
  return ending == ".gz" ? name_key(path.stem().extension().string()) + ending : ending;
}

/// Opens the sheet `chosen` or, if that is empty, the only sheet or the sheet called `name`.
Source source_in(const Sheets& sheets, const std::filesystem::path& path, std::string_view name,
                 const std::string& chosen, Problems& problems) {
  for (const std::string& sheet : sheets.names) {
    if (chosen.empty() ? sheets.names.size() == 1 || heading_key(sheet) == heading_key(name)
                       : name_key(sheet) == name_key(chosen)) {
      return sheets.source(sheet, problems);
    }
  }
  throw InputError(fmt::format("{}: has no sheet named {}, but {}", path.string(),
                               chosen.empty() ? name : chosen, quoted_list(sheets.names, 20)));
}

Source source_at(const std::filesystem::path& path, std::string_view name, const std::string& sheet,
                 Problems& problems, const std::string& encoding) {
  if (holds_workbook(path)) return source_in(open_sheets(path), path, name, sheet, problems);
  if (sheet.empty()) return csv_source(path, problems, encoding);
  throw InputError(fmt::format("{}: is not a workbook, and so has no sheet {}", path.string(),
                               in_quotes(sheet)));
}

}  // namespace

Source single_table_source(const Input& input, std::string_view name, Problems& problems,
                           const std::string& encoding) {
  return input.held ? source_in(*input.held, input.path, name, "", problems)
                    : source_at(input.path, name, "", problems, encoding);
}

TableSet::TableSet(const Input& input, Problems& problems, std::string text_encoding)
    : encoding(std::move(text_encoding)),
      path_(input.path),
      problems_(problems),
      workbook_(input.held),
      held_(input.held.has_value()) {
  std::error_code error;
  if (!held_ && std::filesystem::is_regular_file(path_, error)) {
    if (ending_of(path_) == ".csv" || ending_of(path_) == ".toml") {
      throw InputError(path_.string() +
                       ": is a single file; name the folder that holds the tables");
    }
    workbook_ = open_sheets(path_);
  }
  if (workbook_) {
    for (const std::string& sheet : workbook_->names) {
      const bool imported = ending_of(sheet) == ".csv";
      entries_.push_back(
          {sheet, heading_key(sheet.substr(0, sheet.size() - (imported ? 4 : 0))), ".csv"});
    }
    return;
  }
  const std::filesystem::directory_iterator folder(path_, error);
  if (error) throw InputError(fmt::format("{}: {}", path_.string(), error.message()));
  for (const auto& item : folder) {
    const std::string name = item.path().filename().string();
    // Hidden files, and the locks of a spreadsheet that has a table open.
    if (name.starts_with('.') || name.starts_with("~$") || item.is_directory(error)) continue;
    const std::filesystem::path stem = item.path().stem();
    const std::string ending = ending_of(name);
    entries_.push_back(
        {name, heading_key((ending.ends_with(".gz") ? stem.stem() : stem).string()), ending});
  }
  std::ranges::sort(entries_, {}, &Entry::name);
}

std::string TableSet::title(const Entry& entry) const {
  return workbook_ ? workbook_->title(entry.name) : (path_ / entry.name).string();
}

void TableSet::set_mappings(std::map<std::string, Mapping> mappings) {
  mappings_ = std::move(mappings);
  for (const auto& [name, mapping] : mappings_) {
    std::erase_if(entries_, [&, &mapped = mapping](const Entry& entry) {
      std::error_code unknown;
      return workbook_ ? mapped.file.empty() && name_key(entry.name) == name_key(mapped.sheet)
                       : equivalent(path_ / entry.name, mapped.file, unknown);
    });
  }
}

bool TableSet::has(std::string_view name) const {
  return is_mapped(name) || std::ranges::any_of(entries_, [&](const Entry& entry) {
           return entry.key == heading_key(name) &&
                  std::ranges::count(table_endings, entry.ending) > 0;
         });
}

std::function<Source()> TableSet::source(std::string_view name, std::string_view other_names,
                                         bool added_after_first_release) {
  const auto found = mappings_.find(std::string(name));
  if (found == mappings_.end())
    return listed_source(name, other_names, added_after_first_release, "");
  const Mapping& mapping = found->second;
  if (!mapping.file.empty()) {
    for (Entry& entry : entries_) {
      if (entry.key != heading_key(name) || std::exchange(entry.read, true)) continue;
      problems_.notify(NoticeKind::unused_table, title(entry),
                       "is not read, because the settings name another file");
    }
    return [=, this] { return source_at(mapping.file, name, mapping.sheet, problems_, encoding); };
  }
  if (workbook_ && !mapping.sheet.empty())
    return [=, this] { return source_in(*workbook_, path_, name, mapping.sheet, problems_); };
  if (auto listed = listed_source(name, other_names, added_after_first_release, mapping.sheet))
    return listed;
  return [=]() -> Source {
    throw InputError(fmt::format("{}: there is no table {}; name its file", mapping.place, name));
  };
}

std::function<Source()> TableSet::listed_source(std::string_view name, std::string_view other_names,
                                                bool added_after_first_release,
                                                const std::string& sheet) {
  const Entry* chosen = nullptr;
  const std::string key = heading_key(name);
  for (const std::string_view ending : table_endings) {
    for (Entry& entry : entries_) {
      if (entry.key != key || entry.ending != ending) continue;
      entry.read = true;
      if (chosen == nullptr) {
        chosen = &entry;
      } else if (chosen->ending == ending && !added_after_first_release) {
        problems_.add(title(entry),
                      fmt::format("is the same table as {}; remove one", in_quotes(chosen->name)));
      } else {
        problems_.notify(NoticeKind::unused_table, title(entry),
                         fmt::format("is not read, because there is {}", in_quotes(chosen->name)));
      }
    }
  }
  if (chosen == nullptr) {
    report_lookalikes(name, other_names, added_after_first_release);
    return {};
  }
  return [this, name, sheet, entry = chosen->name] {
    return workbook_ ? workbook_->source(entry, problems_)
                     : source_at(path_ / entry, name, sheet, problems_, encoding);
  };
}

std::optional<std::filesystem::path> TableSet::file(std::string_view name) {
  if (workbook_) return std::nullopt;
  for (Entry& entry : entries_) {
    if (name_key(entry.name) != name) continue;
    entry.read = true;
    return path_ / entry.name;
  }
  for (const Entry& entry : entries_) {
    if (entry.ending != ending_of(name) &&
        !is_near_miss(heading_key(entry.name), heading_key(name)) &&
        !name_key(entry.name).starts_with(name))
      continue;
    problems_.notify(NoticeKind::unused_table, title(entry),
                     fmt::format("is not read; if it should be, name it {}", name));
  }
  return std::nullopt;
}

void TableSet::report_lookalikes(std::string_view name, std::string_view other_names,
                                 bool added_after_first_release) {
  const std::string wanted = fmt::format("{}{}", name, workbook_ ? "" : ".csv");
  const auto goes_by_other_name = [&](const Entry& entry) {
    return entry.key != "operatingcosts" &&
           std::ranges::any_of(words_of(other_names), [&](auto word) {
             return entry.key.find(word) != std::string::npos;
           });
  };
  const std::string key = heading_key(name);
  for (Entry& entry : entries_) {
    const bool holds_table =
        std::ranges::count(table_endings, entry.ending) > 0 || entry.ending == ".ods";
    // "sites" and "sizes" are one letter apart, and both are tables.
    if (!holds_table || entry.read || entry.key == "sites" || entry.key == "sizes") continue;
    const bool misspelt = is_near_miss(entry.key, key) && !entry.ending.ends_with(".gz");
    if (misspelt && !added_after_first_release) {
      problems_.add(
          title(entry),
          fmt::format("is not a known table; did you mean {}? If not, name it less alike", wanted));
    } else if (misspelt || entry.key.find(key) != std::string::npos || goes_by_other_name(entry)) {
      problems_.notify(NoticeKind::unused_table, title(entry),
                       "is not read; if it should be, name it " + wanted);
    } else {
      continue;
    }
    entry.read = true;
  }
}

std::optional<Table> TableSet::open(const Schema& schema) {
  auto found = source(schema.name, schema.other_names, schema.added_after_first_release);
  if (!found) return std::nullopt;
  Schema mapped = schema;
  if (const auto mapping = mappings_.find(std::string(schema.name)); mapping != mappings_.end()) {
    mapped.mapping = &mapping->second;
  } else if (schema.added_after_first_release) {
    Problems unfit;
    Source opened;
    if (!Table([&] { return opened = found(); }, schema, unfit).intact()) {
      problems_.notify(NoticeKind::unused_table, "",
                       unfit.listed().at(0) + ". So the table is not read");
      return std::nullopt;
    }
    found = [opened] { return opened; };
  }
  std::optional<Table> table(std::in_place, found, mapped, problems_);
  opened_.push_back({std::string(schema.name), table->title(), table->header()});
  return table;
}

std::optional<Table> TableSet::require(const Schema& schema) {
  if (auto table = open(schema)) return table;
  problems_.add(path_.string(), workbook_ ? fmt::format("the {} {} is missing",
                                                        held_ ? "table" : "sheet", schema.name)
                                          : fmt::format("{}.csv is missing", schema.name));
  return std::nullopt;
}

void TableSet::note_unread() {
  for (const Entry& entry : entries_) {
    if (entry.read) continue;
    held_ ? problems_.add(title(entry), "is not a table that this scenario reads")
          : problems_.note(title(entry), "not read");
  }
}

}  // namespace redoubt::io
