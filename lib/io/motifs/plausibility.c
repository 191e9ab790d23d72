#include "lib/io/motifs/plausibility.h"

#include <strings.h>

#include "lib/pattern/syntax.h"

enum {
    SHORT_NAME = 4 /* a name of up to this many letters is often a motif by chance */
};

typedef struct {
    slong letters; /* with N or X, which stand for any */
    slong codes;   /* other IUPAC ambiguity codes */
    slong foreign;
    slong upper;
    slong lower;
    bool starts_upper;
    bool has_brackets;
    bool has_dot;
    bool has_separator; /* a blank or semicolon, which shows that this is more than one cell */
} character_counts;

static bool is_among(uint32_t code, const char *set)
{
    return code > 0 && code < 0x80 && strchr(set, (int)code) != NULL;
}

static void count_letter(character_counts *counts, uint32_t code, const wgf_alphabet *alphabet)
{
    const char *expansion = alphabet != NULL ? wgf_alphabet_ambiguity(alphabet, code) : NULL;
    bool is_any = expansion != NULL && (slong)strlen(expansion) == alphabet->size;
    if (counts->letters + counts->codes + counts->foreign == 0) {
        counts->starts_upper = wgf_is_upper(code);
    }
    counts->upper += wgf_is_upper(code);
    counts->lower += wgf_is_lower(code) && !is_any;
    if (alphabet == NULL ? code > ' ' && code != ';'
                         : is_any || wgf_alphabet_find_alike(alphabet, code) != WGF_NONE) {
        counts->letters++;
    } else if (expansion != NULL) {
        counts->codes++;
    } else {
        counts->foreign++;
        counts->has_separator |= is_among(code, " \t;");
    }
}

/* The length of an anchor, a back-reference, \w or the "?:" of a group, or 0. */
static size_t syntax_length(const char *text, const wgf_alphabet *alphabet)
{
    if (is_among((uint8_t)*text, "<>^$")) {
        return wgf_alphabet_find(alphabet, (uint8_t)*text) == WGF_NONE;
    }
    if (*text == '\\' && wgf_starts_reference(text, alphabet)) {
        return text[1] == 'k' ? 3 + strspn(text + 3, WGF_DIGITS) : 2;
    }
    bool is_any = alphabet->kind != WGF_ALPHABET_PLAIN && text[0] == '\\' && text[1] == 'w';
    return is_any || (text[0] == '?' && text[1] == ':') ? 2 : 0;
}

/* Counts the characters of one alternative, and returns where it ends. */
static const char *count_alternative(character_counts *counts, const char *text,
                                     const wgf_alphabet *alphabet)
{
    bool biological = alphabet != NULL && alphabet->kind != WGF_ALPHABET_PLAIN;
    slong depth = 0;
    text += strspn(text, " ");
    while (*text != '\0') {
        /* One space before a comma or bar belongs to it. */
        const char *ahead = text + (text[1] == ' ' && text[2] == ' ' ? 0 : *text == ' ');
        if (depth == 0 && is_among((uint8_t)*ahead, ",|")) {
            return ahead;
        }
        if (alphabet != NULL && syntax_length(text, alphabet) > 0) {
            text += syntax_length(text, alphabet);
            continue;
        }
        bool escaped = text[0] == '\\' && text[1] != '\0';
        uint32_t code = 0;
        text += escaped;
        text += wgf_utf8_decode(&code, text);
        if (!escaped &&
            (is_among(code, WGF_PATTERN_OPERATORS) || (biological && is_among(code, "_-")) ||
             (depth > 0 && is_among(code, "0123456789/-^ ")))) {
            depth += is_among(code, "([{") - (depth > 0 && is_among(code, ")]}"));
            counts->has_brackets |= depth > 0;
            counts->has_dot |= code == '.';
        } else {
            count_letter(counts, code, alphabet);
        }
    }
    return text;
}

