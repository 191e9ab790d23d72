"""What a suite needs.

A suite is a module bench/NAME.py with a function

    def workloads(setting: Setting) -> Iterator[Workload]:
        word = setting.word("ACGT", 10_000)
        yield Workload("count", ["subseq", "count", word, "--format", "json"],
                       answer=json_value("count"), peers=[Peer("Python", [...])])

Inputs come from the setting's seeded generator. Whole processes are timed, one after another, and
every peer's answer is compared with that of wordgf.
"""

from bench.harness.workload import Command, Peer, Setting, Workload, json_value, succeeds

__all__ = ["Command", "Peer", "Setting", "Workload", "json_value", "succeeds"]
