"""Keeps 4 of these backups, as far apart in time as possible, and always the newest."""

import lrdisp

days = [0, 1, 2, 9, 10, 11, 20, 27, 28, 30]
kept = lrdisp.solve(days, 4, required=[len(days) - 1])
print([days[index] for index in kept.indices], kept.cost)
