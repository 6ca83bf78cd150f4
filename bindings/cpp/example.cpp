// Picks among the caller's own structs.

#include <iostream>
#include <lrdisp.hpp>

struct Stop {
  const char *name;
  double km;
};

int main() {
  const Stop stops[] = {{"Tokyo", 0}, {"Shinagawa", 6.8}, {"Odawara", 76.7}, {"Mishima", 111.3}};
  for (auto index : lrdisp::solve(stops, &Stop::km, 3).indices)
    std::cout << stops[index].name << "\n";
}
