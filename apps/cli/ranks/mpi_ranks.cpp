#include "ranks/launch.hpp"

#ifdef DAGBOOT_WITH_MPI

#include <stdexcept>

#include <mpi.h>

namespace dagboot {
namespace {

// No call is checked, since an error of MPI ends the job.
class MpiRanks : public Ranks {
 public:
  MpiRanks() {
    int provided = 0;
    MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
    if (provided < MPI_THREAD_SERIALIZED) {
      throw std::runtime_error("this MPI library does not support threads; use --shard instead");
    }
    MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
    MPI_Comm_size(MPI_COMM_WORLD, &size_);
  }

  std::size_t rank() const override { return rank_; }
  std::size_t size() const override { return size_; }

  std::string broadcast(std::string text) override {
    auto length = static_cast<int>(text.size());
    MPI_Bcast(&length, 1, MPI_INT, 0, MPI_COMM_WORLD);
    text.resize(length);
    MPI_Bcast(text.data(), length, MPI_CHAR, 0, MPI_COMM_WORLD);
    return text;
  }

  void send_to_first(std::string_view message) override {
    MPI_Send(message.data(), static_cast<int>(message.size()), MPI_CHAR, 0, 0, MPI_COMM_WORLD);
  }

  std::optional<std::string> receive() override {
    int has_arrived = 0;
    MPI_Status status;
    MPI_Iprobe(MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &has_arrived, &status);
    if (has_arrived == 0) return std::nullopt;
    int length = 0;
    MPI_Get_count(&status, MPI_CHAR, &length);
    std::string message(length, '\0');
    MPI_Recv(message.data(), length, MPI_CHAR, status.MPI_SOURCE, 0, MPI_COMM_WORLD,
             MPI_STATUS_IGNORE);
    return message;
  }

  void leave() override { MPI_Finalize(); }

 private:
  int rank_ = 0;
  int size_ = 1;
};

}  // namespace

std::unique_ptr<Ranks> join_ranks() { return std::make_unique<MpiRanks>(); }

void abort_ranks(int status) {
  int has_started = 0;
  int has_left = 0;
  MPI_Initialized(&has_started);
  MPI_Finalized(&has_left);
  if (has_started != 0 && has_left == 0) MPI_Abort(MPI_COMM_WORLD, status);
}

}  // namespace dagboot

#else

namespace dagboot {

std::unique_ptr<Ranks> join_ranks() { return nullptr; }

void abort_ranks(int /*status*/) {}

}  // namespace dagboot

#endif
