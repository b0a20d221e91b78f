// Another implementation, run as a child process. docs/benchmark.md has the protocol.
#pragma once

#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cstdio>
#include <stdexcept>
#include <string>
#include <vector>

namespace frechet::bench {

struct Answer {
  double value;
  double microseconds;
};

class Peer {
 public:
  Peer(const std::string& command, const std::string& tracks_file) {
    std::array<int, 2> requests{};
    std::array<int, 2> answers{};
    if (pipe(requests.data()) != 0 || pipe(answers.data()) != 0)
      throw std::runtime_error("cannot make a pipe");
    child_ = fork();
    if (child_ == 0) {
      dup2(requests[0], STDIN_FILENO);
      dup2(answers[1], STDOUT_FILENO);
      close(requests[1]);
      execl("/bin/sh", "sh", "-c", (command + " \"$1\"").c_str(), "sh", tracks_file.c_str(),
            nullptr);
      _exit(1);
    }
    close(requests[0]);
    close(answers[1]);
    to_ = fdopen(requests[1], "w");
    from_ = fdopen(answers[0], "r");
  }
  Peer(const Peer&) = delete;
  Peer& operator=(const Peer&) = delete;
  ~Peer() {
    std::fclose(to_);
    std::fclose(from_);
    waitpid(child_, nullptr, 0);
  }

  // The requests are made from `first` on and round the end; the answers are in their own order.
  std::vector<Answer> ask(const std::vector<std::string>& requests, std::size_t first) {
    for (std::size_t k = 0; k < requests.size(); ++k)
      std::fprintf(to_, "%s\n", requests[(first + k) % requests.size()].c_str());
    std::fputs("\n", to_);
    std::fflush(to_);
    std::vector<Answer> answers(requests.size());
    for (std::size_t k = 0; k < answers.size(); ++k) {
      Answer& answer = answers[(first + k) % answers.size()];
      if (std::fscanf(from_, "%lf %lf", &answer.value, &answer.microseconds) != 2)
        throw std::runtime_error("the peer did not answer");
      answer.microseconds /= 1000;
    }
    return answers;
  }

 private:
  pid_t child_;
  std::FILE* to_;
  std::FILE* from_;
};

}  // namespace frechet::bench
