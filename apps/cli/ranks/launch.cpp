#include "ranks/launch.hpp"

#include <array>
#include <cstdlib>

namespace dagboot {

std::optional<std::size_t> launched_rank() {
  struct Variables {
    const char* size;
    const char* rank;
  };
  // Open MPI's mpirun; MPICH's, and srun with PMI-2; srun with PMIx.
  constexpr std::array<Variables, 3> launchers{{{"OMPI_COMM_WORLD_SIZE", "OMPI_COMM_WORLD_RANK"},
                                                {"PMI_SIZE", "PMI_RANK"},
                                                {"SLURM_STEP_NUM_TASKS", "PMIX_RANK"}}};
  for (const Variables& launcher : launchers) {
    const char* size = std::getenv(launcher.size);
    const char* rank = std::getenv(launcher.rank);
    if (size == nullptr || rank == nullptr) continue;
    if (std::strtoul(size, nullptr, 10) < 2) break;
    return std::strtoul(rank, nullptr, 10);
  }
  return std::nullopt;
}

}  // namespace dagboot
