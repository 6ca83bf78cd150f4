"""Values that carry their own meaning."""

import importlib
import math
from datetime import date, timedelta

import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

pytestmark = pytest.mark.filterwarnings("error")

DAYS = pd.date_range("2026-01-01", periods=60, unit="us")
KM = np.array([0.0, 1.0, 2.0])


@pytest.mark.parametrize("spacing", [14, 14.0, np.int64(14)])
def test_a_bare_number_among_times_is_kept_with_a_warning(lrdisp, spacing):
    with pytest.warns(UserWarning, match="counts microseconds.*give a timedelta") as caught:
        assert len(lrdisp.thin(DAYS, spacing)) == 60
    assert [warning.filename for warning in caught] == [__file__]


def test_each_bare_distance_warns_of_its_own_unit(lrdisp):
    with pytest.warns(UserWarning, match="period .* counts hours"):
        lrdisp.solve(np.array([1, 23], "m8[h]"), 2, period=24)
    with pytest.warns(UserWarning, match="counts months.*timedelta64"):
        lrdisp.decide(np.array([1, 23], "M8[M]"), 2, 3)
    for spacing, count in (0, 60), (math.inf, 1), (lrdisp.solve(DAYS, 1).cost, 1):
        assert lrdisp.thin_count(DAYS, spacing) == count


@pytest.mark.rebuilds
@pytest.mark.parametrize("name", ["pint", "astropy.units"])
def test_a_unit_that_may_differ_from_the_points_is_refused(lrdisp, name):
    module = importlib.import_module(name)
    units = module.UnitRegistry() if name == "pint" else module
    km, m = units.km, units.m
    for points in KM * km, [point * km for point in KM]:
        assert lrdisp.thin(points, 2 * km) == lrdisp.thin(points, 2) == [0, 2]
        assert lrdisp.thin(points, stops=2.5 * KM * km, weights=[1, 5, 1] * m) == [0, 1]
    for points in KM * km, KM, DAYS[:3]:
        for given in {"spacing": 1500 * m}, {"stops": 2500 * KM * m}, {"period": 5000 * m}:
            with pytest.raises(TypeError, match="has the unit m"):
                lrdisp.thin(points, each=1, **given)
    for points in [1 * km, 500 * m], [1 * km, 2], [2.5, 500 * m]:
        with pytest.raises(TypeError, match=r"points\[1\]"):
            lrdisp.thin(points, 1)


def test_labels_of_a_series_are_no_unit(lrdisp):
    assert lrdisp.thin(pd.Series([0, 1, 2], index=["units", "value", "unit"]), 2) == [0, 2]


@pytest.mark.rebuilds
def test_the_durations_of_pendulum(lrdisp):
    import pendulum

    spans = [pendulum.duration(hours=-1.5), pendulum.duration(days=9)]
    assert lrdisp.solve(spans, 2).duration == timedelta(days=9, hours=1.5)
    start = pendulum.datetime(2026, 2, 1)
    assert lrdisp.thin_count(DAYS, start.add(months=1) - start) == 3
    with pytest.raises(TypeError, match="no fixed length"):
        lrdisp.thin(DAYS, pendulum.duration(months=1))


@pytest.mark.parametrize("column", [list, np.array, pd.Series, pl.Series, pa.array])
def test_truth_values_and_times_are_weights(lrdisp, column):
    for weights in [False, True, False], [date(2026, 1, day) for day in (1, 3, 2)]:
        assert lrdisp.thin([0, 1, 2], 9, weights=column(weights)) == [1]
    assert lrdisp.thin([0, 1, 2], 9, weights=DAYS[:3].tz_localize("UTC")) == [2]


@pytest.mark.parametrize("column", [np.array, pd.Series, pl.Series, pa.array, pd.DatetimeIndex])
def test_nanoseconds_keep_their_order_as_weights_and_microseconds_their_sums(lrdisp, column):
    now, later = np.datetime64("2026-03-04T10:00", "ns"), np.array([5, 0, 900, 5, 6, 901])
    for k in range(1, 7):
        best = lrdisp.decide(range(6), k, 0, weights=column(now + later), placement="strongest")
        assert best == sorted(np.argsort(-later, kind="stable")[:k])
    assert lrdisp.thin(range(6), each=1, weights=column(now + later)) == [5]
    for micros in np.random.default_rng(1).integers(1, 5, (20, 9)):
        expected = lrdisp.decide(range(9), 3, 3, weights=micros)
        assert lrdisp.decide(range(9), 3, 3, weights=column(now + 1000 * micros)) == expected


@pytest.mark.rebuilds
@pytest.mark.parametrize("name", ["pint", "astropy.units"])
def test_the_label_of_an_xarray_is_read_as_its_unit(lrdisp, name):
    import xarray

    module = importlib.import_module(name)
    units = module.UnitRegistry() if name == "pint" else module
    labelled = xarray.DataArray(KM, attrs={"units": "km"})
    assert lrdisp.thin(labelled, 2 * units.km) == [0, 2]
    assert lrdisp.thin(KM * units.km, stops=labelled) == [0, 1, 2]
    for points in labelled, labelled.assign_attrs(units="km above the sea"):
        with pytest.raises(TypeError, match="has the unit m"):
            lrdisp.thin(points, 2 * units.m)


def test_a_share_of_the_best_spacing_is_shown_as_two_calls(lrdisp):
    with pytest.raises(TypeError, match=r"solve\(points, k\).*0.85 \* best.cost"):
        lrdisp.decide(KM, 2, "85%")
    with pytest.raises(TypeError, match=r"0.9 \* best.duration"):
        lrdisp.decide(DAYS, 2, spacing="90%")
