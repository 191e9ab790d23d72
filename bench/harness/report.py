"""Running workloads beside their peers, as rows of a Markdown table."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from bench.harness.timing import Run, Stopwatch
from bench.harness.workload import Peer, Reader, Workload

COLUMNS = (
    ("workload", "<44"),
    ("program", "<16"),
    ("wall s", ">9"),
    ("CPU s", ">8"),
    ("peak MB", ">8"),
    ("ratio", ">9"),
    ("answer", "<14"),
)


class NoAnswer(Exception):
    """A program failed, or printed what its reader cannot read."""


@dataclass(frozen=True)
class Row:
    workload: str
    program: str
    run: Run | None
    ratio: str = ""
    """The peer's wall time over that of wordgf."""
    verdict: str = ""
    is_fault: bool = False

    def __str__(self) -> str:
        run = self.run
        figures = ["", "", ""]
        if run is not None:
            figures = [f"{run.wall:.3f}", f"{run.cpu:.3f}", f"{run.peak_bytes / 1e6:.0f}"]
        return format_cells([self.workload, self.program, *figures, self.ratio, self.verdict])


def format_cells(cells: list[str]) -> str:
    padded = (f"{cell:{layout}}" for cell, (_, layout) in zip(cells, COLUMNS, strict=True))
    return f"| {' | '.join(padded)} |"


def heading() -> str:
    rules = ["-" * (int(layout[1:]) - 1) + (":" if ">" in layout else "-") for _, layout in COLUMNS]
    return f"{format_cells([name for name, _ in COLUMNS])}\n{format_cells(rules)}"


def read_answer(run: Run, read: Reader, status: int) -> Any:
    if run.status != status:
        raise NoAnswer(f"status {run.status}: {' '.join(run.errors.split())[:120]}")
    try:
        return read(run.output)
    except (ValueError, LookupError, TypeError, ArithmeticError) as error:
        raise NoAnswer(f"unreadable: {error!r:.120}") from error


def peer_row(peer: Peer, workload: Workload, ours: Run, answer: Any, watch: Stopwatch) -> Row:
    """A peer that is absent or too slow is reported; one that fails or differs is a fault."""
    if not peer.is_installed():
        return Row("", peer.name, None, verdict="not installed")
    run = watch.median(peer.command, peer.stdin, peer.timeout)
    if run is None:
        bound = f">{peer.timeout / ours.wall:.0f}"
        return Row("", peer.name, None, bound, f"stopped at {peer.timeout:g} s")
    try:
        agrees = workload.agree(answer, read_answer(run, peer.answer, peer.status))
    except NoAnswer as failure:
        return Row("", peer.name, run, verdict=str(failure), is_fault=True)
    ratio = f"{run.wall / ours.wall:.2f}"
    return Row("", peer.name, run, ratio, "agrees" if agrees else "DIFFERS", not agrees)


def rows(workload: Workload, program: Path, watch: Stopwatch, peers: list[Peer]) -> Iterator[Row]:
    run = watch.median([program, *workload.arguments], workload.stdin, workload.timeout)
    try:
        if run is None:
            raise NoAnswer(f"stopped at {workload.timeout:g} s")
        answer = read_answer(run, workload.answer, workload.status)
    except NoAnswer as failure:
        yield Row(workload.name, "wordgf", run, verdict=str(failure), is_fault=True)
        return
    if workload.expected is None:
        yield Row(workload.name, "wordgf", run)
    elif workload.agree(answer, workload.expected):
        yield Row(workload.name, "wordgf", run, verdict="as expected")
    else:
        yield Row(workload.name, "wordgf", run, verdict="WRONG", is_fault=True)
    for peer in peers:
        yield peer_row(peer, workload, run, answer, watch)
