"""Scripts that solve wordgf's cluster system in Singular and PARI/GP.

F = det(I - E) / det B, where B is I - E bordered by U, a column of ones and 1 - A. A peer forms
only the second determinant as a polynomial in the marks x, and neither cancels nor prints it. It
then gives F at one point modulo a prime, which is what the answers are compared by.

The system is written in t = x - 1. Substituting first is the plain way. Substituting last is often
much quicker, since the determinant has fewer terms in t.
"""

import json
import re
from dataclasses import dataclass

PRIME = 2**31 - 1


def coordinate(variable: str) -> int:
    """Where answers are compared. A peer keeps the name t for what has become x."""
    if variable == "z":
        return 1_234_567
    return 7_654_321 + 1_009 * int(variable[1:] or 0) ** 2


def polynomial_value(text: str) -> int:
    total = 0
    for sign, term in re.findall(r"([+-]?) ?([^ +-]+)", text):
        product = -1 if sign == "-" else 1
        for factor in term.split("*"):
            base, _, exponent = factor.partition("^")
            number = int(base) if base.isdigit() else coordinate(base)
            product = product * pow(number, int(exponent or 1), PRIME) % PRIME
        total += product
    return total % PRIME


def function_value(output: str) -> int:
    """The value of what `wordgf gf --format json` printed."""
    function = json.loads(output)
    inverse = pow(polynomial_value(function["denominator"]), -1, PRIME)
    return polynomial_value(function["numerator"]) * inverse % PRIME


def residue(output: str) -> int:
    return int(output) % PRIME


@dataclass(frozen=True)
class Bordered:
    """The matrix B, whose first row and column are the border."""

    variables: list[str]
    rows: list[list[str]]

    @staticmethod
    def of(clusters: str, letters: int) -> "Bordered":
        """From what `wordgf clusters --format json` printed."""
        system = json.loads(clusters)
        rows = [[f"1-{letters}*z", *(f"-({entry})" for entry in system["U"])]]
        for i, row in enumerate(system["E"]):
            rows.append(["-1", *(f"{int(i == j)}-({entry})" for j, entry in enumerate(row))])
        return Bordered(system["xi"]["variables"], rows)

    def singular(self, substitute_last: bool) -> str:
        size = len(self.rows)
        names = ",".join(self.variables)
        point = ",".join(str(coordinate(name)) for name in self.variables)
        entries = ",\n".join(",".join(row) for row in self.rows)
        into_b = "".join(f"B = subst(B, {t}, {t} - 1);" for t in self.variables[1:])
        into_d = into_b.replace("B", "D")
        steps = f"D = det(B); {into_b}{into_d}" if substitute_last else f"{into_b} D = det(B);"
        return f"""
            ring exact = 0, ({names}), dp;
            matrix B[{size}][{size}] = {entries};
            poly D;
            {steps}
            ring modular = {PRIME}, ({names}), dp;
            map at = exact, {point};
            matrix C = at(B);
            matrix inner[{size - 1}][{size - 1}] = C[2..{size}, 2..{size}];
            int(leadcoef(det(inner)) / leadcoef(at(D)));
            quit;
        """

    def pari(self) -> str:
        """Substitutes last."""
        names = ",".join(self.variables)
        point = ",".join(f"Mod({coordinate(name)},{PRIME})" for name in self.variables)
        entries = ";".join(",".join(row) for row in self.rows)
        shifted = ",".join(["z", *(f"{t}-1" for t in self.variables[1:])])
        return f"""
            B = [{entries}];
            into(f) = substvec(f, [{names}], [{shifted}]);
            D = into(matdet(B));
            B = into(B);
            at(f) = substvec(f, [{names}], [{point}]);
            print(lift(matdet(at(B)[^1, ^1]) / at(D)));
        """
