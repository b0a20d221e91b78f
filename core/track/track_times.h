// A track's M as time: checked to be finite and never to decrease. Equal times are allowed.
// Checking takes O(n) time and no memory; the track must outlive its Times.
#pragma once

#include "core/track/track.h"

namespace frechet {

class Times {
 public:
  // Throws an error that names the track, and the vertex at fault. An empty track needs no M.
  Times(const Work& work, Track& track);

  // By the user's vertices: on the earth these are not those of Track::curve(), see knots().
  [[nodiscard]] std::size_t size() const { return line_.count; }
  double operator[](std::size_t vertex) const { return line_[vertex][line_.stride - 1]; }
  [[nodiscard]] double front() const { return (*this)[0]; }
  [[nodiscard]] double back() const { return (*this)[size() - 1]; }

  // The times as vertices of one ordinate, for the layers below. The track is not empty.
  [[nodiscard]] Vertices column() const {
    return {line_[0] + line_.stride - 1, size(), line_.stride};
  }

 private:
  Vertices line_;
};

}  // namespace frechet
