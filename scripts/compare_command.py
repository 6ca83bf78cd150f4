"""Runs the command beside plink and bcftools, process against process, and measures its memory."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

import maps

COMMAND = Path("build/bin/lrdisp").resolve()


def shell(folder: Path, script: str) -> str:
    """In `script`, $0 is the command."""
    command = ["bash", "-o", "pipefail", "-c", script, str(COMMAND)]
    return subprocess.run(command, cwd=folder, check=True, stdout=subprocess.PIPE, text=True).stdout


def race(folder: Path, name: str, theirs: str, ours: str) -> None:
    """They take turns, so that a busy moment slows both. Each time is the best of fifteen."""
    best = [float("inf")] * 2
    for _ in range(15):
        for at, script in enumerate([theirs, ours]):
            start = time.perf_counter()
            shell(folder, script)
            best[at] = min(best[at], time.perf_counter() - start)
    print(f"{name}: {best[0]:.3f} s, lrdisp {best[1]:.3f} s, {best[0] / best[1]:.1f} times faster")


def agree(theirs: list[list[str]], ours: list[list[str]]) -> None:
    if theirs != ours:
        sys.exit(f"The answers differ: {len(theirs)} rows against lrdisp's {len(ours)}")
    print(f"  the same {len(ours)} rows")


def plink(folder: Path, rows: int) -> None:
    (folder / "all.fam").write_text("f i 0 0 2 -9\n")
    (folder / "all.bed").write_bytes(b"\x6c\x1b\x01" + b"\x02" * rows)
    theirs = "plink1.9 --bfile all --bp-space 50000 --make-just-bim"
    ours = "$0 thin -q --spacing 50kb --placement greedy all.bim -o ours.bim"
    race(folder, "plink --bp-space 50000, the genome", theirs, ours)
    texts = ((folder / name).read_text() for name in ("plink.bim", "ours.bim"))
    agree(*([row.split()[1:] for row in text.splitlines()] for text in texts))


def bcftools(folder: Path) -> None:
    theirs = f"bcftools +prune -n 1 -N 1st -w 10000bp '{maps.VCF}'"
    ours = f"$0 thin -q --spacing 10kb --placement greedy '{maps.VCF}'"
    race(folder, "bcftools +prune -w 10000bp, reference.vcf.gz", theirs, ours)
    agree(maps.records(shell(folder, theirs)), maps.records(shell(folder, ours)))


def memory(folder: Path, rows: int) -> None:
    """Ten copies of the genome, each with chromosomes of its own."""
    shell(folder, 'for copy in {0..9}; do sed "s/^/$copy./" all.bim; done >ten.bim')
    shell(folder, "shuf ten.bim >shuffled.bim")
    measured = "command time -f %M -o peak $0"
    panel = "decide -q -k 500000 --spacing 90% --weight pos"
    long_rows = 'head -20000 all.bim | sed "s/$/$(printf %050000d 0)/"'
    for name, count, script in [
        ("thin", 10 * rows, f"{measured} thin -q --spacing 50kb ten.bim"),
        ("thin, piped", 10 * rows, f"cat ten.bim | {measured} thin -q --spacing 50kb --format bim"),
        ("a weighted panel, shuffled", 10 * rows, f"{measured} {panel} shuffled.bim"),
        ("half the rows, shuffled", 10 * rows, f"{measured} solve -q -k {5 * rows} shuffled.bim"),
        ("cost, shuffled", 10 * rows, f"{measured} cost -q shuffled.bim"),
        ("50 kB rows, piped", 20_000, f"{long_rows} | {measured} solve -q -k 9 --format bim"),
    ]:
        shell(folder, f"{script} >/dev/null")
        peak = 1024 * int((folder / "peak").read_text())
        print(f"{name}, {count} rows: {peak / 1e6:.0f} MB, {peak / count:.1f} bytes a row")


def main() -> None:
    genome = maps.positions(*maps.CHROMOSOMES)
    rows = sum(map(len, genome.values()))
    with tempfile.TemporaryDirectory() as scratch:
        maps.write_bim(Path(scratch, "all.bim"), genome)
        plink(Path(scratch), rows)
        bcftools(Path(scratch))
        memory(Path(scratch), rows)


if __name__ == "__main__":
    main()
