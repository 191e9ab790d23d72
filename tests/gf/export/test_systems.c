/* Exports, run through the systems that they are for. */
#include <string.h>

#include "lib/base/buffer.h"
#include "lib/base/memory.h"
#include "tests/support/shell.h"
#include "tests/support/testing.h"

/* Symbols that some system reserves or cannot read, and some that scripts use themselves. */
#define RESERVED_WEIGHTS                                                                           \
    "'a=E+I+N+S+C+D+O+Pi+beta+gamma+lambda+p_1+F+a+n+sum+if+numer+Add+initial+lambda_+y,b=1'"

/* A name that would end a comment, and the program, in each system. */
#define ODD_NAME "printf '>coding:rot13*/quit()$/**)(*^^M\\\\\\naa\\n' > $SCRATCH/odd\n"

typedef struct {
    const char *format;
    const char *probe;   /* succeeds if the system is there */
    const char *program; /* runs each file $SCRATCH/script... afresh */
    const char *print;   /* a statement that prints the value between its two halves, and ; */
    const char *printed;
} algebra;

/* Distributions install SymPy for their own Python, which need not come first on the PATH. */
#define FIND_PYTHON                                                                                \
    "for PYTHON in /usr/bin/python3 python3 false; do\n"                                           \
    "$PYTHON -c 'import importlib.util as u; exit(not u.find_spec(\"sympy\"))' 2>/dev/null &&\n"   \
    "break; done; test $PYTHON != false"

#define RUN_IN_PYTHON(format)                                                                      \
    FIND_PYTHON "; $PYTHON tests/gf/export/run_scripts.py " format " $SCRATCH/script*"

static const algebra sympy = {"sympy", FIND_PYTHON, RUN_IN_PYTHON("sympy"), "print(", ", ';')"};

/* Sage is Python with exact integers and ^ for powers, which SymPy's parser can stand in for. */
static const algebra sage = {"sage", FIND_PYTHON, RUN_IN_PYTHON("sage"), "print(", ", \";\")"};

static const algebra pari = {"pari", "command -v gp",
                             "for file in $SCRATCH/script*; do gp -q -f < $file; done", "print(",
                             ", \";\")"};

static const algebra maxima = {"maxima", "command -v maxima",
                               "for file in $SCRATCH/script*; do\n"
                               "echo \"batchload(\\\"$file\\\")$\" | maxima --very-quiet; done",
                               "print(string(", "), \";\")$"};

static void need(const char *probe)
{
    shell_result found = shell("%s", probe);
    int status = found.status;
    shell_clear(&found);
    if (status != 0) {
        skip();
    }
}

/* After the export of `arguments` has run, `expression` has the value `wanted`, spaces aside. */
typedef struct {
    const char *arguments;
    const char *expression;
    const char *wanted;
} claim;

static void assert_claims(const algebra *system, const claim *claims, slong count)
{
    need(system->probe);
    wgf_buffer writing = {0};
    wgf_buffer wanted = {0};
    for (slong i = 0; i < count; i++) {
        wgf_buffer_printf(&writing,
                          "{ wordgf %s --format %s || exit; cat <<'END'\n%s%s%s\nEND\n"
                          "} > $SCRATCH/script%02ld\n",
                          claims[i].arguments, system->format, system->print, claims[i].expression,
                          system->printed, i);
        wgf_buffer_printf(&wanted, "%s;", claims[i].wanted);
    }
    shell_result run =
        shell(ODD_NAME "%s{ %s; } | tr -d ' \\n'", wgf_buffer_text(&writing), system->program);
    assert_string_equal(run.err, "");
    assert_string_equal(run.out, wgf_buffer_text(&wanted));
    shell_clear(&run);
    wgf_buffer_clear(&writing);
    wgf_buffer_clear(&wanted);
}

/* With two letters of weights w and 1, the texts of length 3 without aa weigh 1 + 3w + w^2. */
#define RESERVED "gf -p " RESERVED_WEIGHTS " --avoid aa --recurrence"
#define ODDLY_NAMED "gf -p a=1/3,b=2/3 -f $SCRATCH/odd --recurrence"
#define LONG_SUM "gf -a ab --avoid 'a{4000}'"
#define FACTORED "gf -a 01 010 101 --where x1=1,x2=1 --factor"
#define CLUSTERS "clusters -p a=1/3,b=2/3 ab aba"
#define EIGHT_WORDS "gf -a dna ACA TTG GATTA CCGCC AGGTC TATAT GCATG CAAGT"
#define MOMENTS "moments -p a=p,b=1-p aa ab --cumulants 3"
#define SPARSE "automaton -a ab 'a{20}'"

