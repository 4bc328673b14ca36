#include "system/process.hpp"

#include <fstream>
#include <thread>

#include <gmock/gmock.h>

#include "system/files.hpp"

namespace dagboot::testing {
namespace {

ProcessResult run_script(const std::string& script, ProcessOptions options = {}) {
  options.command = {"sh", "-c", script};
  return run_process(options);
}

// A killed orphan may linger as a zombie, which has no command line.
bool ends_soon(const std::string& process) {
  for (int attempt = 0; attempt < 3000; ++attempt) {
    if (std::ifstream("/proc/" + process + "/cmdline").peek() == EOF) return true;
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  return false;
}

TEST(Process, PassesLargeStreamsWithoutDeadlock) {
  const std::string text(3'000'000, 'x');
  const TemporaryFile input("", [&](std::ostream& stream) { stream << text; });
  const ProcessResult result = run_script("seq 100000 >&2; cat", {.input = input.path()});
  EXPECT_EQ(result.failure, std::nullopt);
  EXPECT_TRUE(result.output == text);
  EXPECT_THAT(result.errors, ::testing::EndsWith("99999\n100000\n"));
  EXPECT_LE(result.errors.size(), 4096);
  EXPECT_EQ(run_script("true", {.input = input.path()}).failure, std::nullopt);
}

TEST(Process, SaysHowAProgramFailed) {
  EXPECT_EQ(run_script("exit 3").failure, "exited with status 3");
  EXPECT_EQ(run_script("kill -9 $$").failure, "was killed by signal 9");
  EXPECT_EQ(run_script("yes", {.output_limit_bytes = 1000}).failure,
            "printed more than 1000 bytes");
}

TEST(Process, AMissingProgramIsAFailure) {
  const ProcessOptions missing = {.command = {"dagboot-no-such-program"}};
#ifdef DAGBOOT_PLAIN_POSIX
  // POSIX lets a system tell of it either way, and QEMU takes the late one.
  try {
    EXPECT_EQ(run_process(missing).failure, "exited with status 127");
  } catch (const std::system_error& error) {
    EXPECT_EQ(error.code(), std::errc::no_such_file_or_directory);
  }
#else
  EXPECT_THROW(run_process(missing), std::system_error);
#endif
}

TEST(Process, LeavesNoDescendantBehind) {
  const ProcessResult finished = run_script("sleep 600 & printf $!");
  EXPECT_EQ(finished.failure, std::nullopt);
  EXPECT_TRUE(ends_soon(finished.output));

  const TemporaryFile note("", [](std::ostream&) {});
  const StopCheck has_started = [&] { return std::filesystem::file_size(note.path()) > 0; };
  EXPECT_THROW(run_script("sleep 600 & printf $! > \"$NOTE\"; wait",
                          {.environment = {{"NOTE", note.path()}}, .should_stop = has_started}),
               Interrupted);
  std::string sleeper;
  std::ifstream(note.path()) >> sleeper;
  EXPECT_TRUE(ends_soon(sleeper));
}

TEST(Process, TheTimeLimitHoldsWhateverAProgramDoesWithItsStreams) {
  for (const char* script : {"sleep 600", "exec >&- 2>&-; sleep 600", "yes >&2"}) {
    EXPECT_THAT(run_script(script, {.time_limit_seconds = 0.03}).failure,
                ::testing::Optional(::testing::HasSubstr("timed out")));
  }
}

TEST(Process, AChildInheritsNoOpenFile) {
  const TemporaryFile file("", [](std::ostream&) {});
  const std::ifstream open_meanwhile(file.path());
  // The fourth is the listing's own.
  EXPECT_EQ(run_process({.command = {"ls", "/proc/self/fd"}}).output, "0\n1\n2\n3\n");
}

}  // namespace
}  // namespace dagboot::testing
