#include "common/io/staged_file.hpp"

#include <gtest/gtest.h>

#include "common/errors.hpp"
#include "tests/support/folders.hpp"

namespace redoubt {
namespace {

auto entries_in(const std::filesystem::path& folder) {
  return std::distance(std::filesystem::directory_iterator(folder), {});
}

}  // namespace

TEST(StagedFile, TheEarlierFileStandsUntilTheCommit) {
  const testing::ScratchFolder folder;
  StagedFile file(folder.write("result", "old"));
  file.write("new");
  EXPECT_EQ(folder.read("result"), "old");
  file.commit();
  EXPECT_EQ(folder.read("result"), "new");
  EXPECT_EQ(entries_in(folder.path()), 1);
}

TEST(StagedFile, AnAbandonedWriteLeavesNothing) {
  const testing::ScratchFolder folder;
  StagedFile(folder.write("result", "old")).write("new");
  EXPECT_EQ(folder.read("result"), "old");
  EXPECT_EQ(entries_in(folder.path()), 1);
}

TEST(StagedFile, ALinkIsWrittenThroughAndKept) {
  const testing::ScratchFolder folder;
  std::filesystem::create_symlink(folder.write("target", "old"), folder.path() / "link");
  write_file(folder.path() / "link", "new");
  EXPECT_EQ(folder.read("target"), "new");
  EXPECT_TRUE(std::filesystem::is_symlink(folder.path() / "link"));
}

TEST(StagedFile, NoFileOfASetIsReplacedUnlessAllCanBe) {
  const testing::ScratchFolder folder;
  folder.write("first", "old");
  folder.write("second/inside", "a folder is in the way");
  EXPECT_THROW(write_files(folder.path(), {{"first", "new"}, {"second", "new"}}), WriteError);
  EXPECT_EQ(folder.read("first"), "old");
  EXPECT_EQ(entries_in(folder.path()), 2);
}

TEST(StagedFile, MissingFoldersAreMadeButNotThroughAFile) {
  const testing::ScratchFolder folder;
  write_file(folder.path() / "a/b/result", "new");
  EXPECT_EQ(folder.read("a/b/result"), "new");
  EXPECT_THROW(write_file(folder.path() / "a/b/result/deeper", "new"), WriteError);
}

}  // namespace redoubt
