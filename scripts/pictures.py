"""Draws docs/pictures from the command, and its speed.svg from build/bench.tsv."""

import math
import random
import re
import subprocess
import tempfile
from itertools import pairwise
from pathlib import Path

import guide_pictures
import maps
from svg import MARK, PALE, dot, line, picture, text

FOLDER = Path("docs/pictures")


def save(name: str, height: int, shapes: list[str]) -> None:
    (FOLDER / name).write_text(picture(height, shapes))


def solve(points: list[int], k: int, h: int) -> tuple[list[int], str]:
    command = ["build/bin/lrdisp", "solve", "-k", str(k), "-H", str(h)]
    done = subprocess.run(
        command, input="\n".join(map(str, points)), text=True, capture_output=True, check=True
    )
    return [*map(int, done.stdout.split())], re.findall(r"cost (\d+)", done.stderr)[0]


def draw_genome() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        maps.write_bim(table := Path(scratch, "all.bim"), maps.positions(*maps.CHROMOSOMES))
        command = ["build/bin/lrdisp", "solve", "-k", "1000", "--plot", f"{FOLDER}/genome.svg"]
        subprocess.run([*command, table], stdout=subprocess.DEVNULL, check=True)


def draw_picks() -> None:
    draw, k = random.Random(4), 10
    crowds = [round(draw.gauss(centre, 22)) for centre in (150, 470) for _ in range(22)]
    points = sorted({0, 720, *crowds, *draw.sample(range(720), 36)})
    every_nth = [points[round(j * (len(points) - 1) / (k - 1))] for j in range(k)]
    rows = [
        (
            "every n-th point: the least gap is {}",
            (every_nth, str(min(b - a for a, b in pairwise(every_nth)))),
        ),
        ("lrdisp, h = 1: the least gap is {}, the best possible", solve(points, k, 1)),
        (
            "lrdisp, h = 2: pairs may stand close, but any three span at least {}",
            solve(points, k, 2),
        ),
    ]
    shapes = []
    for row, (title, (picks, cost)) in enumerate(rows):
        y = 44 + 56 * row
        shapes += [text(16, y - 18, title.format(cost)), line(20, y, 740, y)]
        shapes += [line(20 + point, y - 5, 20 + point, y + 5) for point in points]
        shapes += [dot(20 + pick, y) for pick in picks]
    save("picks.svg", 178, shapes)


def draw_speed() -> None:
    rows = [row.split("\t") for row in Path("build/bench.tsv").read_text().splitlines()]
    cells = [
        (row[1].strip(), float(row[2])) for row in rows if row[0] == "sorted" and "k=" in row[1]
    ]
    if not cells:
        raise SystemExit("build/bench.tsv has no sorted section; run `make bench`")

    ticks = (1, 2, 5, 10, 20, 50)
    longest = max(*ticks, *(ratio for _, ratio in cells))

    def x(ratio: float) -> float:
        return 200 + 500 * math.log(ratio, longest)

    bottom = 44 + 17 * len(cells) + 8 * (len(cells) // 7)
    shapes = [text(16, 24, "Times faster than the faster bisection, on points promised sorted")]
    for tick in ticks:
        shapes += [
            line(x(tick), 38, x(tick), bottom - 8, PALE),
            text(x(tick), bottom + 8, f"{tick}×", "middle"),
        ]
    for at, (name, ratio) in enumerate(cells):
        y = 48 + 17 * at + 8 * (at // 7)
        shapes += [text(190, y + 4, name, "end"), line(x(1), y, x(ratio), y, MARK, 11)]
        shapes.append(text(x(ratio) + 6, y + 4, f"{ratio:.1f}"))
    save("speed.svg", bottom + 22, shapes)


if __name__ == "__main__":
    for path, drawn in guide_pictures.pictures().items():
        path.write_text(drawn)
    draw_genome()
    draw_picks()
    if Path("build/bench.tsv").exists():
        draw_speed()
