#!/usr/bin/env python3
"""Drives wordgf through its JSON: Litt's game, exactly, and a p-value too small for a float."""

import json
import os
import subprocess
from decimal import Decimal
from fractions import Fraction
from typing import Any


def wordgf(*arguments: str) -> Any:
    """One command's answer. A failure raises, after wordgf has said why on standard error."""
    command = [os.environ.get("WORDGF", "wordgf"), *arguments, "--format", "json"]
    return json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)


def play_litts_game(flips: int) -> None:
    """Alice scores for each HH and Bob for each HT. Fraction reads the exact values."""
    chances = {"Alice wins": Fraction(0), "a tie": Fraction(0), "Bob wins": Fraction(0)}
    for row in wordgf("dist", "-a", "HT", "HH", "HT", "-n", str(flips))["rows"]:
        alice, bob = row["counts"]
        outcome = "Alice wins" if alice > bob else "Bob wins" if bob > alice else "a tie"
        chances[outcome] += Fraction(row["probability"])
    for outcome, chance in chances.items():
        print(f"{flips} flips, {outcome}: {float(chance):.4f}")


def bound_a_tail(word: str, length: int, count: int) -> None:
    """A ball holds the true value. Decimal keeps exponents that a float would turn into 0."""
    ball = wordgf("pvalue", "-a", "dna", word, "-n", str(length), "-k", str(count))["p_at_least"]
    middle, radius = Decimal(ball["mid"]), Decimal(ball["rad"])
    print(f"P({word} at least {count} times) = {middle:.5e} +/- {radius:.1e}")


if __name__ == "__main__":
    play_litts_game(100)
    bound_a_tail("GCTGGTGG", 4_938_920, 1000)
