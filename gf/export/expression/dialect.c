#include "gf/export/expression/dialect.h"

#include "lib/base/memory.h"

#define PYTHON_NAMES                                                                               \
    " False None True and as assert async await break class continue def del elif else except "    \
    "finally for from global if import in is lambda len list nonlocal not or pass print raise "    \
    "return reversed sum try while with yield zip Integer "

#define PYTHON_RECURRENCE(step)                                                                    \
    "def $1(_n):\n"                                                                                \
    "    _terms = list($3)\n"                                                                      \
    "    while len(_terms) <= _n:\n"                                                               \
    "        _parts = [_c*_t for _c, _t in zip($2, reversed(_terms))]\n"                           \
    "        _terms.append(" step ")\n"                                                            \
    "    return _terms[_n]\n"

static const wgf_dialect plain = {
    .times = "*",
    .power = "^",
    .missing = "undefined",
    .list = {"[", ", ", "]"},
    .matrix = {"[", ", ", "]"},
    .row = {"[", ", ", "]"},
    .assign = "$1 = $2\n",
    .zero_matrix = "zeros($1, $1)",
    .entry = "$1[$2, $3]",
};

static const wgf_dialect text = {
    .times = " ",
    .power = "^",
    .missing = "undefined",
    .comment = {"", NULL, ""},
    .list = {"[", ", ", "]"},
    .matrix = {"[", ", ", "]"},
    .row = {"[", ", ", "]"},
};

/* Unlike pmatrix, \begin{array} takes any number of columns; its opening is written apart. */
static const wgf_dialect latex = {
    .times = " ",
    .power = "^",
    .missing = "\\text{undefined}",
    .comment = {"% ", NULL, ""},
    .list = {"(", ", ", ")"},
    .matrix = {"", " \\\\ ", "\\end{array}\\right)"},
    .row = {"", " & ", ""},
};

static const wgf_dialect sympy = {
    .times = "*",
    .power = "**",
    .missing = "nan",
    .comment = {"# ", NULL, ""},
    .long_sum = {"Add(", ", ", ")"},
    .list = {"[", ", ", "]"},
    .matrix = {"Matrix([", ", ", "])"},
    .row = {"[", ", ", "]"},
    .preamble = "from sympy import (Add, Integer, Matrix, Rational, SparseMatrix, cancel, nan,\n"
                "                   symbols)\n",
    .quoted = {"", " ", ""},
    .declare = "$1 = symbols('$2')\n",
    .assign = "$1 = $2\n",
    .assign_long = {"$1 = (\n", NULL, "\n)\n"},
    .zero_matrix = "SparseMatrix($1, $1, {})",
    .entry = "$1[$2, $3]",
    .recurrence = PYTHON_RECURRENCE("cancel(Add(*_parts))"),
    .reserved = PYTHON_NAMES "Add Matrix Rational SparseMatrix cancel nan symbols ",
};

static const wgf_dialect sage = {
    .times = "*",
    .power = "^",
    .missing = "NaN",
    .comment = {"# ", NULL, ""},
    .long_sum = {"sum([", ", ", "])"},
    .list = {"[", ", ", "]"},
    .matrix = {"matrix([", ", ", "])"},
    .row = {"[", ", ", "]"},
    .preamble = "from sage.all import NaN, SR, matrix\n",
    .quoted = {"", " ", ""},
    .declare = "$1 = SR.var('$2')\n",
    .assign = "$1 = $2\n",
    .assign_long = {"$1 = (\n", NULL, "\n)\n"},
    .zero_matrix = "matrix(SR, $1, $1, sparse=True)",
    .entry = "$1[$2, $3]",
    .recurrence = PYTHON_RECURRENCE("SR(sum(_parts)).expand()"),
    .reserved = PYTHON_NAMES "NaN RealNumber SR matrix ",
};

static const wgf_dialect maple = {
    .times = "*",
    .power = "^",
    .missing = "undefined",
    .comment = {"# ", NULL, ""},
    .list = {"[", ", ", "]"},
    .matrix = {"Matrix([", ", ", "])"},
    .row = {"[", ", ", "]"},
    .quoted = {"'", ", ", "'"},
    .declare = "unassign($2):\n",
    .assign = "$1 := $2:\n",
    .assign_long = {"$1 := (\n", NULL, "\n):\n"},
    .zero_matrix = "Matrix($1, $1, storage = sparse)",
    .entry = "$1[$2, $3]",
    .first_index = 1,
    .recurrence = "$1 := proc(_n) local _terms, _m, _i;\n"
                  "    for _m from 0 to _n do\n"
                  "        if _m < nops($3) then _terms[_m] := $3[_m + 1]\n"
                  "        else _terms[_m] := normal(add($2[_i]*_terms[_m - _i],\n"
                  "                                      _i = 1 .. nops($2))) end if\n"
                  "    end do;\n"
                  "    _terms[_n]\n"
                  "end proc:\n",
    .reserved = " D I O Pi Psi by constants do fi gamma if in ln od op or series table to ",
    .reserves_common_words = true,
};

