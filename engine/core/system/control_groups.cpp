#include "system/control_groups.hpp"

#include <algorithm>
#include <fstream>
#include <limits>
#include <sstream>
#include <string>
#include <vector>

namespace dagboot {
namespace {

using Path = std::filesystem::path;

/// Where a hierarchy is mounted, and which of its groups is at the top there.
struct GroupMount {
  Path folder;
  Path top = "/";
};

bool lists_controller(const std::string& list, const std::string& controller) {
  return (',' + list + ',').find(',' + controller + ',') != std::string::npos;
}

/// An empty `controller` stands for cgroup v2, which has one hierarchy for all.
std::vector<GroupMount> group_mounts(const Path& root, const std::string& controller) {
  std::vector<GroupMount> mounts = {{Path("/sys/fs/cgroup") / controller}};
  std::ifstream table(root / "proc/self/mountinfo");
  for (std::string line; std::getline(table, line);) {
    // id parent device top folder options... - type source controllers
    std::string unused;
    std::string top;
    std::string folder;
    std::string type;
    std::string controllers;
    std::istringstream(line) >> unused >> unused >> unused >> top >> folder;
    std::istringstream(line.substr(std::min(line.find(" - "), line.size()))) >> unused >> type >>
        unused >> controllers;
    if (controller.empty() ? type == "cgroup2"
                           : type == "cgroup" && lists_controller(controllers, controller)) {
      mounts.push_back({folder, top});
    }
  }
  return mounts;
}

/// The folders of the process's groups and of those above them. Not all need exist.
std::vector<Path> group_folders(const Path& root, const std::string& controller) {
  std::vector<Path> folders;
  std::ifstream groups(root / "proc/self/cgroup");
  // Each line is "id:controllers:group".
  for (std::string id, controllers, group; std::getline(groups, id, ':') &&
                                           std::getline(groups, controllers, ':') &&
                                           std::getline(groups, group);) {
    if (!controllers.empty() && !lists_controller(controllers, controller)) continue;
    for (const GroupMount& mount : group_mounts(root, controllers.empty() ? "" : controller)) {
      Path folder = root / mount.folder.relative_path();
      folders.push_back(folder);
      for (const Path& step : Path(group).lexically_relative(mount.top)) {
        if (step == "..") break;
        folders.push_back(folder /= step);
      }
    }
  }
  return folders;
}

}  // namespace

double group_processor_quota(const Path& root) {
  double least = std::numeric_limits<double>::infinity();
  for (const Path& folder : group_folders(root, "cpu")) {
    double quota = 0;
    double period = 0;
    if (!(std::ifstream(folder / "cpu.max") >> quota >> period)) {
      std::ifstream(folder / "cpu.cfs_quota_us") >> quota;
      std::ifstream(folder / "cpu.cfs_period_us") >> period;
    }
    if (quota > 0 && period > 0) least = std::min(least, quota / period);
  }
  return least;
}

double group_memory_limit(const Path& root) {
  double least = std::numeric_limits<double>::infinity();
  for (const Path& folder : group_folders(root, "memory")) {
    for (const char* file : {"memory.max", "memory.limit_in_bytes"}) {
      if (double limit = 0; std::ifstream(folder / file) >> limit) least = std::min(least, limit);
    }
  }
  return least;
}

}  // namespace dagboot
