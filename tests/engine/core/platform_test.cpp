#include "system/platform.hpp"

#include <cmath>
#include <string>
#include <typeinfo>
#include <vector>

#include <fcntl.h>
#include <gtest/gtest.h>
#include <sys/wait.h>

namespace dagboot::testing {
namespace {

const Platform plain_posix;

bool a_child_has_file(int number, const posix_spawn_file_actions_t& actions) {
  std::string shell = "sh";
  std::string flag = "-c";
  std::string script = "test -e /dev/fd/" + std::to_string(number);
  const std::array<char*, 4> words = {shell.data(), flag.data(), script.data(), nullptr};
  const std::array<char*, 1> no_variables = {nullptr};
  pid_t child = 0;
  int status = 0;
  EXPECT_EQ(posix_spawnp(&child, "sh", &actions, nullptr, words.data(), no_variables.data()), 0);
  EXPECT_EQ(waitpid(child, &status, 0), child);
  return status == 0;
}

TEST(Platform, APipeCarriesBytesAndIsClosedOnExec) {
  for (const Platform* system : {&plain_posix, &platform()}) {
    const auto [reading, writing] = system->open_pipe();
    char letter = 0;
    ASSERT_EQ(write(writing.number(), "x", 1), 1);
    ASSERT_EQ(read(reading.number(), &letter, 1), 1);
    EXPECT_EQ(letter, 'x');
    EXPECT_EQ(fcntl(reading.number(), F_GETFD), FD_CLOEXEC);
    EXPECT_EQ(fcntl(writing.number(), F_GETFD), FD_CLOEXEC);
  }
}

TEST(Platform, AChildLosesAFileThatItWouldInherit) {
  const Descriptor file(open("/dev/null", O_WRONLY));
  for (const Platform* system : {&plain_posix, &platform()}) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    EXPECT_TRUE(a_child_has_file(file.number(), actions));
    system->close_other_files(actions);
    EXPECT_FALSE(a_child_has_file(file.number(), actions));
    posix_spawn_file_actions_destroy(&actions);
  }
}

TEST(Platform, PlainPosixKnowsTheMachineButNoContainer) {
  EXPECT_TRUE(std::isinf(plain_posix.processor_quota()));
  EXPECT_TRUE(std::isfinite(plain_posix.memory_limit()));
  EXPECT_GT(platform().memory_limit(), 1e8);
  EXPECT_LE(platform().memory_limit(), plain_posix.memory_limit());
}

#ifdef DAGBOOT_PLAIN_POSIX
TEST(Platform, TheBuildOptionSelectsPlainPosix) {
  const Platform& chosen = platform();
  EXPECT_EQ(typeid(chosen), typeid(Platform));
}
#else
TEST(Platform, LinuxTellsTheMemoryInUse) {
  const MemoryInUse before = platform().memory_in_use();
  const std::vector<char> filled(100'000'000, 'x');
  const MemoryInUse after = platform().memory_in_use();
  EXPECT_GT(after.resident - before.resident, 9e7);
  EXPECT_GT(after.mapped - before.mapped, 9e7);
}
#endif

}  // namespace
}  // namespace dagboot::testing
