#include "study/study.hpp"

#include <gmock/gmock.h>

#include <fstream>
#include <regex>

#include "common/io/files.hpp"
#include "simulate/report/report.hpp"
#include "simulate/store/result_file.hpp"
#include "study/documents.hpp"
#include "tests/support/folders.hpp"

namespace redoubt::study {

using ::testing::HasSubstr;

TEST(Study, TheMainJobIsOneCall) {
  const Scenario tiny = read_scenario(testing::bundled("tiny"));
  std::vector<std::string> stages;
  Study study =
      run(tiny, {.trials = 2000, .on_stage = [&](auto stage) { stages.emplace_back(stage); }});
  EXPECT_EQ(study.status, optimize::Status::optimal);
  EXPECT_EQ(study.cheapest.objective, 512);  // docs/reference/worked-example.md
  EXPECT_EQ(stages.size(), 2 + usual_cases(true).size());

  const testing::ScratchFolder folder;
  write_study(folder.path(), tiny, study);
  EXPECT_EQ(read_design(folder.path() / "recommended", tiny), study.recommended.design);
  EXPECT_EQ(simulate::read_results(folder.path() / "results.h5").summary,
            study.results.at(0).summary);
  EXPECT_EQ(exists(folder.path() / report_name), simulate::has_report());
  EXPECT_THAT(run_document(tiny, study), HasSubstr("\"objective\": 512.0"));
}

TEST(Study, AFrontierStartsAtTheCheapestDesign) {
  const Scenario tiny = read_scenario(testing::bundled("tiny"));
  const Study study = frontier(tiny, {.trials = 2000});
  EXPECT_EQ(study.results.at(0).formula.total(), 512);
  EXPECT_EQ(study.designs.at(0).file, "design-1.h5");
}

TEST(Study, WithoutADesignItSaysWhyAndWritesNothing) {
  ScenarioData data = read_scenario(testing::bundled("tiny")).data();
  data.demands.front().quantity = 1e6;
  const Scenario scenario(data);
  Study study = run(scenario);
  EXPECT_THAT(study.cheapest.reason, HasSubstr("Capacity is short"));
  EXPECT_THAT(overview_of(scenario).warnings.at(0), HasSubstr("no design exists"));
  const testing::ScratchFolder folder;
  write_study(folder.path(), scenario, study);
  EXPECT_TRUE(std::filesystem::is_empty(folder.path()));
}

TEST(Libraries, NameNoCommandLineFlag) {
  const std::regex flag(R"("[^"]*--[a-z]{3})");
  for (const char* library : {"common", "optimize", "simulate", "report", "study"}) {
    for (const auto& entry :
         std::filesystem::recursive_directory_iterator(testing::bundled("..") / library)) {
      std::ifstream file(entry.path());
      for (std::string line; entry.path().extension() == ".cpp" && std::getline(file, line);)
        EXPECT_FALSE(line.find("--") != line.npos && std::regex_search(line, flag))
            << entry.path() << line;
    }
  }
}

}  // namespace redoubt::study