static const wgf_dialect mathematica = {
    .times = "*",
    .power = "^",
    .missing = "Indeterminate",
    .comment = {"(* ", NULL, " *)"},
    .list = {"{", ", ", "}"},
    .matrix = {"{", ", ", "}"},
    .row = {"{", ", ", "}"},
    .quoted = {"", ", ", ""},
    .declare = "Clear[$1];\n",
    .assign = "$1 = $2;\n",
    .assign_long = {"$1 = (\n", NULL, "\n);\n"},
    .zero_matrix = "SparseArray[{}, {$1, $1}]",
    .entry = "$1[[$2, $3]]",
    .first_index = 1,
    .recurrence = "Clear[$1];\n"
                  "$1[n_Integer] := Module[{known = $3},\n"
                  "    While[Length[known] <= n, AppendTo[known,\n"
                  "        Together[Total[$2*Reverse[Take[known, -Length[$2]]]]]]];\n"
                  "    known[[n + 1]]];\n",
    .reserved = " C D E I K N O ",
};

static const wgf_dialect pari = {
    .times = "*",
    .power = "^",
    .missing = "oo",
    .comment = {"\\\\ ", NULL, ""},
    .long_sum = {"vecsum([", ", ", "])"},
    .list = {"[", ", ", "]"},
    .matrix = {"Mat([", "; ", "])"},
    .row = {"", ", ", ""},
    /* A script cannot grow the stack itself: that would silently end a read(). */
    .warning = "\\\\ This may need a larger stack than the default; start gp with -s 4G.\n",
    /* GP's gcd in several variables overflows the stack on the function of eight short words. */
    .coprime = "over__($1, $2)",
    .coprime_setup = "\\\\ over__(p, q) is p/q for coprime p and q, which spares GP a costly gcd.\n"
                     "{iferr(install(\"gred_rfrac_simple\", \"GG\", \"over__\"), e__,\n"
                     "    eval(\"over__(p__, q__) = p__/q__\"));}\n",
    .quoted = {"'", ", ", ""},
    .declare = "[$1] = [$2];\n",
    .assign = "$1 = $2;\n",
    .assign_long = {"{$1 =\n", NULL, "\n;}\n"},
    .zero_matrix = "matrix($1, $1)",
    .entry = "$1[$2, $3]",
    .first_index = 1,
    .recurrence = "{$1(n__) = my(t__ = Vec($3, max(n__ + 1, #$3)));\n"
                  "    for(m__ = #$3 + 1, n__ + 1,\n"
                  "        t__[m__] = sum(i__ = 1, #$2, $2[i__]*t__[m__ - i__]));\n"
                  "    t__[n__ + 1];}\n",
    .reserved =
        " I O Pi denominator eta factor gamma if length my numerator omega oo over__ psi sigma "
        "theta variables zeta ",
    .reserves_common_words = true,
};

static const wgf_dialect maxima = {
    .times = "*",
    .power = "^",
    .missing = "und",
    .comment = {"/* ", NULL, " */"},
    .list = {"[", ", ", "]"},
    .matrix = {"matrix(", ", ", ")"},
    .row = {"[", ", ", "]"},
    .quoted = {"", ", ", ""},
    .declare = "remvalue($1)$\n",
    .assign = "$1: $2$\n",
    .assign_long = {"$1: (\n", NULL, "\n)$\n"},
    .zero_matrix = "zeromatrix($1, $1)",
    .entry = "$1[$2, $3]",
    .first_index = 1,
    .recurrence = "$1(%n) := block([%t: reverse($3)],\n"
                  "    thru %n + 1 - length($3) do %t: cons(ratsimp(\n"
                  "        apply(\"+\", $2*firstn(%t, length($2)))), %t),\n"
                  "    %t[length(%t) - %n])$\n",
    .reserved = " do if in lambda on or values ",
    .reserves_common_words = true,
};

static const wgf_dialect *const dialects[] = {
    [WGF_NOTATION_PLAIN] = &plain,
    [WGF_NOTATION_TEXT] = &text,
    [WGF_NOTATION_LATEX] = &latex,
    [WGF_NOTATION_SYMPY] = &sympy,
    [WGF_NOTATION_SAGE] = &sage,
    [WGF_NOTATION_MAPLE] = &maple,
    [WGF_NOTATION_MATHEMATICA] = &mathematica,
    [WGF_NOTATION_PARI] = &pari,
    [WGF_NOTATION_MAXIMA] = &maxima,
};

wgf_notation wgf_known_notation(wgf_notation notation)
{
    return (unsigned)notation < WGF_LENGTH(dialects) ? notation : WGF_NOTATION_PLAIN;
}

const wgf_dialect *wgf_dialect_of(wgf_notation notation)
{
    return dialects[notation];
}

void wgf_put_template(wgf_buffer *out, const char *template, const char *const *arguments)
{
    for (const char *at = template; *at != '\0'; at++) {
        if (at[0] == '$' && at[1] >= '1' && at[1] <= '9') {
            wgf_buffer_puts(out, arguments[*++at - '1']);
        } else {
            wgf_buffer_putc(out, *at);
        }
    }
}
