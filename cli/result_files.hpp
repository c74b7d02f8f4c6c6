#pragma once

#include <vector>

#include "cli/command.hpp"
#include "simulate/results.hpp"

namespace redoubt::cli {

inline Parameter result_files_parameter() {
  return {"FILE.h5", "", "Result files; the first is the main design", "", true, true};
}

/// Reads the files of that parameter. A design whose label is blank or not its alone is named by
/// its file. Throws InputError, also where --output would replace a result file.
std::vector<simulate::Results> read_result_files(const Arguments& arguments);

}  // namespace redoubt::cli
