"""A selection is its two fields, for times too, and an empty array requires nothing."""

import json

import lrdisp
import numpy

best = lrdisp.solve(numpy.array([0, 1, 4], "datetime64[D]"), 2)
assert json.dumps(vars(best)) == '{"indices": [0, 2], "cost": 4}'
assert lrdisp.Selection(**vars(best)) == best
assert lrdisp.solve([0, 1, 4], 2, required=numpy.array([], bool)).indices == [0, 2]

names = {}
exec("from lrdisp import *", names)
assert {"Error", "Options", "Selection", "Status", "solve", "thin_count"} < set(names)
