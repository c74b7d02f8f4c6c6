#pragma once

#include <filesystem>

#include "common/io/problems.hpp"
#include "study/requests/request.hpp"

// The tables and files that a request names. Each warning about a design or hazards goes to the
// request's sink, and into the scenario's assumptions. All throw InputError.

namespace redoubt::study {

/// From `scale`, `open` and `close`.
WhatIf chosen_what_if(const Request& request);

/// Passes the reader's notices to `notify`, and also records them in `log` if there is one.
Scenario read_with_log(const io::Input& input, const NoticeSink& notify, ReadingLog* log);

/// A sink that makes notices about `input` both warnings and assumptions of the scenario.
inline NoticeSink noting(const Request& request, Scenario& scenario, const io::Input& input) {
  return io::notices_into(scenario, input.path, io::as_warnings(request.warn));
}

Design load_design(const Request& request, Scenario& scenario, const std::string& name = "design");
/// From `hazards`, as the scenario's what-if multiplies them.
std::vector<Hazard> load_hazards(const Request& request, Scenario& scenario);
// Both refuse a what-if that multiplies hazards, where it could have no effect.
void refuse_scaled_hazards(const Request& request, const Scenario& scenario,
                           std::string_view cause);
void require_hazards_if_scaled(const Request& request, const Scenario& scenario);

/// A scenario's tables lack its placeholders' marks and its dated lines. This warns of the loss.
void warn_of_copy(const Request& request, const Scenario& scenario);
/// The same for a copy that goes into files. Refuses a scenario that has placeholders.
void require_copyable(const Request& request, const Scenario& scenario);

/// The name of a design's folder or workbook, without the folders above it.
std::string design_label(const io::Input& design);

/// Refuses an `output` that would replace one of these result files, or looks like one.
void protect_result_files(const Request& request, const std::vector<std::string>& paths);

/// Catches a mistyped folder before a long search, and creates nothing. Throws WriteError.
void require_room_in(const std::filesystem::path& destination);

}  // namespace redoubt::study
