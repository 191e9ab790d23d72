"""scan on a genome: reading beside gzip, and whole screens of motifs and words."""

import gzip
import json
import os
from collections.abc import Iterator
from pathlib import Path

from bench.harness import Peer, Setting, Workload, json_value

JSON = ["--format", "json"]
ECOLI = Path(os.environ.get("ECOLI", "/usr/share/doc/bowtie/examples/genomes/NC_008253.fna.gz"))
ECOLI_LENGTH = 4_938_920
IUPAC = "ACGT" * 8 + "RYSWKM" + "NN"


def packed(setting: Setting, name: str, text: str, copies: int = 1) -> Path:
    """A gzip file with a member for each copy."""
    path = setting.folder / name
    path.write_bytes(gzip.compress(text.encode(), compresslevel=6) * copies)
    return path


def genome_text(setting: Setting) -> str:
    """E. coli 536, from Debian's bowtie-examples, or else random letters of its length."""
    if ECOLI.exists():
        return gzip.decompress(ECOLI.read_bytes()).decode()
    letters = setting.word("ACGT", ECOLI_LENGTH)
    return ">random\n" + "".join(letters[i : i + 70] + "\n" for i in range(0, len(letters), 70))


def fasta_letters(text: str) -> int:
    return sum(len(line) for line in text.splitlines() if not line.startswith(">"))


def fastq_letters(text: str) -> int:
    return sum(map(len, text.splitlines()[1::4]))


def certified_rows(output: str) -> int:
    return sum(row["q"] is not None for row in json.loads(output)["rows"])


def estimated_rows(output: str) -> int:
    return sum(row["estimate"]["q"] is not None for row in json.loads(output)["rows"])


def reading(setting: Setting, genome: str) -> Iterator[Workload]:
    for copies in (1, 20):
        path = packed(setting, f"genome{copies}.fa.gz", genome, copies)
        yield Workload(
            f"read, fit and count, {copies} x genome",
            ["scan", "-s", path, "--markov", "2", "GCTGGTGG", *JSON],
            json_value("letters"),
            peers=[Peer("gzip -dc", ["gzip", "-dc", path], fasta_letters)],
        )
    reads = "".join(
        f"@read{i}\n{setting.word('ACGT', 100)}\n+\n{setting.word('FFFFF:,#', 100)}\n"
        for i in range(10_000)
    )
    path = packed(setting, "reads.fq.gz", reads, 100)
    for options in ((), ("--presence",)):
        yield Workload(
            " ".join(["read, fit and count, a million reads", *options]),
            ["scan", "-s", path, "GCTGGTGG", *options, *JSON],
            json_value("letters"),
            peers=[Peer("gzip -dc", ["gzip", "-dc", path], fastq_letters)],
        )


def jaspar(setting: Setting, name: str, width: int) -> str:
    """A matrix of 20 sites, each of which keeps most letters of a random consensus."""
    columns = [setting.word(base * 9 + "ACGT", 20) for base in setting.word("ACGT", width)]
    rows = (" ".join(str(column.count(base)) for column in columns) for base in "ACGT")
    return f">{name}\n" + "".join(
        f"{base} [ {row} ]\n" for base, row in zip("ACGT", rows, strict=True)
    )


def screens(setting: Setting, genome: str) -> Iterator[Workload]:
    scan: list[str | Path] = ["scan", "-s", packed(setting, "genome.fa.gz", genome), *JSON]
    motifs = [setting.word(IUPAC, setting.random.randint(6, 12)) for _ in range(100)]
    for options in ((), ("--both-strands",)):
        yield Workload(
            " ".join(["100 motifs, order 2", *options]),
            [*scan, "--markov", "2", *options, *motifs],
            certified_rows,
            expected=len(motifs),
        )
    matrices = "".join(jaspar(setting, f"m{i}", 8 + i % 5) for i in range(100))
    path = packed(setting, "matrices.gz", matrices)
    yield Workload(
        "100 matrices of 8 to 12 positions, order 2 --both-strands",
        [*scan, "--markov", "2", "--both-strands", "-f", path],
        certified_rows,
        expected=100,
    )
    for length in (6, 8):
        yield Workload(
            f"all words of {length} letters, order 2",
            [*scan, "--markov", "2", "--all-words", str(length)],
            certified_rows,
            expected=4**length,
        )
    yield Workload(
        "all words of 8 letters, order 6 --conditional",
        [*scan, "--markov", "6", "--all-words", "8", "--conditional"],
        estimated_rows,
        expected=4**8,
    )


def dense_patterns(setting: Setting, genome: str) -> Iterator[Workload]:
    path = setting.file("genome.fa", genome)
    for arguments in (
        ["N{1,20}"],
        ["AN{0,10}T", "--positions"],
        ["GATCGATTAC", "--mismatches", "3"],
    ):
        yield Workload(
            " ".join(["count", *arguments]),
            ["scan", "-q", "-s", path, *arguments, *JSON],
            json_value("rows", 0, "observed"),
        )


def workloads(setting: Setting) -> Iterator[Workload]:
    genome = genome_text(setting)
    yield from reading(setting, genome)
    yield from dense_patterns(setting, genome)
    yield from screens(setting, genome)
