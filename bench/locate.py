"""locate on a genome: matrices beside a plain scalar scanner and MOODS, and other patterns."""

import os
import sys
from collections.abc import Iterator
from pathlib import Path

from bench.harness import Peer, Setting, Workload, succeeds
from bench.scan import IUPAC, genome_text, jaspar

BED = ["--format", "bed"]
VERTEBRATE_MATRICES = 838


def lines(output: str) -> int:
    return output.count("\n")


def database(setting: Setting) -> tuple[str, Path]:
    """The file of counts that $JASPAR names, or else as many random matrices as JASPAR 2022 has."""
    if "JASPAR" in os.environ:
        return "JASPAR", Path(os.environ["JASPAR"])
    matrices = (jaspar(setting, f"m{i}", 7 + i % 12) for i in range(VERTEBRATE_MATRICES))
    return f"{VERTEBRATE_MATRICES} random matrices", setting.file("matrices", "".join(matrices))


def workloads(setting: Setting) -> Iterator[Workload]:
    genome = setting.file("genome.fa", genome_text(setting))
    name, matrices = database(setting)
    scanner = [setting.program.parent / "bench/scanner", matrices, genome]
    moods: list[str | Path] = [
        sys.executable,
        Path(__file__).parent / "peers/moods.py",
        matrices,
        genome,
    ]
    has_moods = succeeds([sys.executable, "-c", "import MOODS.scan"])
    yield Workload(
        f"{name}, both strands",
        ["locate", "-q", "-s", genome, "-f", matrices, *BED],
        lines,
        peers=[
            Peer("scalar scanner", scanner, int, timeout=600),
            Peer("MOODS", moods, int, available=has_moods, timeout=600),
        ],
    )
    motifs = [setting.word(IUPAC, setting.random.randint(8, 14)) for _ in range(100)]
    for label, patterns in (
        ("100 motifs", motifs),
        ("a gap of up to 30", ["GATAN{0,30}CAGC"]),
        ("20 letters with 4 mismatches", [setting.word("ACGT", 20), "--mismatches", "4"]),
    ):
        yield Workload(label, ["locate", "-s", genome, *patterns, *BED], lines)