static wgf_plausibility grade(const character_counts *counts, wgf_alphabet_kind kind)
{
    slong total = counts->letters + counts->codes + counts->foreign;
    if (total == 0) {
        return counts->has_dot ? WGF_CHANCE_MOTIF : WGF_NO_MOTIF;
    }
    bool capitalised = counts->starts_upper && counts->upper == 1 && counts->lower > 0;
    bool prose = kind == WGF_ALPHABET_PROTEIN && counts->lower > 0;
    if (counts->foreign > 0) {
        bool mostly_letters = 2 * counts->letters + (kind == WGF_ALPHABET_PLAIN) > total;
        return mostly_letters && !prose && !counts->has_separator ? WGF_MISTYPED_MOTIF
                                                                  : WGF_NO_MOTIF;
    }
    if (kind == WGF_ALPHABET_PROTEIN) {
        return counts->has_brackets ? WGF_CLEAR_MOTIF
               : prose              ? WGF_CHANCE_MOTIF
                                    : WGF_MOTIF_OR_NAME;
    }
    if (counts->codes > 0 && (capitalised || (total <= SHORT_NAME && counts->upper == 0))) {
        return WGF_CHANCE_MOTIF;
    }
    return counts->codes > 0 && total <= SHORT_NAME ? WGF_MOTIF_OR_NAME : WGF_CLEAR_MOTIF;
}

wgf_plausibility wgf_motif_plausibility(const char *cell, const wgf_alphabet *alphabet)
{
    wgf_plausibility least = WGF_CLEAR_MOTIF;
    do {
        character_counts counts = {0};
        cell = count_alternative(&counts, cell, alphabet);
        wgf_plausibility plausibility =
            grade(&counts, alphabet ? alphabet->kind : WGF_ALPHABET_PLAIN);
        least = FLINT_MIN(least, plausibility);
    } while (*cell++ != '\0');
    return least;
}

bool wgf_has_clear_motif(const wgf_reader *in, size_t shortest)
{
    bool found = false;
    for (slong i = 0; !found && i < in->cells.count; i++) {
        const char *cell = wgf_reader_cell(in, i);
        found = strlen(cell) >= shortest &&
                wgf_motif_plausibility(cell, in->alphabet) == WGF_CLEAR_MOTIF;
    }
    return found;
}

bool wgf_is_prose(const char *cell, const wgf_alphabet *alphabet)
{
    uint32_t seen = 0;
    int foreign = 0;
    for (; alphabet != NULL && *cell != '\0'; cell++) {
        uint32_t code = (uint8_t)*cell;
        bool strange = wgf_alphabet_find_alike(alphabet, code) == WGF_NONE ||
                       (alphabet->kind == WGF_ALPHABET_PROTEIN && wgf_is_lower(code));
        if ((wgf_is_lower(code) || wgf_is_upper(code)) && strange &&
            (seen >> (code % 32) & 1) == 0) {
            seen |= UINT32_C(1) << (code % 32);
            foreign++;
        }
    }
    return foreign >= 3;
}

/* Whether a word, or its singular, is among the words of `list`. */
static bool is_listed(const char *word, size_t length, const char *list)
{
    while (*list != '\0') {
        size_t size = strcspn(list, " ");
        bool plural = length == size + 1 && (word[size] == 's' || word[size] == 'S');
        if ((length == size || plural) && strncasecmp(word, list, size) == 0) {
            return true;
        }
        list += size + (list[size] == ' ');
    }
    return false;
}

wgf_heading wgf_heading_of(const char *cell)
{
    static const char *const words[] = {
        [WGF_OTHER_HEADING] =
            "count frequency score description comment note length dna rna table list",
        [WGF_MOTIF_HEADING] =
            "motif pattern sequence seq site consensus word kmer mer oligo primer "
            "regex iupac string peptide barcode",
        [WGF_NAME_HEADING] = "name id identifier label enzyme factor tf gene accession",
    };
    size_t length = strlen(cell);
    wgf_heading heading = WGF_NO_HEADING;
    /* Names such as motif1 are numbered; headings are not. */
    if (length > 0 && wgf_is_digit(cell[length - 1])) {
        return heading;
    }
    while (*cell != '\0') {
        size_t size = strspn(cell, WGF_UPPER_CASE WGF_LOWER_CASE);
        for (int kind = (int)heading + 1; kind <= WGF_NAME_HEADING; kind++) {
            heading = is_listed(cell, size, words[kind]) ? (wgf_heading)kind : heading;
        }
        cell += FLINT_MAX(size, 1);
    }
    return heading;
}
