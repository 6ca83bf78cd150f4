// What the C++ wrapper adds: ranges, projections, options and exceptions. As C++17 and C++20.

#include <array>
#include <cmath>
#include <list>
#include <lrdisp.hpp>
#if __cplusplus >= 202002L
#include <span>
#endif

#include "../../c/tests/check.h"

using indices = std::vector<std::size_t>;

static_assert(std::is_convertible_v<indices &, lrdisp::view<std::size_t>>);
static_assert(!std::is_convertible_v<indices, lrdisp::view<std::size_t>>);
static_assert(!std::is_convertible_v<std::array<double, 2>, lrdisp::view<double>>);
static_assert(!std::is_convertible_v<std::vector<int> &, lrdisp::view<std::size_t>>);
static_assert(!std::is_convertible_v<double, lrdisp::detail::lambda<std::int64_t>>);

template <class Call>
lrdisp::error thrown(Call call) {
  try {
    static_cast<void>(call());
  } catch (const lrdisp::error &error) {
    return error;
  }
  return lrdisp::error(LRDISP_OK, "nothing was thrown");
}

static void ranges() {
  const double plain[] = {9, 0, 4, 1, 6};
  const std::array<std::int64_t, 5> whole = {9, 0, 4, 1, 6};
  auto [picks, least] = lrdisp::solve(plain, 3);
  CHECK(picks == indices{1, 2, 0} && least == 4);
  CHECK(lrdisp::solve(whole, 3).cost == std::uint64_t{4});
  CHECK(lrdisp::solve(lrdisp::view<double>(plain + 1, 3), 2).indices == indices{0, 1});
  CHECK(std::isinf(lrdisp::solve(std::vector<double>{}, 0).cost));
  CHECK(lrdisp::thin(std::vector<double>{}, 1, 0).empty());
  CHECK(lrdisp::cost(whole, {0, 4}) == 3);
  CHECK(lrdisp::cost(whole, lrdisp::thin(whole, 1, 4)) == 4);
  CHECK(!lrdisp::decide(plain, 3, 1, 4.5));
  CHECK(std::string(lrdisp::version()) == lrdisp_version());
}

static void projections() {
  struct Stop {
    std::string name;
    float km;
    unsigned minute;
  };
  const std::list<Stop> stops = {{"a", 0, 0}, {"b", 1.5, 9}, {"c", 4, 10}, {"d", 9, 20}};
  CHECK(lrdisp::solve(stops, &Stop::km, 3).cost == 4);
  CHECK(lrdisp::solve(stops, &Stop::minute, 3, 1, {}).cost == 10);
  CHECK(lrdisp::decide(stops, &Stop::km, 2, 1, 9) == indices{0, 3});
  CHECK(lrdisp::thin(stops, [](const Stop &stop) { return -stop.km; }, 1, 5) == indices{3, 0});
  CHECK(lrdisp::thin_count(stops, &Stop::minute, 1, 10) == 3);
  CHECK(lrdisp::cost(stops, &Stop::km, {0, 1}) == 1.5);
  CHECK(lrdisp::solve(std::vector<double>{1, 2, 4}, [](double x) { return x * x; }, 2).cost == 15);
}

static void errors() {
  const std::vector<double> points = {0, 1, NAN};
  const std::vector<std::int64_t> whole = {0, 1};
  auto error = thrown([&] { return lrdisp::solve(points, 2); });
  CHECK(error.status() == LRDISP_ERR_POINT && error.index() == 2u);
  error = thrown([&] { return lrdisp::solve(whole, SIZE_MAX); });
  CHECK(error.status() == LRDISP_ERR_ARGUMENT && !error.index());
  CHECK(thrown([&] { return lrdisp::solve(whole, 2, -1); }).status() == LRDISP_ERR_ARGUMENT);
  CHECK(thrown([&] { return lrdisp::thin(whole, 1, -1); }).status() == LRDISP_ERR_ARGUMENT);
}

static void designated_options() {
#if __cplusplus >= 202002L
  const std::vector<std::int64_t> points = {0, 1, 4, 6, 9};
  const indices kept = {0, 1};
  CHECK(lrdisp::solve(points, 3, 1, {.required = kept}).cost == 8);
  CHECK(lrdisp::solve(points, 3, 1, {.required = std::span(kept).first(1)}).cost == 4);
  CHECK(
      lrdisp::solve(std::span(points), 2, 1, {.order = lrdisp::order::sorted, .period = 10}).cost ==
      5);
#endif
}

int main() {
  ranges();
  projections();
  errors();
  designated_options();
}