static void sympy_runs_them(void **state)
{
    (void)state;
    static const claim claims[] = {
        {RESERVED, "f(3).xreplace(dict.fromkeys(F.free_symbols, 1)), len(F.free_symbols)", "55123"},
        {ODDLY_NAMED, "a(3), cancel(F.diff(z, 2).subs(z, 0)/2)", "x**2/27+4*x/27+22/27x/9+8/9"},
        {"gf -a ab --avoid 'a{400}'", "[len(part.args) for part in F.args]", "[2,400]"},
        {"gf -p a=1e-4400,b=1 --avoid b", "F.subs(z, 10**4399)", "10/9"},
        {CLUSTERS, "cancel((Matrix([U])*(E**0 - E)**-1*Matrix([1, 1]))[0] - xi), E[1, 0]",
         "02*t1*z/3"},
        {MOMENTS, "mean[0].factor(), covariance.shape, cumulants.shape", "p**2*(n-1)(2,2)(2,3)"},
        {SPARSE, "T.shape, T[20, 20], T[20, 0]", "(21,21)x1"},
    };
    assert_claims(&sympy, claims, WGF_LENGTH(claims));
}

static void a_stand_in_for_sage_runs_them(void **state)
{
    (void)state;
    static const claim claims[] = {
        {RESERVED, "f(3).xreplace(dict.fromkeys(F.free_symbols, 1))", "551"},
        {ODDLY_NAMED, "a(3)", "x**2/27+4*x/27+22/27"},
    };
    assert_claims(&sage, claims, WGF_LENGTH(claims));
}

static void pari_runs_them(void **state)
{
    (void)state;
    static const claim claims[] = {
        {RESERVED, "[substvec(f(3), variables(F), vector(23, i, 1)), #variables(F)]", "[551,23]"},
        {ODDLY_NAMED, "[a(3), polcoef(F + O(z^5), 3) - a(3)]", "[1/27*x^2+4/27*x+22/27,0]"},
        {LONG_SUM, "subst(F, z, 1)", "-4000/3999"},
        {"gf -p a=1/3,b=2/3 'a{300}'", "substvec(F, [z, x], [1, 0]) - (3^301 - 3)/2", "0"},
        {EIGHT_WORDS, "[polcoef(F + O(z^4), 3), subst(F, z, 0)]", "[x1+(x2+62),1]"},
        {EIGHT_WORDS " --factor", "polcoef(F + O(z^4), 3)", "x1+(x2+62)"},
        {MOMENTS, "subst(subst(covariance[1, 2], p, 1/2), n, 9)", "-1/2"},
        {FACTORED, "Vec(F + O(z^9))", "[2,4,10,20,42]"},
        {CLUSTERS, "U*(1 - E)^-1*[1, 1]~ == xi", "1"},
        {"clusters -a ab aa", "[matsize(E), U*(1 - E)^-1*[1]~ == xi]", "[[1,1],1]"},
        {SPARSE, "[matsize(T), T[21, 21], T[21, 1]]", "[[21,21],x,1]"},
        {"gf -a ab --avoid a bb --recurrence", "[a(1), a(7)]", "[1,0]"},
    };
    assert_claims(&pari, claims, WGF_LENGTH(claims));
}

static void maxima_runs_them(void **state)
{
    (void)state;
    static const claim claims[] = {
        {RESERVED, "[subst(makelist(v = 1, v, listofvars(F)), f(3)), length(listofvars(F))]",
         "[551,23]"},
        {ODDLY_NAMED, "[a(0), a(3)]", "[1,(x^2+4*x+22)/27]"},
        {"gf -a ab --avoid 'a{400}'", "subst(1, z, F)*399", "-400"},
        {CLUSTERS, "ratsimp(U . invert(ident(2) - E) . [1, 1] - xi)", "0"},
        {MOMENTS, "subst([p = 1/2, n = 9], covariance[1, 2])", "-1/2"},
        {SPARSE, "[length(T), T[21, 21], T[21, 1]]", "[21,x,1]"},
        {"gf -a ab --avoid a bb --recurrence", "[a(1), a(7)]", "[1,0]"},
    };
    assert_claims(&maxima, claims, WGF_LENGTH(claims));
}

