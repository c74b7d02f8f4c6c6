#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Names as people type them. All text is UTF-8.

namespace redoubt {

/// The form in which a name is kept: composed (NFC), and without outer spaces.
std::string clean_name(std::string_view name);

/// Why a `clean_name` cannot be used, such as "holds a control character"; empty if it can.
std::string_view name_fault(std::string_view name);

/// The form in which names are compared, so that case, spacing and Unicode form do not count.
std::string name_key(std::string_view name);

/// How many letters must be added, dropped, changed or swapped to turn one key into the other.
std::size_t edit_distance(std::string_view from, std::string_view to);

/// The known name that is closest to `name`; nothing if none is known.
std::optional<std::string> nearest_name(std::string_view name,
                                        const std::vector<std::string>& known);

/// `; did you mean "Toronto"?`, to end a message about an unknown name. Empty if none is known.
std::string suggestion(std::string_view name, const std::vector<std::string>& known);

/// A user's text in double quotes for a message: on one line, and cut short if it is long.
std::string in_quotes(std::string_view text);

/// `"Ash", "Elm" and 3 more`: the first `most` texts in quotes, and a count of the rest.
std::string quoted_list(const std::vector<std::string>& texts, std::size_t most = 3);

}  // namespace redoubt
