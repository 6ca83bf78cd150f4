// A projection goes by a range's begin(), and bare points by its data(), whatever else it has.

#include <list>
#include <lrdisp.hpp>

struct Stop {
  double km;
};

struct Route {
  std::list<Stop> stops = {{0}, {1}, {4}};
  auto begin() const { return stops.begin(); }
  auto end() const { return stops.end(); }
  std::size_t size() const { return stops.size(); }
  const char *data() const { return "the route's own notes"; }
};

struct Handle : Route {
  void *data() const { return nullptr; }
};

struct Buffer {
  double km[3] = {0, 1, 4};
  const double *data() const { return km; }
  std::size_t size() const { return 3; }
};

int main() {
  return lrdisp::solve(Route{}, &Stop::km, 2).cost != 4 ||
         lrdisp::solve(Handle{}, &Stop::km, 2).cost != 4 || lrdisp::solve(Buffer{}, 2).cost != 4;
}
