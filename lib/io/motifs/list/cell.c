/* From a cell to its motif, without what catalogues, word processors and spreadsheets add. */
#include "lib/io/motifs/list/list.h"

#include "lib/pattern/syntax.h"

#define LATIN WGF_UPPER_CASE WGF_LOWER_CASE

enum {
    CODON = 3
};

static void drop_start(char *text, size_t length)
{
    memmove(text, text + length, strlen(text + length) + 1);
}

/* Takes `before` and `after` off the ends of `text`, and then blanks, if it has both. */
static bool unwrap(char *text, const char *before, const char *after)
{
    size_t length = strlen(text);
    if (length <= strlen(before) + strlen(after) || !wgf_starts_with(text, before) ||
        strcmp(text + length - strlen(after), after) != 0) {
        return false;
    }
    text[length - strlen(after)] = '\0';
    drop_start(text, (size_t)(wgf_trim(text + strlen(before)) - text));
    return true;
}

static void unquote(char *text, const wgf_reader *in)
{
    static const char *const quotes[][2] = {
        {"=\"", "\""}, {"\"", "\""}, {"“", "”"}, {"‘", "’"}, {"'", "'"}, {"'", ""},
    };
    for (slong i = 0; i < WGF_LENGTH(quotes); i++) {
        if (*text == *quotes[i][0] && !wgf_reader_has_letter(in, *text)) {
            unwrap(text, quotes[i][0], quotes[i][1]);
        }
    }
}

/* Replaces each `from` by `to`, which must not be longer, in one pass. */
static void replace(char *text, const char *from, const char *to)
{
    char *out = strstr(text, from);
    if (out == NULL) {
        return;
    }
    for (const char *next = out; *next != '\0';) {
        if (*next == *from && wgf_starts_with(next, from)) {
            next += strlen(from);
            for (const char *c = to; *c != '\0'; c++) {
                *out++ = *c;
            }
        } else {
            *out++ = *next++;
        }
    }
    *out = '\0';
}

static void replace_typography(char *text)
{
    static const char *const signs[][2] = {
        {"’", "'"}, {"′", "'"}, {"´", "'"}, {"‐", "-"}, {"‑", "-"}, {"–", "-"},
        {"−", "-"}, {"↓", "^"}, {"▼", "^"}, {"↑", "_"}, {"▲", "_"},
    };
    for (slong i = 0; i < WGF_LENGTH(signs); i++) {
        replace(text, signs[i][0], signs[i][1]);
    }
}

/* Three groups or more, as in "GAA TTC GG". */
static bool is_in_codons(const char *text)
{
    slong groups = 1;
    for (; strspn(text, LATIN) == CODON && text[CODON] == ' '; text += CODON + 1) {
        groups++;
    }
    return groups >= 3 && strlen(text) <= CODON && text[strspn(text, LATIN)] == '\0';
}

/* Between 5' and 3', dots at both ends stand for the rest of the strand, not for letters. */
static void strip_strand(char *text, bool is_one_cell)
{
    bool has_ends = unwrap(text, "5'", "3'");
    if (has_ends) {
        unwrap(text, "-", "-");
        unwrap(text, "...", "...");
        unwrap(text, "…", "…");
    }
    if (has_ends || (is_one_cell && is_in_codons(text))) {
        replace(text, " ", "");
    }
    const char *offsets = strstr(text, " (");
    if (offsets != NULL && offsets[2 + strspn(offsets + 2, "-0123456789")] == '/') {
        replace(text, " (", "(");
    }
}

size_t wgf_list_name_length(const wgf_list *list, const char *cell)
{
    size_t length = strcspn(cell, "=");
    bool named = cell[length] == '=' && length > 0 && cell[length - 1] != '\\' &&
                 !wgf_reader_has_letter(list->in, '=') && !wgf_is_lookaround_sign(cell, length);
    return named ? length : 0;
}

char *wgf_list_motif(const wgf_list *list, const char *cell)
{
    const wgf_reader *in = list->in;
    size_t name = wgf_list_name_length(list, cell);
    char *motif = wgf_copy_text(name > 0 ? cell + name + 1 : cell);
    drop_start(motif, strspn(motif, " \t"));
    unquote(motif, in);
    /* Most cells are bare words, and each is graded several times. */
    if (wgf_reader_is_biological(in) && motif[strspn(motif, LATIN)] != '\0') {
        replace_typography(motif);
        if (wgf_reader_is_nucleic(in)) {
            strip_strand(motif, in->cells.count > 1);
        }
    }
    return motif;
}

wgf_plausibility wgf_list_plausibility(const wgf_list *list, const char *cell)
{
    char *motif = wgf_list_motif(list, cell);
    wgf_plausibility plausibility = wgf_motif_plausibility(motif, list->in->alphabet);
    wgf_free(motif);
    return plausibility;
}
