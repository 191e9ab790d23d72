"""Subsequences, universal words and distinct strings, beside the papers' algorithms in Python."""

import csv
import sys
from collections.abc import Iterator
from pathlib import Path

from bench.harness import Peer, Setting, Workload, json_value

JSON = ["--format", "json"]
COUNT = json_value("count")
STATES = ("school", "FE", "HE", "training", "employment", "joblessness")


def python(*arguments: str | Path) -> list[Peer]:
    return [Peer("Python", [sys.executable, Path(__file__).parent / "peers/words.py", *arguments])]


def life_courses(setting: Setting, rows: int, months: int) -> Path:
    """States that last a year on average, as in a survey of school leavers."""
    lines = [",".join(["id", *(f"month{month}" for month in range(months))])]
    for row in range(rows):
        course = [setting.random.choice(STATES)]
        while len(course) < months:
            changes = setting.random.random() < 1 / 12
            course.append(setting.random.choice(STATES) if changes else course[-1])
        lines.append(",".join([str(row + 1), *course]))
    return setting.file("courses.csv", "\n".join(lines) + "\n")


def matrix_sum(output: str) -> str:
    rows = list(csv.reader(output.splitlines()))[1:]
    return str(sum(int(entry) for row in rows for entry in row[1:]))


def count_lines(output: str) -> int:
    return output.count("\n")


def subsequences(setting: Setting) -> Iterator[Workload]:
    table = life_courses(setting, 200, 72)
    matrix: list[str | Path] = [
        "subseq",
        "matrix",
        "-f",
        table,
        "--columns",
        "2-",
        "--format",
        "csv",
    ]
    x, y = setting.word("ACGT", 10_000), setting.word("ACGT", 10_000)
    for measure in ("common", "matching"):
        yield Workload(
            f"subseq matrix, {measure}, 200 x 72 states",
            [*matrix, "--measure", measure],
            matrix_sum,
            peers=python("matrix", measure, table),
        )
        yield Workload(
            f"subseq {measure}, 2 x 10,000 letters",
            ["subseq", measure, x, y, *JSON],
            COUNT,
            peers=python(measure, x, y),
        )
    yield Workload(
        "subseq matrix, similarities, 200 x 72 states", [*matrix, "--value", "similarity"]
    )


def universal_words(setting: Setting) -> Iterator[Workload]:
    dna = ["universal", "-a", "dna", *JSON]
    yield Workload(
        "universal count, n = 10^4, k = 100",
        [*dna, "-k", "100", "-n", "10000"],
        COUNT,
        peers=python("universal_count", "ACGT", "100", "10000"),
    )
    for k in ("1000", "100000"):
        yield Workload(f"universal count, n = 10^6, k = {k}", [*dna, "-k", k, "-n", "1e6"], COUNT)
    # The arches come last, so that the walk cannot end early.
    word = setting.word("ACG", 9_600) + "TGCA" * 100
    ranking = [*dna, "-k", "100", "--rank", word]
    yield Workload(
        "universal rank, n = 10^4, k = 100",
        ranking,
        json_value("rank"),
        peers=python("universal_rank", "ACGT", "100", word),
    )
    rank = json_value("rank")(setting.output(ranking))
    yield Workload(
        "universal unrank, n = 10^4, k = 100",
        [*dna, "-k", "100", "-n", "10000", "--unrank", rank],
        json_value("word"),
        expected=word,
    )


def distinct_strings() -> Iterator[Workload]:
    borders = ["distinct", "borders", "-n"]
    yield Workload(
        "distinct borders, n = 20", [*borders, "20", *JSON], COUNT, peers=python("borders", "20")
    )
    # The term of OEIS A022543, and below it the Bell number.
    yield Workload("distinct borders, n = 30", [*borders, "30", *JSON], COUNT, "131747424892")
    yield Workload("distinct borders, n = 40", [*borders, "40", *JSON], COUNT)
    yield Workload(
        "distinct borders, list of n = 19",
        [*borders, "19", "--list"],
        count_lines,
        expected=5_113_298,
    )
    yield Workload(
        "distinct patterns, list of n = 12",
        ["distinct", "patterns", "-n", "12", "--list"],
        count_lines,
        expected=4_213_597,
    )


def workloads(setting: Setting) -> Iterator[Workload]:
    yield from subsequences(setting)
    yield from universal_words(setting)
    yield from distinct_strings()