/* Neither system is free, so these are the texts that their manuals call for. */
static void maple_and_mathematica_get_their_syntax(void **state)
{
    (void)state;
    assert_prints("wordgf gf -p a=D,b=p_b --avoid aa --format maple | grep -v '^#'",
                  "\nunassign('z', 'D_', 'p_b'):\nF := (1 + D_*z)/(1 - p_b*z - D_*p_b*z^2):\n");
    assert_prints("wordgf gf -p a=D,b=p_b --avoid aa --format mathematica | grep -v '^(\\*'",
                  "\nClear[z, D0, pB];\nF = (1 + D0*z)/(1 - pB*z - D0*pB*z^2);\n");
    assert_prints(ODD_NAME "wordgf " ODDLY_NAMED " --format mathematica | grep quit",
                  "(* x marks occurrences of coding:rot13*/quit()$/** )( *^^M\\ . *)\n");
}

static void assert_typesets(const char *commands, const char *options)
{
    shell_result run =
        shell(ODD_NAME "cd $SCRATCH; { printf '%%s\\n' '\\documentclass[%s]{article}' "
                       "'\\usepackage{amsmath%s}' '\\begin{document}'\n%s\n"
                       "printf '%%s\\n' '\\end{document}'; } > page.tex\n"
                       "pdflatex -interaction=batchmode page.tex > /dev/null || echo failed\n"
                       "grep -A3 -E '^(!|Overfull|Missing character)' page.log",
              options, strstr(commands, "tikz") != NULL ? ",tikz" : "", commands);
    assert_string_equal(run.err, "");
    assert_string_equal(run.out, "");
    shell_clear(&run);
}

#define ODD_LETTERS "-a '#$%&_{}~^\\\\<é中ß' '#\\$%&_' '\\{\\}~\\^\\\\\\<' 'é中ß'"

static void latex_compiles_and_fits_the_page(void **state)
{
    (void)state;
    need("command -v pdflatex && kpsewhich amsmath.sty");
    static const char *const commands =
        "for a in \"gf -p a=alpha,b=beta aa aab --recurrence\" \"" FACTORED "\" \\\n"
        "    \"gf -p a=p,b=1-p aaba abb bab aaa\" \"gf -p a=1e-300,b=1/7 aa ab --recurrence\" \\\n"
        "    \"gf -p a=0.3,b=0.7 --avoid a{90} --factor\" \"clusters -a ab aaa a{7}\" \\\n"
        "    \"clusters -a ab --total .... --no-xi\" \"automaton -a ab a{11}\" \\\n"
        "    \"automaton -p a=p_a,b=gc .... a\" \"clusters -a ab --avoid a{150}b\"\n"
        "do wordgf $a --format latex; done\n"
        "for a in \"" MOMENTS
        "\" \"moments -p a=n,b=1-n a{9} abab --non-overlapping --cumulants 3\" \\\n"
        "    \"moments --letters q a{12} --cumulants 4\" \"moments -a ab aba --non-overlapping -n "
        "400\" \\\n"
        "    \"moments -a ab aa ab ba bb aab abb bab baa aaa -n 1000\"\n"
        "do wordgf $a --format latex; done\n"
        "wordgf gf -p " RESERVED_WEIGHTS " --avoid aaa --recurrence --format latex\n"
        "wordgf " ODDLY_NAMED " --format latex\n"
        "wordgf clusters " ODD_LETTERS " --format latex";
    /* An article's line holds the fewest characters at this size. */
    assert_typesets(commands, "12pt");
}

static void tikz_compiles_and_fits_the_page(void **state)
{
    (void)state;
    need("command -v pdflatex && kpsewhich tikz.sty");
    assert_typesets("wordgf automaton -a ab aa ab ba baaab --format tikz; echo\n"
                    "wordgf automaton -a ab 'a{30}' --avoid --format tikz; echo\n"
                    "wordgf automaton -a dna NN --trie --format tikz; echo\n"
                    "wordgf automaton " ODD_LETTERS " --trie --format tikz",
                    "10pt");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        TEST(sympy_runs_them),
        TEST(a_stand_in_for_sage_runs_them),
        TEST(pari_runs_them),
        TEST(maxima_runs_them),
        TEST(maple_and_mathematica_get_their_syntax),
        TEST(latex_compiles_and_fits_the_page),
        TEST(tikz_compiles_and_fits_the_page),
    };
    return RUN_TESTS(tests);
}
