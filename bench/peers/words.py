"""The papers' own algorithms in plain Python: `python3 words.py FUNCTION ARGUMENT...`."""

import csv
import sys
from collections.abc import Callable, Iterator, Sequence


def common(x: Sequence[str], y: Sequence[str]) -> int:
    """Elzinga, Rahmann and Wang, Lemma 6."""
    row = [1] * (len(y) + 1)
    before_last: dict[str, list[int]] = {}
    for letter in x:
        earlier = before_last.get(letter)
        before_last[letter] = row
        gain = 0
        following = [1]
        for j, other in enumerate(y):
            if other == letter:
                gain = row[j] - (earlier[j] if earlier else 0)
            following.append(row[j + 1] + gain)
        row = following
    return row[-1]


def matching(x: Sequence[str], y: Sequence[str]) -> int:
    """Elzinga, Rahmann and Wang, Theorem 2."""
    row = [0] * (len(y) + 1)
    for letter in x:
        following = [0]
        for j, other in enumerate(y):
            following.append(row[j + 1] + following[j] + (1 if other == letter else -row[j]))
        row = following
    return row[-1]


def matrix(measure: str, path: str) -> int:
    """The sum of the matrix of a table whose first column holds names."""
    with open(path, newline="", encoding="utf-8") as file:
        rows = [row[1:] for row in csv.reader(file)][1:]
    count = common if measure == "common" else matching
    return sum(count(x, x) + 2 * sum(count(x, y) for y in rows[:i]) for i, x in enumerate(rows))


def completions(letters: int, k: int, length: int) -> Iterator[list[int]]:
    """Adamson's table: for 0, 1, ... places left, the completions by fresh letters needed."""
    fresh = [(need - 1) % letters + 1 for need in range(k * letters + 1)]
    row = [1] + [0] * (k * letters)
    for _ in range(length):
        yield row
        row = [letters * row[0]] + [
            fresh[need] * row[need - 1] + (letters - fresh[need]) * row[need]
            for need in range(1, len(row))
        ]
    yield row


def universal_count(letters: str, k: str, length: str) -> int:
    count = 0
    for row in completions(len(letters), int(k), int(length)):
        count = row[-1]
    return count


def universal_rank(letters: str, k: str, word: str) -> int:
    need = int(k) * len(letters)
    seen: set[str] = set()
    branches = []
    for letter in word:
        smaller = letters[: letters.index(letter)]
        branches.append([need - (need > 0 and other not in seen) for other in smaller])
        if need > 0 and letter not in seen:
            need -= 1
            seen = seen | {letter} if need % len(letters) else set()
    rows = completions(len(letters), int(k), len(word))
    return sum(
        row[need] for needs, row in zip(reversed(branches), rows, strict=False) for need in needs
    )


def borders(length: str) -> int:
    """The leaves of the tree of Moore, Smyth and Miller."""

    def leaves(moves: list[list[int]], border: int) -> int:
        exits = moves[border] if moves else []
        if len(moves) + 1 == int(length):
            return len(exits) + 1
        return sum(
            leaves([*moves, [*exits[:letter], len(moves) + 1, *exits[letter + 1 :]]], target)
            for letter, target in enumerate([*exits, 0])
        )

    return leaves([], 0)


FUNCTIONS: tuple[Callable[..., int], ...] = (
    common,
    matching,
    matrix,
    universal_count,
    universal_rank,
    borders,
)

if __name__ == "__main__":
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    print({function.__name__: function for function in FUNCTIONS}[sys.argv[1]](*sys.argv[2:]))
