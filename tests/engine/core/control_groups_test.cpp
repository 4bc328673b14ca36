#include "system/control_groups.hpp"

#include <cmath>
#include <fstream>

#include <gtest/gtest.h>
#include <unistd.h>

namespace dagboot::testing {
namespace {

class ControlGroups : public ::testing::Test {
 protected:
  void put(const std::string& file, const std::string& text) {
    std::filesystem::create_directories((root() / file).parent_path());
    std::ofstream(root() / file) << text << '\n';
  }
  const std::filesystem::path& root() const { return root_; }
  void TearDown() override { std::filesystem::remove_all(root_); }

 private:
  std::filesystem::path root_ = ::testing::TempDir() + "dagboot-groups-" + std::to_string(getpid());
};

TEST_F(ControlGroups, AParentLimitsItsChildrenInVersion2) {
  EXPECT_TRUE(std::isinf(group_processor_quota(root())));
  put("proc/self/cgroup", "0::/jobs/one");
  put("sys/fs/cgroup/jobs/one/cpu.max", "max 100000");
  put("sys/fs/cgroup/jobs/one/memory.max", "max");
  EXPECT_TRUE(std::isinf(group_processor_quota(root())));
  put("sys/fs/cgroup/jobs/cpu.max", "150000 100000");
  put("sys/fs/cgroup/jobs/memory.max", "5000");
  EXPECT_EQ(group_processor_quota(root()), 1.5);
  EXPECT_EQ(group_memory_limit(root()), 5000);
}

TEST_F(ControlGroups, Version1IsFoundWhereItIsMounted) {
  put("proc/self/cgroup", "5:cpuset:/other\n4:cpu,cpuacct:/box/job/step\n3:memory:/box/job");
  put("proc/self/mountinfo",
      "30 25 0:26 /box /groups/c rw shared:9 - cgroup cgroup rw,cpu,cpuacct");
  put("groups/c/job/step/cpu.cfs_quota_us", "-1");
  put("groups/c/job/step/cpu.cfs_period_us", "100000");
  put("groups/c/job/cpu.cfs_quota_us", "300000");
  put("groups/c/job/cpu.cfs_period_us", "100000");
  put("sys/fs/cgroup/memory/box/memory.limit_in_bytes", "7000");
  EXPECT_EQ(group_processor_quota(root()), 3);
  EXPECT_EQ(group_memory_limit(root()), 7000);
}

}  // namespace
}  // namespace dagboot::testing
