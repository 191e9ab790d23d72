"""Generating functions, terms and growth rates, beside Singular and PARI/GP."""

import itertools
from collections.abc import Iterator
from pathlib import Path

from bench.harness import Peer, Setting, Workload, json_value
from bench.peers.clusters import Bordered, function_value, residue

JSON = ["--format", "json"]
GP = ["gp", "-q", "-f", "-D", "parisize=200M", "-D", "parisizemax=8G", "-D", "debugmem=0"]
PATIENCE = 15
PATIENCE_FOR_T = 120
"""Seconds for Singular on total30, whose time T is the yardstick for larger sets."""
STEPS = {"N": 1j, "S": -1j, "E": 1, "W": -1}


def random_words(setting: Setting, count: int, shortest: int, longest: int) -> list[str]:
    words: dict[str, None] = {}
    while len(words) < count:
        words[setting.word("ACGT", setting.random.randint(shortest, longest))] = None
    return list(words)


def ends_in_square(word: str, longest: int) -> bool:
    return any(word[-p:] == word[-2 * p : -p] for p in range(1, longest + 1))


def ternary_squares(longest: int) -> Iterator[str]:
    """The squares of period at most `longest` that hold no shorter square."""
    roots = [""]
    for period in range(1, longest + 1):
        longer = (root + letter for root, letter in itertools.product(roots, "abc"))
        roots = [root for root in longer if not ends_in_square(root, period // 2)]
        for root in roots:
            prefixes = (root + root[:k] for k in range(1, period + 1))
            if not any(ends_in_square(prefix, period - 1) for prefix in prefixes):
                yield root + root


def first_loops(left: int, word: str = "", visited: tuple[complex, ...] = (0,)) -> Iterator[str]:
    """The walks of at most `left` steps that first meet themselves on coming home."""
    for letter, step in STEPS.items():
        place = visited[-1] + step
        if place == 0:
            yield word + letter
        elif place not in visited and abs(place.real) + abs(place.imag) < left:
            yield from first_loops(left - 1, word + letter, (*visited, place))


def listed(setting: Setting, name: str, words: list[str]) -> list[str | Path]:
    return ["-f", setting.file(f"{name}.txt", "\n".join(words) + "\n")]


def determinants(setting: Setting, question: list[str | Path], patience: int) -> list[Peer]:
    matrix = Bordered.of(setting.output(["clusters", *question, *JSON]), 4)
    singular = ["Singular", "-q"]
    peers = [
        Peer("Singular", singular, residue, matrix.singular(False), timeout=patience),
        Peer("Singular, in t", singular, residue, matrix.singular(True), timeout=PATIENCE),
        Peer("PARI/GP, in t", GP, residue, matrix.pari(), timeout=PATIENCE),
    ]
    has_marks = len(matrix.variables) > 1
    return peers if has_marks else [peers[0], peers[2]]


def other_route(setting: Setting, method: str, question: list[str | Path]) -> Peer:
    """Checks an answer that no other program reaches, and that `auto` chose well."""
    command: list[str | Path] = [setting.program, "gf", *question, "--method", method, *JSON]
    return Peer(f"wordgf, {method}", command, function_value)


def functions(setting: Setting) -> Iterator[Workload]:
    """Beyond a hundred words no peer is asked, as none finishes a hundred."""
    sets = [
        ("joint", 1, 8, 8),
        ("joint", 8, 4, 8),
        ("joint", 12, 4, 8),
        ("joint", 16, 4, 8),
        ("total", 30, 6, 10),
        ("total", 100, 6, 10),
        ("avoid", 100, 8, 12),
        ("avoid", 1000, 8, 12),
    ]
    for kind, count, shortest, longest in sets:
        name = f"{kind}{count}"
        words = listed(setting, name, random_words(setting, count, shortest, longest))
        question = ["-a", "dna", *words, *([] if kind == "joint" else [f"--{kind}"])]
        patience = PATIENCE_FOR_T if name == "total30" else PATIENCE
        peers = determinants(setting, question, patience) if count <= 100 else []
        peers += [other_route(setting, "transfer", question)] if count >= 100 else []
        yield Workload(f"gf, {name}", ["gf", *question, *JSON], function_value, peers=peers)
    squares = listed(setting, "squares", list(ternary_squares(24)))
    question = ["-a", "abc", "--avoid", *squares]
    peers = [other_route(setting, "cluster", question)]
    yield Workload("gf, squares24", ["gf", *question, *JSON], function_value, peers=peers)


def last_fields(output: str) -> list[str]:
    return [line.split()[-1] for line in output.splitlines()]


def terms(setting: Setting, count: int, far: int) -> Iterator[Workload]:
    """PARI/GP is handed the function, which wordgf must first find."""
    words = listed(setting, f"terms{count}", random_words(setting, count, 6, 10))
    question = ["-a", "dna", "--avoid", *words]
    given = f"F = {setting.output(['gf', *question, '--format', 'plain']).strip()};\n"
    term = """
        D = polrecip(denominator(F)); D /= pollead(D); r = poldegree(D);
        s = max(0, poldegree(numerator(F)) + 1 - r); a = Vec(F + O(z^(r + s)))[s + 1..r + s];
        term(n, one) = Vecrev(lift(Mod(one * z, one * D)^(n - s)), r) * a~;
    """
    prime = 10**9 + 7
    ways = [
        (f"term {far:,}", ["--at", str(far)], f"{term}print(term({far}, 1))"),
        ("10,000 terms", ["-n", "10000"], "foreach(Vec(F + O(z^10001)), a, print(a))"),
        (
            "term 10^18 mod p",
            ["--at", "10^18", "--mod", str(prime)],
            f"{term}print(lift(term(10^18, Mod(1, {prime}))))",
        ),
    ]
    for name, options, script in ways:
        yield Workload(
            f"series, {count} words, {name}",
            ["series", *question, *options, "--format", "bfile"],
            last_fields,
            peers=[Peer("PARI/GP", GP, last_fields, given + script + "\n")],
        )


def growth(setting: Setting) -> Workload:
    loops = listed(setting, "loops", list(first_loops(16)))
    return Workload(
        "growth of walks of memory 16",
        ["asymptotics", "-a", "NSEW", "--avoid", *loops, "--growth-only", "--digits", "12", *JSON],
        json_value("growth", "mid"),
        expected=2.6938489216,
        agree=lambda ours, known: abs(float(ours) - float(known)) < 1e-10,
    )


def workloads(setting: Setting) -> Iterator[Workload]:
    yield from functions(setting)
    yield from terms(setting, 2, 10**7)
    yield from terms(setting, 30, 10**5)
    yield growth(setting)
