// Options in their order, with times, small integers and an error that is not thrown.

#include <chrono>
#include <lrdisp.hpp>

int main() {
  using namespace std::chrono_literals;
  std::optional<lrdisp::error> failure;
  const lrdisp::options<std::int64_t> ring = {{}, {}, {}, {}, {}, {}, {}, 24, &failure};
  const std::vector<int> hours = {1, 7, 13, 23};
  if (lrdisp::solve(hours, 2, 1, ring).cost != 12 || failure) return 1;
  if (!lrdisp::solve(hours, 9, 1, ring).indices.empty() || !failure) return 2;

  lrdisp::options<std::int64_t> grown;
  grown.period = 12.0;
  grown.period *= 2;
  const std::vector<std::chrono::milliseconds> times = {0ms, 100ms, 200ms};
  return lrdisp::cost(hours, {0, 3}, 1, grown) != 2 ||
         lrdisp::thin_count(times, 1, std::chrono::duration<double>(0.1)) != 3;
}
