#pragma once

#include <gmock/gmock.h>

#include <string>

#include "common/errors.hpp"
#include "common/io/files.hpp"
#include "tests/support/folders.hpp"

namespace redoubt {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

/// A small valid scenario, whose files each test replaces as it needs.
class EditedScenario : public ::testing::Test {
 protected:
  EditedScenario() {
    folder.write("sites.csv",
                 "site,latitude,longitude,capacity,failure_probability\nKöln,50.9,6.9,1200,0."
                 "025\nKiel,54.3,10.1,,0.04\n");
    folder.write("branches.csv",
                 "branch,latitude,longitude,demand\nUlm,48.4,10.0,1234\n007,52.5,13.4,12.5\n");
    folder.write("scenario.toml", "transport_rate = 0.01\n");
  }

  Scenario scenario() {
    warnings.clear();
    return read_scenario(folder.path(),
                         [this](const std::string& text) { warnings += text + '\n'; });
  }

  ScenarioData read_with(const std::string& file, const std::string& content) {
    folder.write(file, content);
    return scenario().data();
  }

  /// The text of the InputError that `read` throws; empty if it throws none.
  static std::string refusal_of(const std::function<void()>& read) {
    try {
      read();
      return "";
    } catch (const InputError& error) {
      return error.what();
    }
  }

  std::string refusal(const std::string& file, const std::string& content) {
    return refusal_of([&] { read_with(file, content); });
  }

  testing::ScratchFolder folder;
  std::string warnings;
};

}  // namespace redoubt
