#pragma once

#include <filesystem>

#include "common/io/problems.hpp"
#include "study/requests/request.hpp"

// These functions read the tables and files that a request names, and throw InputError. A warning
// about a design or hazards goes to `request.warn` and is also added to the scenario's notices.

namespace redoubt::study {

/// The what-if that the options `scale`, `open` and `close` describe.
WhatIf chosen_what_if(const Request& request);

/// Reads a scenario. Its notices go to `notify`, and also into `log` unless that is null.
Scenario read_with_log(const io::Input& input, const NoticeSink& notify, ReadingLog* log);

/// Returns a callback that adds each notice about `input` to `scenario`, and warns of it.
inline NoticeSink notice_sink_for(const Request& request, Scenario& scenario,
                                  const io::Input& input) {
  return io::notices_into(scenario, input.path, io::as_warnings(request.warn));
}

Design load_design(const Request& request, Scenario& scenario, const std::string& name = "design");
/// Reads the table that the option `hazards` names, if any, and applies the scenario's what-if.
std::vector<Hazard> load_hazards(const Request& request, Scenario& scenario);
// The first throws if the what-if multiplies hazards, with `cause` as the reason why it cannot. The
// second throws only if, besides, the request gives no hazards.
void refuse_scaled_hazards(const Request& request, const Scenario& scenario,
                           std::string_view cause);
void require_hazards_if_scaled(const Request& request, const Scenario& scenario);

/// Warns that a copy of the scenario loses its placeholder marks and its demand history, if it has
/// any. Throws if the what-if multiplies hazards, which a copy cannot hold.
void warn_of_copy(const Request& request, const Scenario& scenario);
/// Throws if the scenario has placeholders, and otherwise calls `warn_of_copy`.
void require_copyable(const Request& request, const Scenario& scenario);

/// The name of a design's folder or workbook, without the folders above it.
std::string design_label(const io::Input& design);

/// Throws if the option `output` names one of `paths`, or ends in .h5 as a result file does.
void protect_result_files(const Request& request, const std::vector<std::string>& paths);

/// Throws WriteError unless `destination`, or its nearest existing parent, is a writable folder.
void require_writable(const std::filesystem::path& destination);

}  // namespace redoubt::study
