"""The declarations that suites are made of."""

import json
import operator
import random
import shutil
import subprocess
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Command = Sequence[str | Path]
Reader = Callable[[str], Any]
"""Takes a program's standard output to its answer."""


@dataclass(frozen=True)
class Peer:
    """Another program that answers the same question. It is skipped if it is not installed."""

    name: str
    command: Command
    answer: Reader = str.strip
    stdin: str = ""
    available: bool = True
    """False if something that it needs besides its first word is missing; see `succeeds`."""
    timeout: float = 30
    """Seconds after which it is stopped, and its ratio becomes a lower bound."""
    status: int = 0

    def is_installed(self) -> bool:
        return self.available and shutil.which(self.command[0]) is not None


@dataclass(frozen=True)
class Workload:
    """One run of wordgf."""

    name: str
    arguments: Command
    answer: Reader = str.strip
    expected: Any = None
    """A published or independently known answer, if there is one."""
    peers: Sequence[Peer] = ()
    agree: Callable[[Any, Any], bool] = operator.eq
    """Whether the answer of wordgf matches a peer's, or the expected one."""
    stdin: str = ""
    status: int = 0
    timeout: float = 600

    def by(self, program: Path) -> Peer:
        """The same run by another build of wordgf."""
        command: Command = [program, *self.arguments]
        return Peer(
            "baseline", command, self.answer, self.stdin, timeout=self.timeout, status=self.status
        )


@dataclass(frozen=True)
class Setting:
    """Where a suite gets its inputs."""

    program: Path
    folder: Path
    """Scratch space, which is removed after the suite."""
    random: random.Random

    def word(self, letters: str, length: int) -> str:
        """Uniform random letters."""
        return "".join(self.random.choices(letters, k=length))

    def file(self, name: str, text: str) -> Path:
        """Writes a scratch file."""
        path = self.folder / name
        path.write_text(text, encoding="utf-8")
        return path

    def output(self, arguments: Command) -> str:
        """What wordgf prints, untimed: for an input that is itself an answer."""
        return subprocess.check_output([self.program, *arguments], encoding="utf-8")


def json_value(*path: str | int) -> Reader:
    """Reads the value under these keys and indices of a JSON document."""

    def read(output: str) -> Any:
        value = json.loads(output)
        for step in path:
            value = value[step]
        return value

    return read


def succeeds(command: Command) -> bool:
    """Whether a command exists and ends with status 0, as one that loads a peer's package does."""
    if shutil.which(command[0]) is None:
        return False
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, check=False)
    return done.returncode == 0
