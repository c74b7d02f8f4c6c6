#pragma once

#include <string>
#include <string_view>

#include "report/design_set.hpp"

namespace redoubt::simulate::report {

/// The report's HTML with its styles, scripts and map outlines, and marks such as {{title}} where
/// the content goes. The build makes it from the folder web/.
std::string_view page_template();

/// What the page's script reads, as JSON that is safe inside a script element.
/// web/report/read_report.js describes it.
std::string page_data(const DesignSet& design_set);

}  // namespace redoubt::simulate::report
