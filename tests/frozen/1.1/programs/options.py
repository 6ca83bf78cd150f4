"""Keywords from a dict, a mask, a duration, and a selection that this release pickled."""

import pickle
from datetime import timedelta

import lrdisp

options = lrdisp.Options(placement="strongest", weights=[1, 9, 2], groups=None, period=None)
assert lrdisp.thin([0, 1, 4], 3, **options) == [1, 2]
assert lrdisp.solve([0, 1, 4], 2, 1, required=[False, True, False], **options).cost == 3
assert lrdisp.cost(points=[0, 1, 4], indices=[0, 2], h=1, **options) == 4
assert lrdisp.decide([0, 1, 4], 2, lambda_=5, **options) is None

STORED = b"""ccopy_reg
_reconstructor
p0
(clrdisp
Selection
p1
c__builtin__
object
p2
Ntp3
Rp4
(dp5
Vindices
p6
(lp7
I0
aI1
asVcost
p8
I8
sV_unit
p9
g0
(clrdisp._times
Unit
p10
c__builtin__
tuple
p11
(cfractions
Fraction
p12
(I86400
I1
tp13
Rp14
I00
tp15
tp16
Rp17
sb."""
stored = pickle.loads(STORED)
assert (stored, stored.duration) == (lrdisp.Selection([0, 1], 8), timedelta(days=8))
