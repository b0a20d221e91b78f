#include "core/storage/join_parts.h"

#include <cstring>
#include <map>
#include <string>

#include "core/base/error.h"

namespace frechet {
namespace {

using Place = std::pair<double, double>;

const double* last_vertex(const Piece& piece) { return piece.vertices[piece.vertices.count - 1]; }

// On the earth, the 180th meridian has two names and a pole has many.
Place place_of(const double* vertex, Space space) {
  if (space != Space::kEarth) return {vertex[0], vertex[1]};
  if (std::abs(vertex[1]) == 90) return {0, vertex[1]};
  return {vertex[0] == -180 ? 180 : vertex[0], vertex[1]};
}

[[noreturn]] void throw_no_order(std::size_t parts, const char* how) {
  throw Error(Fault::kWrongShape, "its " + std::to_string(parts) + " parts " + how,
              "frechet_line(geom) joins the parts in stored order and bridges the gaps.");
}

// The pieces as the arcs of a graph on their joints. The line is an Euler trail of that graph.
class JointGraph {
 public:
  JointGraph(Work& work, const Vector<Piece>& pieces, Space space)
      : work_(work), joints_(&work), arcs_(pieces.size(), &work) {
    // Backwards, so that each joint lists its arcs in stored order.
    for (std::size_t k = pieces.size(); k-- > 0;) {
      const Vertices& line = pieces[k].vertices;
      const Place start = place_of(line[0], space);
      bool moves = false;
      for (std::size_t i = 1; i < line.count && !moves; ++i) {
        work.poll();
        moves = place_of(line[i], space) != start;
      }
      Joint& from = joints_[start];
      Joint& to = joints_[place_of(last_vertex(pieces[k]), space)];
      arcs_[k] = {&from, &to, std::exchange(moves ? from.leaving : from.staying, &arcs_[k]), moves};
      ++from.surplus;
      --to.surplus;
    }
  }

  // The numbers of the pieces along the trail.
  Vector<std::size_t> order() {
    const Vector<Arc*> trail = moving_trail();
    Vector<std::size_t> order(&work_);
    const auto add_stays = [&](Joint& joint) {
      for (; joint.staying != nullptr; joint.staying = joint.staying->next)
        order.push_back(joint.staying - arcs_.data());
    };
    for (const Arc* arc : trail) {
      work_.poll();
      if (!order.empty() && arcs_[order.back()].to != arc->from) break;
      add_stays(*arc->from);
      order.push_back(arc - arcs_.data());
      add_stays(*arc->to);
    }
    if (order.size() < arcs_.size())
      throw_no_order(arcs_.size(), "do not join end to start into one line");
    if (!is_only_trail(trail))
      throw_no_order(arcs_.size(), "join end to start in more than one order");
    return order;
  }

 private:
  struct Arc;
  struct Joint {
    Arc* leaving = nullptr;
    Arc* staying = nullptr;  // pieces that never leave it: their order changes no distance
    std::ptrdiff_t surplus = 0;
    int visits = 0;
    bool open = false;
  };
  struct Arc {
    Joint* from;
    Joint* to;
    Arc* next;
    bool moves;
  };

  // Hierholzer's algorithm. Where no Euler trail exists, the result has a break or lacks arcs.
  Vector<Arc*> moving_trail() {
    auto first = std::ranges::find_if(arcs_, [](const Arc& arc) { return arc.from->surplus > 0; });
    if (first == arcs_.end()) first = std::ranges::find_if(arcs_, &Arc::moves);
    Vector<Arc*> trail(&work_);
    if (first == arcs_.end()) return trail;
    Vector<Arc*> path(&work_);
    for (Joint* at = first->from; at->leaving != nullptr || !path.empty();) {
      work_.poll();
      if (at->leaving != nullptr) {
        at = path.emplace_back(std::exchange(at->leaving, at->leaving->next))->to;
      } else {
        at = trail.emplace_back(path.back())->from;
        path.pop_back();
      }
    }
    std::ranges::reverse(trail);
    return trail;
  }

  // Another trail exists if one joint is visited three times, or two are visited in turn, twice
  // each. The first arc of a round trip is given, so its start does not count.
  bool is_only_trail(const Vector<Arc*>& trail) {
    Vector<Joint*> visited(&work_);
    if (trail.front()->from != trail.back()->to) visited.push_back(trail.front()->from);
    for (const Arc* arc : trail) visited.push_back(arc->to);
    for (Joint* joint : visited) ++joint->visits;
    Vector<Joint*> open(&work_);
    for (Joint* joint : visited) {
      work_.poll();
      if (joint->visits > 2 || (joint->open && open.back() != joint)) return false;
      if (joint->visits == 1) continue;
      if (std::exchange(joint->open, true)) {
        open.pop_back();
      } else {
        open.push_back(joint);
      }
    }
    return true;
  }

  Work& work_;
  std::pmr::map<Place, Joint> joints_;
  Vector<Arc> arcs_;
};

}  // namespace

void order_end_to_start(Work& work, Vector<Piece>& pieces, Space space) {
  const auto has_gap = [&](const Piece& before, const Piece& after) {
    return place_of(last_vertex(before), space) != place_of(after.vertices[0], space);
  };
  if (std::adjacent_find(pieces.begin(), pieces.end(), has_gap) == pieces.end()) return;

  std::size_t vertex = 0;
  for (const Piece& piece : pieces) {
    for (const std::size_t end : {std::size_t{0}, piece.vertices.count - 1}) {
      const double* xy = piece.vertices[end];
      if (!std::isfinite(xy[0]) || !std::isfinite(xy[1])) throw_not_finite(vertex + end);
    }
    vertex += piece.vertices.count;
  }
  Vector<Piece> ordered(&work);
  for (const std::size_t number : JointGraph(work, pieces, space).order())
    ordered.push_back(pieces[number]);
  pieces.swap(ordered);
}

void concatenate(Work& work, const Vector<Piece>& pieces, Shape& shape) {
  const std::size_t stride = shape.line.stride;
  std::size_t count = 0;
  const double* previous = nullptr;
  for (const Piece& piece : pieces) {
    Part& part = shape.parts[piece.part];
    if (previous != nullptr && part.type == kLineString &&
        std::memcmp(previous, piece.vertices[0], stride * sizeof(double)) == 0) {
      --count;
    }
    part.first = static_cast<std::uint32_t>(count);
    count += piece.vertices.count;
    check_vertex_count(static_cast<double>(count));
    previous = last_vertex(piece);
  }
  double* line = shape.allocate(work, count);
  for (const Piece& piece : pieces) {
    copy_polling(work, piece.vertices.data, piece.vertices.count * stride * sizeof(double),
                 line + shape.parts[piece.part].first * stride);
  }
}

}  // namespace frechet
