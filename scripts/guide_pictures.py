"""Draws the pictures of docs/guide.md, each from the commands that stand just before it."""

import csv
import re
import subprocess
from dataclasses import dataclass
from itertools import groupby, pairwise
from pathlib import Path

from svg import FAINT, MARK, PALE, WIDTH, dot, line, picture, text

ROOT = Path(__file__).resolve().parents[1]
DOCS = ROOT / "docs"
MARGIN = 44
SMALL = 'font-size="11"'

Row = dict[str, str]


@dataclass
class Result:
    """What one command was asked, and what it gave."""

    title: str
    arguments: list[str]
    stations: list[Row]
    picks: list[Row]
    summary: str

    def flag(self, name: str) -> str | None:
        return dict(pairwise(self.arguments)).get(name)

    def end(self) -> float:
        return float(self.flag("--period") or self.stations[-1]["km"])

    def x(self, km: str | float) -> float:
        return MARGIN + (WIDTH - 2 * MARGIN) * float(km) / self.end()


def run(title: str, arguments: list[str]) -> Result:
    command = [str(ROOT / "build/bin/lrdisp"), *arguments]
    done = subprocess.run(command, cwd=DOCS, text=True, capture_output=True, check=True)
    stations = [*csv.DictReader((DOCS / arguments[-1]).read_text().splitlines())]
    picks = [*csv.DictReader(done.stdout.splitlines())]
    # Otherwise the cost is just the least of the gaps that are drawn.
    shows_cost = "-H" in arguments or "--require" in arguments
    figures = re.findall(r"cost [\d.]+" if shows_cost else r"total weight [\d.]+", done.stderr)
    return Result(title, arguments, stations, picks, ", ".join([f"{len(picks)} picks", *figures]))


def axis(result: Result, y: int) -> list[str]:
    """The line, in one piece for each group, and a tick for each station."""
    x, group, weight = result.x, result.flag("--group"), result.flag("--weight")
    shapes = [] if group else [line(x(0), y, x(result.end()), y)]
    if group:
        for _, rows in groupby(result.stations, lambda row: row[group]):
            places = [x(row["km"]) for row in rows]
            shapes.append(line(places[0] - 9, y, places[-1] + 9, y, PALE, 14))
    most = max(float(row[weight]) for row in result.stations) if weight else 1
    for row in result.stations:
        height = 2 + 24 * float(row[weight]) / most if weight else 5
        colour = MARK if weight and row in result.picks else FAINT
        shapes.append(line(x(row["km"]), y + 5, x(row["km"]), y - height, colour, 2))
    if result.flag("--period"):
        shapes.append(text(x(result.end()), y + 19, "(Tokyo again)", "middle", SMALL))
    return shapes


def gaps(result: Result, y: int) -> list[str]:
    """The length of each gap within a group, over its middle."""
    group = result.flag("--group")
    pairs = [(a, b) for a, b in pairwise(result.picks) if not group or a[group] == b[group]]
    spans = [(float(a["km"]), float(b["km"])) for a, b in pairs]
    if result.flag("--period"):
        spans.append((spans[-1][1], result.end() + spans[0][0]))
    style = f'{SMALL} fill="{MARK}"'
    return [text(result.x((a + b) / 2), y, f"{b - a:.1f}", "middle", style) for a, b in spans]


def names(result: Result, y: int) -> list[str]:
    """The name of each pick, on a second row where the first has no room."""
    shapes, free_from = [], [0.0, 0.0]
    for row in result.picks:
        x, half = result.x(row["km"]), 3.3 * len(row["station"])
        level = int(x - half < free_from[0])
        free_from[level] = x + half + 4
        shapes.append(text(x, y + 13 * level, row["station"], "middle", SMALL))
    return shapes


def items(result: Result, stop: str, y: int) -> list[str]:
    """A bar for each item, in the first lane that has room for it."""
    shapes, ends = [], [-1.0] * 3
    for row in result.stations:
        lane = next(lane for lane, end in enumerate(ends) if end < float(row["km"]))
        ends[lane] = float(row[stop])
        colour, top = MARK if row in result.picks else PALE, y - 12 - 9 * lane
        shapes.append(line(result.x(row["km"]) - 1, top, result.x(row[stop]) + 1, top, colour, 6))
    return shapes


def draw(results: list[Result]) -> str:
    shapes, top = [], 0
    for result in results:
        stop = result.flag("--to")
        above = 34 if stop or result.flag("--weight") else 12
        y = top + 44 + above
        shapes.append(text(16, top + 24, result.title, style='font-weight="bold"'))
        shapes.append(text(WIDTH - 16, top + 24, result.summary, "end", f'{SMALL} fill="#52606d"'))
        shapes += axis(result, y) + names(result, y + 19)
        shapes += items(result, stop, y) if stop else gaps(result, y - above + 2)
        shapes += [dot(result.x(row["km"]), y) for row in result.picks]
        top = y + 34
    return picture(top + 10, shapes)


def pictures() -> dict[Path, str]:
    """Each picture's file, and what it should hold."""
    guide = (DOCS / "guide.md").read_text()
    drawn = {}
    for block, name in re.findall(r"```console\n([^`]*)```\n\n!\[.*\]\((.*)\)", guide):
        commands = re.findall(r"^# (.*)\n\$ lrdisp (.*)", block, re.M)
        drawn[DOCS / name] = draw([run(title, words.split()) for title, words in commands])
    return drawn
