#include "study/jobs/jobs.hpp"

#include <gmock/gmock.h>

#include "tests/support/folders.hpp"

namespace redoubt::study {
namespace {

Request request_with(const Request::Values& values) {
  return {values, [](const std::string& name, const std::string&) { return name; },
          [](const std::string&) {}};
}

}  // namespace

TEST(Jobs, ARequestAloneGivesTheDocumentAndTheFiles) {
  const testing::ScratchFolder folder;
  const Request request = request_with({{"scenario", {testing::bundled("tiny").string()}},
                                        {"trials", {"2000"}},
                                        {"output", {folder.path().string()}}});
  FrontEnd silent;
  // The cost is from docs/reference/worked-example.md.
  EXPECT_THAT(document_of(run_job("run", request, silent)),
              ::testing::HasSubstr("\"objective\": 512.0"));
  EXPECT_TRUE(exists(folder.path() / "recommended.h5"));
}

TEST(Jobs, EachRefusesARequestWithoutItsInputs) {
  FrontEnd silent;
  for (const std::string& name : job_names())
    EXPECT_THROW(run_job(name, request_with({}), silent), InputError) << name;
}

TEST(Jobs, AnUnknownNameIsBadInput) {
  FrontEnd silent;
  const Request request = request_with({{"scenario", {testing::bundled("tiny").string()}}});
  EXPECT_THROW(run_job("optimise", request, silent), InputError);
}

}  // namespace redoubt::study
