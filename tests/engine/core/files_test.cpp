#include "system/files.hpp"

#include <fstream>

#include <gtest/gtest.h>

#include "dagboot/stats/error.hpp"

namespace dagboot::testing {
namespace {

class OutputFiles : public ::testing::Test {
 protected:
  void SetUp() override { prepare_output_folder(folder); }
  void TearDown() override { std::filesystem::remove_all(folder); }

  std::string first_line(const std::string& name) const {
    std::string line;
    std::getline(std::ifstream(folder / name), line);
    return line;
  }

  const TemporaryFile plain_file{"", [](std::ostream&) {}};
  const std::filesystem::path folder = plain_file.path().string() + ".folder";
};

TEST_F(OutputFiles, AFailedWriteLeavesTheOldFileAndNoDraft) {
  write_file_atomically(folder / "result", "older");
  write_file_atomically(folder / "result", "old");
  const auto give_up = [](std::ostream& stream) {
    stream << "new" << std::flush;
    throw Interrupted();
  };
  const auto lose_data = [](std::ostream& stream) { stream.setstate(std::ios::badbit); };
  EXPECT_THROW(write_file_atomically(folder / "result", give_up), Interrupted);
  EXPECT_THROW(write_file_atomically(folder / "result", lose_data), std::system_error);
  EXPECT_EQ(first_line("result"), "old");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder), {}), 1);
}

TEST_F(OutputFiles, ALinkIsWrittenThrough) {
  write_file_atomically(folder / "target", "old");
  std::filesystem::create_symlink("target", folder / "link");
  write_file_atomically(folder / "link", "new");
  EXPECT_EQ(first_line("target"), "new");
}

TEST_F(OutputFiles, AFolderThatCannotBeMadeIsBadInput) {
  EXPECT_THROW(prepare_output_folder(plain_file.path()), InputError);
  EXPECT_THROW(prepare_output_folder(plain_file.path() / "below"), InputError);
}

}  // namespace
}  // namespace dagboot::testing
