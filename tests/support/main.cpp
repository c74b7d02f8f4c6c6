#include <gmock/gmock.h>

#include <cstdlib>

/// Runs the tests. A skipped test is made visible to ctest, and is a failure in CI.
int main(int argc, char** argv) {
  constexpr int some_were_skipped = 77;  // tests/CMakeLists.txt gives ctest this SKIP_RETURN_CODE.
  ::testing::InitGoogleMock(&argc, argv);
  const int status = RUN_ALL_TESTS();
  if (status != 0 || ::testing::UnitTest::GetInstance()->skipped_test_count() == 0) return status;
  const bool may_skip =
      std::getenv("REDOUBT_NO_SKIPS") == nullptr;  // NOLINT(concurrency-mt-unsafe)
  return may_skip ? some_were_skipped : EXIT_FAILURE;
}
