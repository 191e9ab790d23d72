"""Run a script for Sage on SymPy: check its syntax and meaning where Sage is not installed."""

import re
import sys
import types

import sympy


class SymbolicRing:
    var = staticmethod(sympy.symbols)
    __call__ = staticmethod(sympy.sympify)


def preparse(line):
    """Do what Sage does to a line: ^ is a power, and integer literals are exact."""
    if line.startswith("#") or "'" in line:
        return line
    return re.sub(r"\b(0x[0-9a-f]+|\d+)\b", r"Integer(\1)", line.replace("^", "**"))


sage = types.ModuleType("sage.all")
sage.NaN, sage.SR, sage.matrix = sympy.nan, SymbolicRing(), sympy.Matrix
sys.modules["sage"] = sys.modules["sage.all"] = sage
with open(sys.argv[1], encoding="utf-8") as script:
    exec("".join(map(preparse, script)), {"Integer": sympy.Integer})
