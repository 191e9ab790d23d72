"""Counts sites on both strands with MOODS: `python3 moods.py MATRICES.jaspar GENOME.fa`.

MOODS is given wordgf's scores, in whole tenths of a bit, and finds the thresholds itself."""

import importlib
import math
import re
import sys
from collections.abc import Iterator
from pathlib import Path

UNIFORM = [0.25] * 4
SITE_PVALUE = 1e-4
WINDOW = 7
"""The letters that MOODS looks up at once, as in its own moods-dna.py."""


def entries(path: str) -> Iterator[list[str]]:
    """The lines under each heading that starts with >."""
    for entry in re.split(r"^>", Path(path).read_text(encoding="utf-8"), flags=re.MULTILINE)[1:]:
        yield [line for line in entry.splitlines()[1:] if line.strip() and line[0] != "#"]


def scores(lines: list[str]) -> list[tuple[int, ...]]:
    """A row for each base, from such rows of counts in brackets, or a row for each position."""
    rows = [tuple(map(float, re.findall(r"[\d.]+", line))) for line in lines]
    positions = list(zip(*rows, strict=True)) if "[" in lines[0] else rows
    tenths = (
        [round(10 * math.log2((4 * count + 1) / (sum(counts) + 1))) for count in counts]
        for counts in positions
    )
    return list(zip(*tenths, strict=True))


def count_sites(matrices_path: str, genome_path: str) -> int:
    tools, scan = (importlib.import_module(f"MOODS.{name}") for name in ("tools", "scan"))
    matrices = [scores(lines) for lines in entries(matrices_path)]
    thresholds = [
        tools.threshold_from_p_with_precision(matrix, UNIFORM, SITE_PVALUE, 1.0)
        for matrix in matrices
    ]
    matrices += [tools.reverse_complement(matrix) for matrix in matrices]
    scanner = scan.Scanner(WINDOW)
    scanner.set_motifs(matrices, UNIFORM, 2 * thresholds)
    return sum(
        len(sites) for lines in entries(genome_path) for sites in scanner.scan("".join(lines))
    )


if __name__ == "__main__":
    print(count_sites(*sys.argv[1:]))
