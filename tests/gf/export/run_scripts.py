"""Run exported scripts: `run_scripts.py sympy|sage FILE...`.

Each gets a process of its own, forked after the one slow import of SymPy. Scripts for Sage run on
SymPy too, which checks their syntax and meaning where Sage is not installed.
"""

import multiprocessing
import re
import runpy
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


def run_as_sage(path):
    sage = types.ModuleType("sage.all")
    sage.NaN, sage.SR, sage.matrix = sympy.nan, SymbolicRing(), sympy.Matrix
    sys.modules["sage"] = sys.modules["sage.all"] = sage
    with open(path, encoding="utf-8") as script:
        exec("".join(map(preparse, script)), {"Integer": sympy.Integer})


run = {"sympy": runpy.run_path, "sage": run_as_sage}[sys.argv[1]]
for name in sys.argv[2:]:
    child = multiprocessing.get_context("fork").Process(target=run, args=[name])
    child.start()
    child.join()
