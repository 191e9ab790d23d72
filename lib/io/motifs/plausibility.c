#include "lib/io/motifs/plausibility.h"

#include <string.h>
#include <strings.h>

#include "lib/model/alphabet/alphabet_internal.h"
#include "lib/pattern/letters.h"

enum {
    SHORT_NAME = 4
};

typedef struct {
    slong letters; /* with N or X, which stand for any */
    slong codes;
    slong foreign;
    slong upper;
    slong lower;
    bool starts_upper;
    bool has_brackets;
    bool has_dot;
    bool has_gap; /* a blank or semicolon, which shows that this is more than one cell */
} tally;

static bool is_upper(uint32_t code)
{
    return code >= 'A' && code <= 'Z';
}

static bool is_lower(uint32_t code)
{
    return code >= 'a' && code <= 'z';
}

static bool is_among(uint32_t code, const char *set)
{
    return code > 0 && code < 0x80 && strchr(set, (int)code) != NULL;
}

static void count_letter(tally *counts, uint32_t code, const wgf_alphabet *alphabet)
{
    const char *meaning = alphabet != NULL ? wgf_alphabet_ambiguity(alphabet, code) : NULL;
    bool is_any = meaning != NULL && (slong)strlen(meaning) == alphabet->size;
    if (counts->letters + counts->codes + counts->foreign == 0) {
        counts->starts_upper = is_upper(code);
    }
    counts->upper += is_upper(code);
    counts->lower += is_lower(code) && !is_any;
    if (alphabet == NULL ? code > ' ' && code != ';'
                         : is_any || wgf_alphabet_find_alike(alphabet, code) != WGF_NONE) {
        counts->letters++;
    } else if (meaning != NULL) {
        counts->codes++;
    } else {
        counts->foreign++;
        counts->has_gap |= is_among(code, " \t;");
    }
}

/* Tallies one alternative, and returns where it ends. */
static const char *count_alternative(tally *counts, const char *text, const wgf_alphabet *alphabet)
{
    bool biological = alphabet != NULL && alphabet->kind != WGF_ALPHABET_PLAIN;
    slong depth = 0;
    text += strspn(text, " ");
    while (*text != '\0') {
        const char *ahead = text + (text[1] == ' ' && text[2] == ' ' ? 0 : *text == ' ');
        if (depth == 0 && is_among((uint8_t)*ahead, ",|")) {
            return ahead;
        }
        bool escaped = text[0] == '\\' && text[1] != '\0';
        uint32_t code = 0;
        text += escaped;
        text += wgf_utf8_decode(&code, text);
        if (!escaped &&
            (is_among(code, WGF_PATTERN_OPERATORS) || (biological && is_among(code, "^_-<>")) ||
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

static wgf_likeness judge(const tally *counts, wgf_alphabet_kind kind)
{
    slong total = counts->letters + counts->codes + counts->foreign;
    if (total == 0) {
        return counts->has_dot ? WGF_WORDY : WGF_UNLIKE;
    }
    bool capitalised = counts->starts_upper && counts->upper == 1 && counts->lower > 0;
    bool prose = kind == WGF_ALPHABET_PROTEIN && counts->lower > 0;
    if (counts->foreign > 0) {
        return 2 * counts->letters + (kind == WGF_ALPHABET_PLAIN) > total && !prose &&
                       !counts->has_gap
                   ? WGF_NEAR
                   : WGF_UNLIKE;
    }
    if (kind == WGF_ALPHABET_PROTEIN) {
        return counts->has_brackets ? WGF_LIKE : prose ? WGF_WORDY : WGF_VAGUE;
    }
    if (counts->codes > 0 && (capitalised || (total <= SHORT_NAME && counts->upper == 0))) {
        return WGF_WORDY;
    }
    return counts->codes > 0 && total <= SHORT_NAME ? WGF_VAGUE : WGF_LIKE;
}

wgf_likeness wgf_likeness_of(const char *cell, const wgf_alphabet *alphabet)
{
    wgf_likeness least = WGF_LIKE;
    do {
        tally counts = {0};
        cell = count_alternative(&counts, cell, alphabet);
        wgf_likeness likeness = judge(&counts, alphabet ? alphabet->kind : WGF_ALPHABET_PLAIN);
        least = FLINT_MIN(least, likeness);
    } while (*cell++ != '\0');
    return least;
}

bool wgf_is_prose(const char *cell, const wgf_alphabet *alphabet)
{
    uint32_t seen = 0;
    int foreign = 0;
    for (; alphabet != NULL && *cell != '\0'; cell++) {
        uint32_t code = (uint8_t)*cell;
        bool strange = wgf_alphabet_find_alike(alphabet, code) == WGF_NONE ||
                       (alphabet->kind == WGF_ALPHABET_PROTEIN && is_lower(code));
        if ((is_lower(code) || is_upper(code)) && strange && (seen >> (code % 32) & 1) == 0) {
            seen |= UINT32_C(1) << (code % 32);
            foreign++;
        }
    }
    return foreign >= 3;
}

static bool is_listed(const char *word, size_t length, const char *list)
{
    while (*list != '\0') {
        size_t size = strcspn(list, " ");
        bool plural = length == size + 1 && (word[size] == 's' || word[size] == 'S');
        if ((length == size || plural) && strncasecmp(word, list, size) == 0) {
            return true;
        }
        list += size;
        list += strspn(list, " ");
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
    if (length > 0 && is_among((uint8_t)cell[length - 1], "0123456789")) {
        return heading;
    }
    while (*cell != '\0') {
        size_t size = 0;
        while (is_upper((uint8_t)cell[size]) || is_lower((uint8_t)cell[size])) {
            size++;
        }
        for (int kind = (int)heading + 1; kind <= WGF_NAME_HEADING; kind++) {
            heading = is_listed(cell, size, words[kind]) ? (wgf_heading)kind : heading;
        }
        cell += FLINT_MAX(size, 1);
    }
    return heading;
}
