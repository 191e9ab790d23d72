"""Conditions, motifs, distributions, waiting times, growth and sampling."""

import json
from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from math import comb

from bench.functions import JSON, listed, random_words, ternary_squares
from bench.harness import Setting, Workload, json_value

TERM = json_value("terms", 0)
PRIME = 10**9 + 7
ZINC = "C-x(2,4)-C-x(3)-[LIVMFYWC]"

# The games of 10,000 tosses that HH wins, modulo PRIME, as a sum of binomial coefficients over the
# numbers h of heads and r of their runs: there are h - r HH, and r HT unless the last toss is H.
LITT_RESIDUE = 610258063


def once_each(words: list[str], letters: int, length: int) -> int:
    """Texts that hold each word once, by inclusion and exclusion, if no two words can overlap."""
    ways = Counter({(0, 0): 1})  # by the words placed and the letters that they cover
    for word in words:
        longer: Counter[tuple[int, int]] = Counter()
        for (placed, covered), number in ways.items():
            for k in range(1, (length - covered) // len(word) + 1):
                signed = (-1) ** (k - 1) * k * comb(placed + k, k)
                longer[placed + k, covered + k * len(word)] += signed * number
        ways = longer
    return sum(
        number * comb(length - covered + placed, placed) * letters ** (length - covered)
        for (placed, covered), number in ways.items()
    )


def conditions() -> Iterator[Workload]:
    yield Workload(
        "Litt's game, 10,000 tosses",
        ["series", "-a", "HT", "HH", "HT", "--where", "x1>x2", "--at", "10000", *JSON],
        lambda output: int(TERM(output)) % PRIME,
        expected=LITT_RESIDUE,
    )
    words = ["Cat", "Dog", "Bird", "Fish", "Cow", "Mule", "Pig", "Yak", "Ram", "Bee"]
    each = ",".join(f"x{i + 1}=1" for i in range(len(words)))
    yield Workload(
        "10 keywords once each in 100 letters",
        ["series", "-a", "A-Za-z", *words, "--where", each, "--at", "100", *JSON],
        lambda output: int(TERM(output)),
        expected=once_each(words, 52, 100),
    )


def mean_count(output: str) -> Fraction:
    rows = json.loads(output)["rows"]
    return sum((row["counts"][0] * Fraction(row["probability"]) for row in rows), Fraction())


def motifs() -> Iterator[Workload]:
    """The mean of a distribution is the sum of its words' chances over their places."""
    yield Workload("gf, GCCNNNNNGGC", ["gf", "-a", "dna", "GCCNNNNNGGC", *JSON])
    yield Workload(f"gf, {ZINC}", ["gf", "-a", "protein", ZINC, *JSON])
    yield Workload(
        "dist, GCCNNNNNGGC in 1,000 bases",
        ["dist", "-a", "dna", "GCCNNNNNGGC", "-n", "1000", *JSON],
        mean_count,
        expected=Fraction(990, 4**6),
    )
    yield Workload(
        f"dist, {ZINC} in 100 residues",
        ["dist", "-a", "protein", ZINC, "-n", "100", *JSON],
        mean_count,
        expected=Fraction((93 + 92 + 91) * 8, 20**3),
    )


def growth(setting: Setting) -> Iterator[Workload]:
    question = ["-a", "abc", "--avoid", *listed(setting, "squares", list(ternary_squares(24)))]
    for name, options in [("growth", ("--growth-only",)), ("asymptotics", ())]:
        yield Workload(
            f"{name} of squares24",
            ["asymptotics", *question, *options, *JSON],
            json_value("growth", "mid"),
            expected=1.3019381206,
            agree=lambda ours, known: abs(float(ours) - float(known)) < 1e-10,
        )


def total_chance(output: str) -> Fraction:
    return sum(map(Fraction, json.loads(output)["first"]), Fraction())


def race(setting: Setting) -> Workload:
    """Words of one length cannot tie."""
    words = listed(setting, "race", random_words(setting, 300, 10, 10))
    return Workload("wait, 300 words", ["wait", "-a", "dna", *words, *JSON], total_chance, 1)


def sampling() -> Workload:
    sites = ["GAATTC", "GGATCC", "AAGCTT", "CTGCAG"]
    return Workload(
        "100 samples of 5,000 bases free of 4 sites",
        ["words", "-a", "dna", "--avoid", *sites, "-n", "5000", "--sample", "100", "--seed", "1"],
        lambda output: sum(not any(site in text for site in sites) for text in output.split()),
        expected=100,
    )


def refusals() -> Iterator[Workload]:
    for line in [
        "dist -a HT HH -n 10^9",
        "words -a ab --avoid aa -n 10^8 --sample 1",
        "wait -a dna AN{20}C",
    ]:
        yield Workload(f"refusing {line}", line.split(), status=3)


def workloads(setting: Setting) -> Iterator[Workload]:
    yield from conditions()
    yield from motifs()
    yield from growth(setting)
    yield race(setting)
    yield sampling()
    yield from refusals()
