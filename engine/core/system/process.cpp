#include "system/process.hpp"

#include <array>
#include <cerrno>
#include <chrono>
#include <csignal>
#include <system_error>

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>

#include "system/descriptor.hpp"
#include "system/platform.hpp"

// POSIX has it in no header.
extern "C" char** environ;  // NOLINT(readability-redundant-declaration)

namespace dagboot {
namespace {

// A pipe that collects what a child writes.
class CapturedStream {
 public:
  CapturedStream() {
    auto [reading, writing] = platform().open_pipe();
    reading_ = std::move(reading);
    writing_ = std::move(writing);
    fcntl(reading_.number(), F_SETFL, O_NONBLOCK);
  }

  int child_end() const { return writing_.number(); }
  void close_child_end() { writing_ = Descriptor(); }
  bool is_open() const { return reading_.is_open(); }
  pollfd poll_request() const { return {reading_.number(), POLLIN, 0}; }
  std::string& text() { return text_; }

  // False if nothing was waiting.
  bool read_some() {
    if (!is_open()) return false;
    std::array<char, 65536> buffer;
    const ssize_t count = read(reading_.number(), buffer.data(), buffer.size());
    if (count > 0) text_.append(buffer.data(), count);
    if (count == 0) reading_ = Descriptor();
    return count > 0;
  }

 private:
  Descriptor reading_;
  Descriptor writing_;
  std::string text_;
};

std::vector<std::string> environment_with(const std::map<std::string, std::string>& additions) {
  std::vector<std::string> entries;
  for (char** entry = environ; *entry != nullptr; ++entry) {
    const std::string text = *entry;
    if (!additions.contains(text.substr(0, text.find('=')))) entries.push_back(text);
  }
  for (const auto& [name, value] : additions) entries.push_back(fmt::format("{}={}", name, value));
  return entries;
}

std::vector<char*> null_terminated(std::vector<std::string>& strings) {
  std::vector<char*> pointers(strings.size() + 1);
  for (std::size_t index = 0; index < strings.size(); ++index) {
    pointers[index] = strings[index].data();
  }
  return pointers;
}

// A child in a process group of its own, so that its descendants can be ended with it.
class ChildProcess {
 public:
  ChildProcess(const ProcessOptions& options, int output, int errors) {
    std::vector<std::string> command = options.command;
    std::vector<std::string> environment = environment_with(options.environment);
    const std::vector<char*> arguments = null_terminated(command);
    const std::vector<char*> variables = null_terminated(environment);

    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, output, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&files, errors, STDERR_FILENO);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, options.input.c_str(), O_RDONLY, 0);
    // File streams cannot be opened with O_CLOEXEC.
    platform().close_other_files(files);

    // A signal that this process blocks or ignores, as Python does SIGPIPE, would be inherited so.
    sigset_t signals;
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    sigemptyset(&signals);
    posix_spawnattr_setsigmask(&attributes, &signals);
    sigaddset(&signals, SIGPIPE);
    posix_spawnattr_setsigdefault(&attributes, &signals);
    posix_spawnattr_setflags(
        &attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);

    const int error =
        posix_spawnp(&id_, arguments[0], &files, &attributes, arguments.data(), variables.data());
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    if (error != 0) {
      throw std::system_error(error, std::generic_category(), "cannot start " + command.front());
    }
  }

  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;

  // The child is reaped only after the kill, since until then no other group can take its number.
  ~ChildProcess() {
    kill(-id_, SIGKILL);
    kill(id_, SIGKILL);
    while (waitpid(id_, nullptr, 0) < 0 && errno == EINTR) {
    }
  }

  // Empty while it runs.
  std::optional<siginfo_t> ending() const {
    siginfo_t ending{};
    if (waitid(P_PID, id_, &ending, WEXITED | WNOHANG | WNOWAIT) != 0 && errno != EINTR) {
      throw std::system_error(errno, std::generic_category(), "cannot wait for the program");
    }
    return ending.si_pid == 0 ? std::nullopt : std::optional(ending);
  }

 private:
  pid_t id_ = 0;
};

std::optional<std::string> describe_failure(const siginfo_t& ending) {
  if (ending.si_code != CLD_EXITED) return fmt::format("was killed by signal {}", ending.si_status);
  if (ending.si_status != 0) return fmt::format("exited with status {}", ending.si_status);
  return std::nullopt;
}

void keep_last_lines(std::string& text) {
  constexpr std::size_t kept_bytes = 4096;
  if (text.size() <= kept_bytes) return;
  const std::size_t cut = text.size() - kept_bytes;
  const std::size_t line_end = text.find('\n', cut);
  text.erase(0, line_end < cut + kept_bytes / 2 ? line_end + 1 : cut);
}

// Returns the failure, if there is one.
std::optional<std::string> attend_to(const ChildProcess& child, CapturedStream& output,
                                     CapturedStream& errors, const ProcessOptions& options) {
  const auto start = std::chrono::steady_clock::now();
  while (true) {
    throw_if_stopped(options.should_stop);
    // The end is seen before the last read, so no output is lost. The pipes' closing would not do
    // as a sign: a descendant may hold them open.
    const std::optional<siginfo_t> ending = child.ending();
    const bool got_output = output.read_some();
    const bool got_errors = errors.read_some();
    keep_last_lines(errors.text());
    if (output.text().size() > options.output_limit_bytes) {
      return fmt::format("printed more than {} bytes", options.output_limit_bytes);
    }
    if (ending && !got_output) return describe_failure(*ending);
    const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
    if (!ending && options.time_limit_seconds && elapsed.count() > *options.time_limit_seconds) {
      return fmt::format("timed out at its time limit of {:g} s", *options.time_limit_seconds);
    }
    if (got_output || got_errors) continue;
    std::array requests = {output.poll_request(), errors.poll_request()};
    const int milliseconds = output.is_open() || errors.is_open() ? 20 : 1;
    poll(requests.data(), requests.size(), milliseconds);
  }
}

}  // namespace

ProcessResult run_process(const ProcessOptions& options) {
  CapturedStream output;
  CapturedStream errors;
  const ChildProcess child(options, output.child_end(), errors.child_end());
  output.close_child_end();
  errors.close_child_end();
  std::optional<std::string> failure = attend_to(child, output, errors, options);
  return {std::move(failure), std::move(output.text()), std::move(errors.text())};
}

}  // namespace dagboot
