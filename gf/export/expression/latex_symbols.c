#include "gf/export/expression/latex_symbols.h"

#include <string.h>

#include "lib/base/ascii.h"
#include "lib/base/memory.h"
#include "lib/base/utf8.h"

enum {
    CAPITAL_ALPHA = 0x391,
    SMALL_ALPHA = 0x3B1,
    GREEK_LETTERS = 25,
    FIRST_ACCENTED = 0xC0,
    MIDDLE_DOT = 0xB7,
    UNBROKEN_RUN = 24 /* characters of a word before a line may break in it */
};

/* NULL where a letter looks like a Latin one, and so has no command. */
static const char *const small_greek[GREEK_LETTERS] = {
    "alpha", "beta",   "gamma",   "delta", "epsilon", "zeta", "eta",   "theta", "iota",
    "kappa", "lambda", "mu",      "nu",    "xi",      NULL,   "pi",    "rho",   "varsigma",
    "sigma", "tau",    "upsilon", "phi",   "chi",     "psi",  "omega",
};

static const char *const capital_greek[GREEK_LETTERS] = {
    [2] = "Gamma",  [3] = "Delta",    [7] = "Theta", [10] = "Lambda", [13] = "Xi",    [15] = "Pi",
    [18] = "Sigma", [20] = "Upsilon", [21] = "Phi",  [23] = "Psi",    [24] = "Omega",
};

/* The letters from U+00C0 to U+00FF, without the backslash. */
static const char *const accented[] = {
    "`A",  "'A", "^A",  "~A", "\"A", "r A",  "AE",   "c C",  "`E",    "'E",  "^E",  "\"E", "`I",
    "'I",  "^I", "\"I", NULL, "~N",  "`O",   "'O",   "^O",   "~O",    "\"O", NULL,  "O",   "`U",
    "'U",  "^U", "\"U", "'Y", NULL,  "ss",   "`a",   "'a",   "^a",    "~a",  "\"a", "r a", "ae",
    "c c", "`e", "'e",  "^e", "\"e", "`\\i", "'\\i", "^\\i", "\"\\i", NULL,  "~n",  "`o",  "'o",
    "^o",  "~o", "\"o", NULL, "o",   "`u",   "'u",   "^u",   "\"u",   "'y",  NULL,  "\"y",
};

static const char *greek_name(uint32_t code)
{
    if (code - SMALL_ALPHA < GREEK_LETTERS) {
        return small_greek[code - SMALL_ALPHA];
    }
    return code - CAPITAL_ALPHA < GREEK_LETTERS ? capital_greek[code - CAPITAL_ALPHA] : NULL;
}

bool wgf_is_greek_name(const char *text, slong length)
{
    for (uint32_t code = CAPITAL_ALPHA; code < SMALL_ALPHA + GREEK_LETTERS; code++) {
        const char *name = greek_name(code);
        if (name != NULL && strncmp(name, text, (size_t)length) == 0 && name[length] == '\0') {
            return true;
        }
    }
    return false;
}

static void put_ascii(wgf_buffer *out, char c)
{
    if (strchr("#%&", c) != NULL) {
        wgf_buffer_printf(out, "\\%c", c);
    } else if (strchr("$\\{}_^~<>|\"`", c) != NULL) {
        /* Only the typewriter font has all of these at their ASCII places. */
        wgf_buffer_printf(out, "\\texttt{\\char%d}", c);
    } else if (strchr("-'[]*", c) != NULL) {
        /* Braces stop ligatures, and keep a bracket or star from becoming an argument. */
        wgf_buffer_printf(out, "{%c}", c);
    } else {
        wgf_buffer_putc(out, c);
    }
}

static void put_character(wgf_buffer *out, uint32_t code)
{
    uint32_t latin = code - FIRST_ACCENTED;
    if (code < 0x80 && !wgf_is_control(code)) {
        put_ascii(out, (char)code);
    } else if (greek_name(code) != NULL) {
        wgf_buffer_printf(out, "\\ensuremath{\\%s}", greek_name(code));
    } else if (latin < WGF_LENGTH(accented) && accented[latin] != NULL) {
        wgf_buffer_printf(out, "{\\%s}", accented[latin]);
    } else if (code == MIDDLE_DOT) {
        wgf_buffer_puts(out, "\\ensuremath{\\cdot}");
    } else {
        wgf_buffer_printf(out, "{[U+%04X]}", (unsigned)code);
    }
}

