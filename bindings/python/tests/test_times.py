"""Times from every source, and their durations."""

import dataclasses
import pickle
from datetime import date, datetime, timedelta, timezone

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

NAIVE = [datetime(2026, 1, day) for day in (9, 1, 4, 2)]
AWARE = [time.replace(tzinfo=timezone(timedelta(hours=2))) for time in NAIVE]
DATES = [time.date() for time in NAIVE]
SPANS = [time - NAIVE[1] for time in NAIVE]
COLUMNS = [
    list,
    pd.Series,
    pd.Index,
    pl.Series,
    pa.array,
    lambda times: pa.chunked_array([pa.array(times).dictionary_encode()]),
    lambda times: pd.Series(pd.arrays.ArrowExtensionArray(pa.array(times))),
    lambda times: pd.Series(times).astype("category"),
    lambda times: list(pd.Series(times)),
]


@pytest.mark.parametrize("times", [NAIVE, AWARE, DATES, SPANS])
@pytest.mark.parametrize("column", COLUMNS)
def test_times_from_any_source(lrdisp, column, times):
    best = lrdisp.solve(column(times), 3)
    assert (best.indices, best.duration, type(best.cost)) == ([1, 2, 0], timedelta(days=3), int)
    with pytest.warns(UserWarning, match="bare number"):
        assert lrdisp.thin(column(times), best.cost) == [1, 2, 0]
    for spacing in best.duration, np.timedelta64(49, "h"), pd.Timedelta("3D"):
        assert lrdisp.thin(column(times), spacing) == [1, 2, 0]
    with pytest.raises((lrdisp.Error, TypeError), match=r"points\[1\]"):
        lrdisp.solve(column([times[0], None]), 1)


def test_a_change_of_clocks_is_honoured(lrdisp):
    times = pd.Series(pd.to_datetime(["2026-03-29 01:30", "2026-03-29 03:30"]))
    times = times.dt.tz_localize("Europe/Paris")
    for column in times, list(times), [time.to_pydatetime() for time in times]:
        assert lrdisp.solve(column, 2).duration == timedelta(hours=1)


def test_kinds_of_time_do_not_mix(lrdisp):
    for other in AWARE[0], SPANS[0], pd.NaT:
        with pytest.raises(lrdisp.Error) as caught:
            lrdisp.solve([NAIVE[0], other], 1)
        assert caught.value.index == 1
    assert lrdisp.solve([date(2026, 1, 1), datetime(2026, 1, 1, 6)], 2).cost == 6 * 3600 * 10**6


def test_the_cost_keeps_its_unit_and_the_duration_has_none(lrdisp):
    for unit, cost in ("s", 86_400), ("ns", 86_400 * 10**9):
        best = lrdisp.solve(pd.Series(NAIVE).dt.as_unit(unit), 4)
        assert (best.cost, best.duration) == (cost, timedelta(days=1))
    assert lrdisp.solve(list(np.array([0, 3], "M8[2W]")), 2).duration == timedelta(weeks=6)
    close = [pd.Timestamp(0), pd.Timestamp(1001)]
    assert lrdisp.solve(close, 2).duration == pd.Timedelta(1001)
    assert lrdisp.decide(close, 2, pd.Timedelta(1002)) is None
    assert lrdisp.solve(close, 1).duration == timedelta.max
    assert lrdisp.decide(close, 1, timedelta.max) is not None
    hours = np.array([0, 2], "m8[h]")
    assert lrdisp.solve(hours, 2, period=timedelta(hours=2.5)).duration == timedelta(hours=0.5)
    assert lrdisp.solve(np.array([0, 2], "M8[M]"), 2).duration is None
    assert lrdisp.solve([0, 2], 2).duration is None


def test_a_selection_still_has_two_fields(lrdisp):
    best = lrdisp.solve(DATES, 2)
    assert repr(best) == "Selection(indices=[1, 0], cost=8, duration=datetime.timedelta(days=8))"
    assert best == lrdisp.Selection([1, 0], 8)
    assert dataclasses.astuple(best) == ([1, 0], 8)
    assert pickle.loads(pickle.dumps(best)).duration == timedelta(days=8)


def test_a_list_of_mixed_units_is_held_exactly_or_refused(lrdisp):
    fine = np.datetime64("2020-01-01", "ns")
    assert lrdisp.solve([np.datetime64("2020-01-03"), fine], 2).duration == timedelta(days=2)
    for times in [fine, np.datetime64("9999-12-31")], [fine - fine, np.timedelta64(10**6, "D")]:
        with pytest.raises(lrdisp.Error, match="coarser") as caught:
            lrdisp.solve(times, 2)
        assert caught.value.index == 1


def test_the_spacing_of_times_is_a_timedelta(lrdisp):
    assert lrdisp.thin([], timedelta(1)) == lrdisp.thin(pd.Series([]), np.timedelta64(1, "h")) == []
    with pytest.raises(TypeError, match="give a timedelta"):
        lrdisp.thin(NAIVE, "1h")


@pytest.mark.parametrize("order", ["any", "sorted"])
@pytest.mark.parametrize("times", [NAIVE, AWARE, SPANS, sorted(NAIVE)])
def test_times_as_labels_act_as_their_list(lrdisp, times, order):
    labels = [times[at] for at in (0, 0, 1, 2, 2, 3)]
    expected = lrdisp.thin(range(6), 0, groups=labels, order=order)
    for column in pd.Series, pl.Series, pa.array:
        assert lrdisp.thin(range(6), 0, groups=column(labels), order=order) == expected


@pytest.mark.parametrize("column", COLUMNS)
def test_stops_are_times_of_the_same_kind_in_any_unit(lrdisp, column):
    stops = [time + timedelta(hours=30) for time in NAIVE]
    for starts in DATES, iter(NAIVE), np.array(NAIVE, "M8[ns]"):
        best = lrdisp.solve(starts, 3, stops=column(stops))
        assert (best.indices, best.duration) == ([1, 2, 0], timedelta(hours=42))
    for other in AWARE, SPANS, [1, 2, 3, 4]:
        with pytest.raises(TypeError, match="one kind"):
            lrdisp.thin(column(other), 0, stops=column(stops))


@pytest.mark.parametrize(
    "times",
    [
        lambda nanos: np.datetime64("2026-03-04", "ns") + nanos,
        lambda nanos: np.datetime64("2026-03-04", "s") + nanos // 10**9,
        lambda nanos: nanos.astype("m8[ns]"),
        lambda nanos: pd.to_datetime(nanos + 1_774_740_000 * 10**9, utc=True).tz_convert("CET"),
        lambda nanos: list(pd.to_timedelta(nanos)),
        lambda nanos: [AWARE[0] + timedelta(seconds=it / 1e9) for it in nanos],
        lambda nanos: [DATES[0] + timedelta(days=int(it) // 10**9) for it in nanos],
        lambda nanos: pl.Series([NAIVE[0] + timedelta(seconds=it / 1e9) for it in nanos]),
        lambda nanos: 1.77e9 + nanos / 1e9,
    ],
)
def test_times_agree_with_their_own_differences(lrdisp, times):
    random = np.random.default_rng(1)
    for scale in np.repeat([1, 70, 4000], 20):
        p = times(np.cumsum(random.integers(10**9, 2 * 10**9, 5) * scale))
        assert len(lrdisp.thin(p, min(p[at + 1] - p[at] for at in range(4)))) == 5
        assert lrdisp.cover(p, p[4] - p[0]) == [0, 4]
        best = lrdisp.solve(p, 3)
        assert lrdisp.decide(p, 3, best.duration or best.cost) == best.indices
