/* Signs that have two readings, and notes where ours is not that of most regular expressions. */
#include "lib/pattern/syntax.h"

#include <string.h>

#include "lib/base/ascii.h"

static bool is_letter(char c, const wgf_alphabet *alphabet)
{
    return wgf_alphabet_find(alphabet, (uint8_t)c) != WGF_NONE;
}

/* The length of \1 or \k<1>, whatever the alphabet makes of it, or 0. */
static size_t reference_length(const char *text)
{
    if (text[0] == '\\' && text[1] >= '1' && text[1] <= '9') {
        return 2;
    }
    size_t digits = strncmp(text, "\\k<", 3) == 0 ? strspn(text + 3, WGF_DIGITS) : 0;
    return digits > 0 && text[3 + digits] == '>' ? digits + 4 : 0;
}

static bool spells_letters(const char *text, size_t length, const wgf_alphabet *alphabet)
{
    bool all = true;
    for (size_t i = 0; i < length; i++) {
        all &= is_letter(text[i], alphabet);
    }
    return all;
}

bool wgf_starts_reference(const char *text, const wgf_alphabet *alphabet)
{
    size_t length = reference_length(text);
    if (length == 0) {
        return strncmp(text, "\\k<", 3) == 0 && !is_letter('<', alphabet);
    }
    return !spells_letters(text + 1, length - 1, alphabet);
}

bool wgf_is_lookaround_sign(const char *text, size_t offset)
{
    offset -= offset > 0 && text[offset - 1] == '<';
    return offset >= 2 && strncmp(text + offset - 2, "(?", 2) == 0;
}

typedef struct {
    const char *pattern;
    const wgf_alphabet *alphabet;
    unsigned *noted;
    wgf_context *ctx;
} reading_notes;

static bool is_new(const reading_notes *self, wgf_reading reading)
{
    bool was_noted = *self->noted & reading;
    *self->noted |= reading;
    return !was_noted;
}

/* Looks at a backslash, and returns the number of bytes that go with it. */
static size_t note_escape(const reading_notes *self, const char *text, bool in_class)
{
    const wgf_alphabet *alphabet = self->alphabet;
    size_t length = in_class ? 0 : reference_length(text);
    if (length > 0 && !wgf_starts_reference(text, alphabet) &&
        is_new(self, WGF_READING_REFERENCE)) {
        const char *remedy = alphabet->rest != WGF_NONE
                                 ? "list the letters with " WGF_OPTION("alphabet")
                             : is_letter('<', alphabet) ? "leave < out of the alphabet"
                                                        : "write it like \\k<1>";
        wgf_note(self->ctx,
                 "in '%s', %.*s is read as the letter%s %.*s" WGF_REMEDY "for a back-reference, %s",
                 wgf_excerpt_of(self->pattern).text, (int)length, text, length > 2 ? "s" : "",
                 (int)length - 1, text + 1, remedy);
    }
    bool is_any = text[1] == 'w' && alphabet->kind != WGF_ALPHABET_PLAIN;
    if (text[1] != '\0' && strchr("dDsSwWbB", text[1]) != NULL && !is_any &&
        is_new(self, WGF_READING_ESCAPE)) {
        wgf_note(self->ctx,
                 "in '%s', \\%c is read as plain %c, not as in other regular expressions" WGF_REMEDY
                 "for a class, list its letters in brackets",
                 wgf_excerpt_of(self->pattern).text, text[1], text[1]);
    }
    return length > 0 ? length : text[1] != '\0' ? 2 : 1;
}

static void note_anchor(const reading_notes *self, const char *text)
{
    const wgf_alphabet *alphabet = self->alphabet;
    bool leads = text == self->pattern || strchr("(|, ", text[-1]) != NULL;
    if (is_letter(*text, alphabet) && is_new(self, WGF_READING_ANCHOR)) {
        wgf_note(self->ctx,
                 "in '%s', %c is read as a letter, not as an anchor" WGF_REMEDY
                 "write \\%c if that is meant",
                 wgf_excerpt_of(self->pattern).text, *text, *text);
    } else if (*text == '^' && leads && wgf_alphabet_is_nucleic(alphabet) &&
               is_new(self, WGF_READING_CUT_MARK)) {
        wgf_note(self->ctx,
                 "in '%s', ^ is read as an enzyme's cut mark, and ignored" WGF_REMEDY
                 "for the start of the text, write <",
                 wgf_excerpt_of(self->pattern).text);
    }
}

void wgf_note_readings(unsigned *noted, const char *text, const wgf_alphabet *alphabet,
                       wgf_context *ctx)
{
    reading_notes self = {text, alphabet, .ctx = ctx};
    self.noted = noted;
    bool in_class = false;
    while ((text = strpbrk(text, "\\[]<>^$")) != NULL) {
        if (*text == '\\') {
            text += note_escape(&self, text, in_class);
            continue;
        }
        if (*text == '[' || *text == ']') {
            in_class = *text == '[';
        } else if (!in_class || *text == '<' || *text == '>') {
            note_anchor(&self, text);
        }
        text++;
    }
}
