"""Covariance matrices of many motifs, each checked at one entry by a sum over placements."""

from collections.abc import Iterator
from fractions import Fraction
from math import prod

from bench.harness import Command, Setting, Workload, json_value
from bench.pvalue import COLI, model

CLASSES = {"A": "A", "C": "C", "G": "G", "T": "T", "R": "AG", "Y": "CT", "W": "AT", "N": "ACGT"}
JSON = ["--format", "json"]


def chance(classes: list[set[str]]) -> Fraction:
    return Fraction(prod(map(len, classes)), 4 ** len(classes))


def covariance(first: str, second: str, length: int) -> Fraction:
    """Of two motifs' counts among equally likely letters."""
    left, right = ([set(CLASSES[code]) for code in motif] for motif in (first, second))
    total = Fraction(0)
    for offset in range(1 - len(right), len(left)):
        places = dict(enumerate(left))
        for place, letters in enumerate(right, offset):
            places[place] = places.get(place, letters) & letters
        excess = chance(list(places.values())) - chance(left) * chance(right)
        total += (length - len(places) + 1) * excess
    return total


def workloads(setting: Setting) -> Iterator[Workload]:
    codes = "ACGT" * 4 + "RYWN"
    motifs = [setting.word(codes, setting.random.randint(6, 12)) for _ in range(300)]
    listed = setting.file("motifs.txt", "\n".join(motifs) + "\n")
    question: Command = ["moments", "-f", listed, *JSON]
    entry = json_value("covariance", 0, len(motifs) - 1)
    for name, length in (("4,938,920", COLI), ("10^18", 10**18)):
        yield Workload(
            f"covariances of 300 motifs, n = {name}",
            [*question, "-a", "dna", "-n", str(length)],
            entry,
            expected=str(covariance(motifs[0], motifs[-1], length)),
        )
    yield Workload(
        "the same as formulas in n",
        [*question, "-a", "dna"],
        json_value("covariance_rate", 0, len(motifs) - 1),
        expected=str(covariance(motifs[0], motifs[-1], 1) - covariance(motifs[0], motifs[-1], 0)),
    )
    yield Workload(
        "the same under order 2, to 10 digits",
        [*question, "--model", model(setting, 2), "-n", str(COLI), "--digits", "10"],
        json_value("covariance", 0, len(motifs) - 1, "mid"),
    )
