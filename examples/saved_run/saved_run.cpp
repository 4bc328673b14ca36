// What `dagboot analyze DATA --out FOLDER` does: saved_run DATA FOLDER
#include <iostream>

#include <dagboot/learners/requests.hpp>

int main(int argc, char** argv) try {
  if (argc != 3) throw dagboot::InputError("usage: saved_run DATA FOLDER");
  const dagboot::Request request = dagboot::make_request(dagboot::Task::analyze);
  const dagboot::Dataset data = dagboot::read_dataset(argv[1], request.reading);

  dagboot::Study study = dagboot::Study::open(argv[2], data, request.learners, request.run);
  study.run();
  const dagboot::Findings findings = study.summarize();
  findings.save(argv[2]);
  std::cout << findings.text();
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
