"""Times wordgf beside its peers, and compares their answers. The status is 1 if one differs."""

import argparse
import importlib
import os
import platform
import random
import sys
import tempfile
from pathlib import Path

from bench.harness import Setting
from bench.harness.report import heading, rows
from bench.harness.timing import Stopwatch

SUITES = sorted(path.stem for path in Path(__file__).parent.glob("[!_]*.py"))


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python3 -m bench", description=__doc__)
    parser.add_argument("suites", nargs="*", help=f"of {', '.join(SUITES)}; all by default")
    parser.add_argument("--build", type=Path, default=Path("build"), help="where make built")
    parser.add_argument("--case", default="", help="only workloads with this text in their name")
    parser.add_argument("--runs", type=int, default=3, help="runs of each short command")
    parser.add_argument("--seed", type=int, default=1, help="of the inputs")
    parser.add_argument("--no-peers", action="store_true", help="time wordgf alone")
    parser.add_argument("--baseline", type=Path, help="another build of wordgf, to time as a peer")
    options = parser.parse_args()
    for name in options.suites:
        if name not in SUITES:
            parser.error(f"there is no suite {name}; choose from {', '.join(SUITES)}")
    if options.runs < 1:
        parser.error("--runs must be 1 or more")
    if not (options.build / "bench/measure").exists():
        parser.error(f"{options.build}/bench/measure is missing; run make bench")
    return options


def run_suite(name: str, options: argparse.Namespace) -> int:
    """Prints the suite's table as it goes, and returns the number of faults."""
    suite = importlib.import_module(f"bench.{name}")
    build = options.build.resolve()
    faults = 0
    print(f"\n## {name}\n\n{heading()}", flush=True)
    with tempfile.TemporaryDirectory(prefix="wordgf-bench-") as folder:
        setting = Setting(build / "wordgf", Path(folder), random.Random(f"{name} {options.seed}"))
        watch = Stopwatch(build / "bench/measure", Path(folder), options.runs)
        for workload in suite.workloads(setting):
            if options.case in workload.name:
                peers = [] if options.no_peers else list(workload.peers)
                if options.baseline is not None:
                    peers.append(workload.by(options.baseline.resolve()))
                for row in rows(workload, setting.program, watch, peers):
                    print(row, flush=True)
                    faults += row.is_fault
    return faults


def main() -> int:
    options = parse_options()
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    machine = f"{platform.system()} on {platform.machine()}, {os.cpu_count()} cores"
    print(f"{machine}, seed {options.seed}.")
    print("The ratio is a peer's wall time over that of wordgf.")
    faults = sum(run_suite(name, options) for name in options.suites or SUITES)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
