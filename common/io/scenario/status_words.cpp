#include "common/io/scenario/status_words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include "common/io/names.hpp"
#include "common/io/text.hpp"
#include "common/scenario.hpp"

namespace redoubt::io {
namespace {

/// The words for each status, as `heading_key` gives them: "must open" is "mustopen".
constexpr std::array<std::pair<SiteStatus, std::string_view>, 3> status_words{{
    {SiteStatus::open,
     "open opened required require mandatory compulsory include included mustopen mustbeopen "
     "mustuse mustbuild mustkeep muststayopen forceopen forcedopen fixedopen alwaysopen keepopen "
     "stayopen offen geöffnet ouvert abierto"},
    {SiteStatus::closed,
     "closed close shut shutdown exclude excluded forbidden prohibited barred mustclose "
     "mustbeclosed forceclose forceclosed forcedclosed fixedclosed alwaysclosed keepclosed "
     "donotuse donotopen geschlossen fermé cerrado"},
    {SiteStatus::optional,
     "optional option candidate consider considered potential possible maybe mayopen mayclose "
     "kandidat optionnel candidat opcional candidato"},
}};

/// Whether `key` is a typo of `word`. Two edits count only if the first three letters agree, since
/// "acquired" is not "required".
bool misspells_status(std::string_view key, std::string_view word) {
  return is_near_miss(key, word) &&
         (key.starts_with(word.substr(0, 3)) || edit_distance(key, word) == 1);
}

}  // namespace

std::optional<SiteStatus> status_in(std::string_view text) {
  if (text.find('?') != text.npos) return std::nullopt;
  const std::string key = heading_key(text);
  for (const auto& [status, words] : status_words) {
    if (is_among(key, words)) return status;
  }
  return std::nullopt;
}

Misfit status_misfit(std::string_view text) {
  if (status_in(text)) return {};
  const std::string key = heading_key(text), spaced = name_key(text);
  Misfit misfit{"is not open, closed or optional",
                std::ranges::any_of(words_of(spaced), [](std::string_view word) {
                  return status_in(word).has_value();
                })};
  for (const auto& [status, words] : status_words) {
    for (const std::string_view word : words_of(words))
      misfit.near = misfit.near || misspells_status(key, word);
  }
  return misfit;
}

void check_status_words(const Table& sites, Problems& problems) {
  if (!sites.intact() || !sites.has(Field::status)) return;
  std::set<std::string> seen;
  std::string include_place;
  bool leaves_choice = false;
  sites.look_ahead([&](const Row& row) {
    const std::string_view word = sites.text(row, Field::status);
    const std::string key = heading_key(word);
    const auto status = status_in(word);
    leaves_choice = leaves_choice || status.value_or(SiteStatus::optional) == SiteStatus::optional;
    if (!status || key == status_name(*status) || !seen.insert(key).second) return true;
    if (key.starts_with("include")) include_place = sites.place(Field::status, row.number);
    problems.note(sites.title(), fmt::format("the status {} is read as {}", in_quotes(word),
                                             status_name(*status)));
    return true;
  });
  if (include_place.empty() || leaves_choice) return;
  problems.add(include_place,
               "to include a site may mean that it must be open or that it may be; write open or "
               "optional");
}

}  // namespace redoubt::io
