"""Certified tails, beside the direct recursion in plain C and doubles."""

import itertools
from collections.abc import Iterator
from decimal import Decimal
from pathlib import Path

from bench.harness import Command, Peer, Setting, Workload, json_value

CHI = "GCTGGTGG"
COLI = 4_938_920
AT_LEAST = json_value("p_at_least", "mid")


def near(ours: str, theirs: str) -> bool:
    """Whether two decimals agree to the six digits that pvalue gives by default."""
    first, second = Decimal(ours), Decimal(theirs)
    return first.adjusted() == second.adjusted() and abs(first / second - 1) <= Decimal("2e-6")


def pvalue(length: int, observed: int, *question: str | Path) -> list[str | Path]:
    return ["pvalue", *question, "-n", str(length), "-k", str(observed), "--format", "json"]


def model(setting: Setting, order: int) -> Path:
    """A Markov chain whose frequencies vary by a factor of three, like a bacterium's."""
    words = ["".join(word) for word in itertools.product("ACGT", repeat=order + 1)]
    weights = [setting.random.uniform(1, 3) for _ in words]
    total = sum(weights)
    lines = [f"{word} {weight / total:.9f}\n" for word, weight in zip(words, weights, strict=True)]
    return setting.file(f"order{order}.bg", "".join(lines))


def workloads(setting: Setting) -> Iterator[Workload]:
    recursion = setting.program.parent / "bench/recursion"
    for word, length, observed in (("ATATAT", 10_000, 10), (CHI, COLI, 100), (CHI, COLI, 500)):
        question = ["ACGT", word, str(length), str(observed)]
        yield Workload(
            f"{word}, n = {length:,}, k = {observed}",
            pvalue(length, observed, "-a", "dna", word),
            AT_LEAST,
            peers=[Peer("direct recursion", [recursion, *question], timeout=200)],
            agree=near,
        )
    markov: Command = ["--model", model(setting, 2)]
    for name, arguments in {
        f"{CHI}, a text 100 times longer": pvalue(100 * COLI, 50_000, "-a", "dna", CHI),
        "GATC, order 2, n = 10^10": pvalue(10**10, 39_000_000, *markov, "GATC"),
        "the same to 40 digits": pvalue(10**10, 39_000_000, *markov, "GATC", "--digits", "40"),
        f"{CHI}, order 2, circular": pvalue(COLI, 500, *markov, CHI, "--circular"),
        f"{CHI}, order 5, n = 3e9": pvalue(3 * 10**9, 50_000, "--model", model(setting, 5), CHI),
        "TATAAA in a million texts of 100": pvalue(
            100, 24_000, *markov, "TATAAA", "--texts", "1e6"
        ),
        "a 20-mer with 4 mismatches, both strands": pvalue(
            COLI, 30, "-a", "dna", "GCTGGTGGATCCAGTTACGA", "--mismatches", "4", "--both-strands"
        ),
    }.items():
        yield Workload(name, arguments, AT_LEAST)
