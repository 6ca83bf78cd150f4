"""Reads the GRCh37 genetic maps that ship with SHAPEIT4 (Debian's shapeit4-example).

As a program, prints one chromosome and position a line.
"""

import gzip
import os
import sys
import tarfile
from pathlib import Path

ARCHIVE = Path(
    os.environ.get("LRDISP_MAPS", "/usr/share/doc/shapeit4/examples/maps/genetic_maps.b37.tar.gz")
)
VCF = ARCHIVE.parent.parent / "test/reference.vcf.gz"
CHROMOSOMES = [*map(str, range(1, 23)), "X"]


def positions(*chromosomes: str) -> dict[str, list[int]]:
    """The marker positions of each chromosome, in base pairs."""
    if not ARCHIVE.is_file():
        sys.exit(f"{ARCHIVE} is missing: install shapeit4-example, or set LRDISP_MAPS to a copy")
    names = {f"chr{chromosome}.b37.gmap.gz": chromosome for chromosome in chromosomes}
    found = {}
    with tarfile.open(ARCHIVE) as archive:
        for member in archive:
            if member.name in names and (file := archive.extractfile(member)):
                rows = gzip.decompress(file.read()).splitlines()[1:]
                found[names[member.name]] = [int(row.split()[0]) for row in rows]
    return {chromosome: found[chromosome] for chromosome in chromosomes}


def write_bim(path: Path, genome: dict[str, list[int]]) -> None:
    with path.open("w") as file:
        for name, markers in genome.items():
            file.writelines(f"{name}\trs{name}_{at}\t0\t{at}\tA\tC\n" for at in markers)


def records(vcf: str) -> list[list[str]]:
    """The chromosome, position, name and alleles of each record."""
    return [line.split("\t")[:5] for line in vcf.splitlines() if not line.startswith("#")]


if __name__ == "__main__":
    for label, markers in enumerate(positions(*CHROMOSOMES).values(), start=1):
        sys.stdout.writelines(f"{label} {marker}\n" for marker in markers)
