#pragma once

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

#include <gtest/gtest.h>

namespace dagboot::testing {

/// A file of the public data sets and reference answers, which live beside the checkout.
inline std::filesystem::path shared_file(const std::string& name) {
  return std::filesystem::path(DAGBOOT_SOURCE_DIR) / ".." / "shared" / name;
}

/// The fixture of tests that read shared files: they skip without them, except in CI.
class SharedFilesTest : public ::testing::Test {
 protected:
  void SetUp() override {
    if (std::filesystem::exists(shared_file("reference"))) return;
    ASSERT_EQ(std::getenv("CI"), nullptr) << "CI needs the folder ../shared";
    GTEST_SKIP() << "the folder ../shared is absent";
  }
};

inline std::vector<std::string> split(const std::string& text, char separator) {
  std::vector<std::string> parts;
  std::istringstream stream(text);
  for (std::string part; std::getline(stream, part, separator);) parts.push_back(part);
  return parts;
}

/// The rows of a reference file, which has no quoting, split without the product's own reader.
inline std::vector<std::vector<std::string>> reference_rows(const std::string& name,
                                                            bool has_header = true) {
  std::ifstream file(shared_file("reference/" + name));
  EXPECT_TRUE(file) << name;
  std::string line;
  if (has_header) std::getline(file, line);
  std::vector<std::vector<std::string>> rows;
  while (std::getline(file, line)) rows.push_back(split(line, ','));
  return rows;
}

}  // namespace dagboot::testing
