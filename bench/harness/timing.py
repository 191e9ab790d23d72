"""Timing one command."""

import os
import signal
import subprocess
from dataclasses import dataclass
from pathlib import Path

from bench.harness.workload import Command

LONGEST_REPEATED = 2.0
"""Seconds beyond which one run is steady enough."""


@dataclass(frozen=True)
class Run:
    wall: float
    cpu: float
    peak_bytes: float
    status: int
    output: str
    errors: str


@dataclass(frozen=True)
class Stopwatch:
    measure: Path
    """The program that measure.c builds."""
    folder: Path
    runs: int

    def once(self, command: Command, stdin: str, timeout: float) -> Run | None:
        """None if the time ran out. Files stand in for pipes, so no reader slows the command."""
        source, output, errors, report = (
            self.folder / f"run.{name}" for name in ("in", "out", "err", "report")
        )
        source.write_text(stdin, encoding="utf-8")
        with source.open("rb") as given, output.open("wb") as out, errors.open("wb") as err:
            process = subprocess.Popen(
                [self.measure, report, *command],
                stdin=given,
                stdout=out,
                stderr=err,
                start_new_session=True,
            )
            try:
                status = process.wait(timeout)
            except subprocess.TimeoutExpired:
                return None
            finally:
                if process.poll() is None:
                    os.killpg(process.pid, signal.SIGKILL)
                    process.wait()
        wall, cpu, peak = map(float, report.read_text(encoding="utf-8").split())
        printed, complaints = (path.read_text("utf-8", "replace") for path in (output, errors))
        return Run(wall, cpu, peak, status, printed, complaints)

    def median(self, command: Command, stdin: str, timeout: float) -> Run | None:
        """The run of median wall time."""
        done: list[Run] = []
        while len(done) < self.runs:
            run = self.once(command, stdin, timeout)
            if run is None:
                return None
            done.append(run)
            if run.wall > LONGEST_REPEATED:
                break
        return sorted(done, key=lambda run: run.wall)[len(done) // 2]