void wgf_latex_put_text(wgf_buffer *out, const char *text)
{
    slong run = 0;
    while (*text != '\0') {
        uint32_t code = 0xFFFD;
        int size = wgf_utf8_decode(&code, text);
        text += FLINT_MAX(size, 1);
        run = code == ' ' ? 0 : run + (code < 0x80 ? 1 : 4);
        if (run > UNBROKEN_RUN) {
            wgf_buffer_puts(out, "\\allowbreak%\n");
            run = 1;
        }
        put_character(out, code);
    }
}

static void put_word(wgf_buffer *out, const char *word, slong length, const char *font)
{
    bool bare = (length == 1 && *word != '_') || strspn(word, WGF_DIGITS) >= (size_t)length;
    if (bare || wgf_is_greek_name(word, length)) {
        wgf_buffer_printf(out, "%s%.*s", bare ? "" : "\\", (int)length, word);
        return;
    }
    wgf_buffer_printf(out, "\\%s{", font);
    for (slong i = 0; i < length; i++) {
        wgf_buffer_printf(out, "%s%c", word[i] == '_' ? "\\" : "", word[i]);
    }
    wgf_buffer_putc(out, '}');
}

void wgf_latex_put_name(wgf_buffer *out, const char *name, const char *font)
{
    slong stem = (slong)strspn(name, WGF_LOWER_CASE WGF_UPPER_CASE);
    const char *index = name + stem + (name[stem] == '_');
    if (stem == 0 || *index == '\0') {
        put_word(out, name, (slong)strlen(name), font);
        return;
    }
    put_word(out, name, stem, font);
    wgf_buffer_puts(out, "_{");
    put_word(out, index, (slong)strlen(index), font);
    wgf_buffer_putc(out, '}');
}

/* An upper bound for the character in math mode, with the space that an operator has round it. */
static slong character_width(char c)
{
    static const struct {
        const char *characters;
        slong width;
    } classes[] = {
        {" ", 0},     {"0123456789/", 50}, {"()[]", 39}, {"+-", 123}, {"=", 134},
        {",", 45},    {"ijlt", 47},        {"mw", 88},   {"MW", 109}, {"abcdeghopqrsuvyz", 54},
        {"fknx", 60},
    };
    for (slong i = 0; i < WGF_LENGTH(classes); i++) {
        if (strchr(classes[i].characters, c) != NULL) {
            return classes[i].width;
        }
    }
    return 92;
}

/* In TeX's terms, the nucleus of a symbol is what its subscript and superscript attach to. */
static slong advance_nucleus(const char **text);

static slong advance_command(const char **text)
{
    const char *name = *text;
    while (wgf_is_lower((uint8_t) * *text) || wgf_is_upper((uint8_t) * *text)) {
        ++*text;
    }
    if (*text == name) {
        return *(*text)++ == ',' ? 17 : 50;
    }
    if (**text != '{') {
        return strncmp(name, "dots", 4) == 0 ? 134 : *name >= 'a' ? 66 : 84;
    }
    slong width = advance_nucleus(text);
    if (strncmp(name, "frac", 4) != 0) {
        return width;
    }
    slong below = advance_nucleus(text);
    return FLINT_MAX(width, below) + 24;
}

static slong advance_nucleus(const char **text)
{
    char first = *(*text)++;
    if (first == '\\') {
        return advance_command(text);
    }
    if (first != '{') {
        return character_width(first);
    }
    slong width = 0;
    while (**text != '}') {
        width += wgf_latex_advance(text);
    }
    ++*text;
    return width;
}

slong wgf_latex_advance(const char **text)
{
    slong width = advance_nucleus(text);
    slong scripts = 0;
    while (**text == '^' || **text == '_') {
        ++*text;
        slong script = advance_nucleus(text) * 4 / 5 + 5;
        scripts = FLINT_MAX(scripts, script);
    }
    return width + scripts;
}

slong wgf_latex_width(const char *text)
{
    slong width = 0;
    while (*text != '\0') {
        width += wgf_latex_advance(&text);
    }
    return width;
}
