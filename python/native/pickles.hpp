#pragma once

#include <string>

#include "common/scenario.hpp"
#include "study/study.hpp"

// These functions turn objects into bytes and back, to pass them between processes. Reading bytes
// that another version of Redoubt wrote throws InputError.

namespace redoubt::python {

std::string pickled(const Scenario& scenario);
std::string pickled(const simulate::Results& results);
std::string pickled(const study::Study& job);

Scenario unpickled_scenario(const std::string& bytes);
simulate::Results unpickled_results(const std::string& bytes);
study::Study unpickled_study(const std::string& bytes);

}  // namespace redoubt::python
