"""enrich on peaks: a database of matrices, against shuffles and against controls."""

import json
from collections.abc import Iterator
from pathlib import Path

from bench.harness import Setting, Workload
from bench.scan import jaspar, packed

MATRICES = 838
PLANTED = "TGGCCACCAGGG"


def records(setting: Setting, name: str, count: int, site: str) -> Path:
    """Records of 200 letters with various GC contents. Every other one has the site."""
    texts = (
        setting.word("AT" * (2 + i % 5) + "CG" * 4, 200 - len(site) * (i % 2)) + site * (i % 2)
        for i in range(count)
    )
    return packed(setting, name, "".join(f">r{i}\n{text}\n" for i, text in enumerate(texts)))


def leading_row(output: str) -> str:
    return str(json.loads(output)["rows"][0]["name"])


def workloads(setting: Setting) -> Iterator[Workload]:
    matrices = "".join(jaspar(setting, f"m{i}", 6 + i % 15) for i in range(MATRICES))
    motifs: list[str | Path] = ["-f", packed(setting, "matrices.gz", matrices), PLANTED]
    for count in (500, 50_000):
        enrich: list[str | Path] = ["enrich", "--format", "json", *motifs]
        enrich += ["-s", records(setting, f"peaks{count}.fa.gz", count, PLANTED)]
        controls = records(setting, f"controls{count}.fa.gz", count, "")
        kinds: dict[str, list[str | Path]] = {"shuffles": [], "controls": ["--control", controls]}
        for kind, options in kinds.items():
            yield Workload(
                f"{MATRICES} matrices, {count:,} peaks, {kind}",
                [*enrich, *options],
                leading_row,
                expected=PLANTED,
            )
