"""Scripts that solve wordgf's cluster system in Singular and PARI/GP.

F = det(I - E) / det B, where B is I - E bordered by U, a column of ones and 1 - A. A peer forms
only the second determinant as a polynomial, and neither cancels nor prints it. It then gives F at
one point modulo a prime, which is what the answers are compared by.
"""

import json
import re
from dataclasses import dataclass

PRIME = 2**31 - 1


def coordinate(variable: str) -> int:
    """Where answers are compared. The peers' marks t are x - 1."""
    if variable == "z":
        return 1_234_567
    return 7_654_321 + 1_009 * int(variable[1:] or 0) ** 2 - (variable[0] == "t")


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

    def singular(self) -> str:
        size = len(self.rows)
        names = ",".join(self.variables)
        point = ",".join(str(coordinate(name)) for name in self.variables)
        entries = ",\n".join(",".join(row) for row in self.rows)
        return f"""
            ring exact = 0, ({names}), dp;
            matrix B[{size}][{size}] = {entries};
            poly D = det(B);
            ring modular = {PRIME}, ({names}), dp;
            map at = exact, {point};
            matrix C = at(B);
            matrix inner[{size - 1}][{size - 1}] = C[2..{size}, 2..{size}];
            int value = int(leadcoef(det(inner)) / leadcoef(at(D)));
            value % {PRIME};
            quit;
        """

    def pari(self) -> str:
        names = ",".join(self.variables)
        point = ",".join(f"Mod({coordinate(name)},{PRIME})" for name in self.variables)
        entries = ";".join(",".join(row) for row in self.rows)
        return f"""
            B = [{entries}];
            D = matdet(B);
            at(f) = substvec(f, [{names}], [{point}]);
            print(lift(matdet(at(B)[^1, ^1]) / at(D)));
        """
