/* The parts of a pattern that stand for one letter of a text: letters, codes and classes. */
#include "lib/pattern/syntax.h"

#include <string.h>

enum {
    WIDEST_RANGE = 1 << 17 /* more than any alphabet holds */
};

static bool starts_range(const char *text, char closer)
{
    return text[0] == '-' && text[1] != closer && text[1] != '\0';
}

static wgf_status refuse_character(uint32_t code, const wgf_alphabet *alphabet, wgf_context *ctx)
{
    wgf_excerpt shown = wgf_excerpt_of(wgf_utf8_encode(code).text);
    if (code == '<' || code == '>' || code == '^' || code == '$') {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the %s anchor '%s' is not supported, since a pattern counts wherever it "
                        "occurs" WGF_REMEDY "remove it",
                        code == '<' || code == '^' ? "start" : "end", shown.text);
    }
    return wgf_fail(ctx, WGF_BAD_INPUT,
                    "'%s' is not in the alphabet %s" WGF_REMEDY
                    "correct it or change " WGF_OPTION("alphabet"),
                    shown.text, wgf_excerpt_of(alphabet->name).text);
}

static wgf_status add_character(wgf_ids *letters, uint32_t code, const wgf_alphabet *alphabet,
                                wgf_context *ctx)
{
    wgf_letter letter = wgf_alphabet_find(alphabet, code);
    if (letter != WGF_NONE) {
        wgf_ids_push(letters, letter);
        return WGF_OK;
    }
    const char *meant = wgf_alphabet_ambiguity(alphabet, code);
    if (meant == NULL) {
        return refuse_character(code, alphabet, ctx);
    }
    for (; *meant != '\0'; meant++) {
        wgf_ids_push(letters, wgf_alphabet_find(alphabet, (uint8_t)*meant));
    }
    return WGF_OK;
}

/* A range holds the letters between its ends in the order of Unicode, as in -a. */
static wgf_status add_range(wgf_ids *letters, const uint32_t ends[2], const wgf_alphabet *alphabet,
                            wgf_context *ctx)
{
    wgf_id codes[2] = {0, 0};
    for (int i = 0; i < 2; i++) {
        wgf_letter letter = wgf_alphabet_find(alphabet, ends[i]);
        if (letter == WGF_NONE) {
            return refuse_character(ends[i], alphabet, ctx);
        }
        codes[i] = *wgf_interner_key(&alphabet->codes, letter);
    }
    if (codes[0] > codes[1]) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the range %s-%s runs backwards" WGF_REMEDY
                        "turn it, or write \\- for a hyphen",
                        wgf_utf8_encode(ends[0]).text, wgf_utf8_encode(ends[1]).text);
    }
    for (wgf_letter letter = 0; letter < alphabet->codes.count; letter++) {
        wgf_id code = *wgf_interner_key(&alphabet->codes, letter);
        if (code >= codes[0] && code <= codes[1]) {
            wgf_ids_push(letters, letter);
        }
    }
    wgf_ids_make_set(letters);
    return WGF_OK;
}

static void complement(wgf_ids *letters, const wgf_alphabet *alphabet)
{
    wgf_ids others = {0};
    slong passed = 0;
    for (wgf_letter letter = 0; letter < alphabet->size; letter++) {
        if (passed < letters->length && letters->items[passed] == letter) {
            passed++;
        } else {
            wgf_ids_push(&others, letter);
        }
    }
    wgf_ids_clear(letters);
    *letters = others;
}

/* [AG], [^P], or PROSITE's {P}. */
static wgf_status scan_class(wgf_ids *letters, const char **text, const wgf_alphabet *alphabet,
                             wgf_context *ctx)
{
    char opener = *(*text)++;
    char closer = opener == '[' ? ']' : '}';
    bool negated = opener == '{' || **text == '^';
    *text += opener == '[' && negated;
    wgf_status status = WGF_OK;
    while (status == WGF_OK && **text != closer) {
        if (**text == '\0') {
            return wgf_fail(ctx, WGF_BAD_INPUT, "a '%c' is never closed" WGF_REMEDY "add '%c'",
                            opener, closer);
        }
        uint32_t ends[2] = {wgf_scan_character(text), 0};
        if (starts_range(*text, closer)) {
            ++*text;
            ends[1] = wgf_scan_character(text);
            status = add_range(letters, ends, alphabet, ctx);
        } else {
            status = add_character(letters, ends[0], alphabet, ctx);
        }
    }
    if (status != WGF_OK) {
        return status;
    }
    if (letters->length == 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "a class is empty" WGF_REMEDY "put letters between '%c' and '%c'", opener,
                        closer);
    }
    ++*text;
    wgf_ids_make_set(letters);
    if (negated) {
        complement(letters, alphabet);
    }
    return WGF_OK;
}

wgf_status wgf_scan_letters(wgf_ids *letters, const char **text, const wgf_alphabet *alphabet,
                            wgf_context *ctx)
{
    letters->length = 0;
    if (**text == '[' || **text == '{') {
        return scan_class(letters, text, alphabet, ctx);
    }
    if (**text == '.') {
        ++*text;
        complement(letters, alphabet);
        return WGF_OK;
    }
    if (strcmp(*text, "\\") == 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "it ends in a backslash" WGF_REMEDY
                        "write \\\\ for a backslash that is a letter");
    }
    wgf_status status = add_character(letters, wgf_scan_character(text), alphabet, ctx);
    wgf_ids_make_set(letters);
    return status;
}

static void put_letter(wgf_buffer *letters, uint32_t code)
{
    if (!wgf_is_control(code)) {
        wgf_buffer_put_code(letters, code);
    }
}

static const char *collect_class(wgf_buffer *letters, const char *text)
{
    text += *text == '^';
    while (*text != '\0' && *text != ']') {
        uint32_t first = wgf_scan_character(&text);
        uint32_t last = first;
        if (starts_range(text, ']')) {
            text++;
            last = wgf_scan_character(&text);
        }
        for (uint32_t code = first + 1; code < last && code - first < WIDEST_RANGE; code++) {
            put_letter(letters, code);
        }
        put_letter(letters, first);
        put_letter(letters, last);
    }
    return text;
}

void wgf_pattern_letters(wgf_buffer *letters, const char *text)
{
    while (*text != '\0') {
        if (*text == '[') {
            text = collect_class(letters, text + 1);
        } else if (*text == '{') {
            text += strcspn(text, "}");
        } else if (*text != '\\' && strchr(WGF_PATTERN_OPERATORS " ^$", *text) != NULL) {
            text++;
        } else {
            put_letter(letters, wgf_scan_character(&text));
        }
    }
}
