"""scan --tails auto: a p-value for every matrix of a database, on a genome."""

import json
from collections.abc import Iterator

from bench.harness import Setting, Workload
from bench.locate import database
from bench.scan import JSON, genome_text


def untested_rows(output: str) -> int:
    return sum(row["method"] is None for row in json.loads(output)["rows"])


def workloads(setting: Setting) -> Iterator[Workload]:
    genome = setting.file("genome.fa", genome_text(setting))
    name, matrices = database(setting)
    options = ["--both-strands", "--markov", "2", "--tails", "auto", *JSON]
    yield Workload(
        f"{name}, order 2 --both-strands --tails auto",
        ["scan", "-q", "-s", genome, "-f", matrices, *options],
        untested_rows,
        expected=0,
    )
