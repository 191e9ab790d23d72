/* The parts of a pattern that stand for one letter of a text: letters, codes and classes; and
 * anchors, which PROSITE puts in classes too. */
#include "lib/pattern/syntax.h"

#include <string.h>

#include "lib/pattern/nfa.h"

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

/* Adds what a character or an escape stands for, and moves past it if it is valid. Those of
 * `anchors` that are no letters are anchors. */
static wgf_status scan_symbol(wgf_ids *labels, const char **text, const char *anchors,
                              const wgf_alphabet *alphabet, wgf_context *ctx)
{
    const char *next = *text;
    uint32_t code = wgf_scan_character(&next);
    bool is_letter = wgf_alphabet_find(alphabet, code) != WGF_NONE;
    bool is_any = **text == '\\' && code == 'w';
    wgf_status status = WGF_OK;
    if (is_any && alphabet->kind != WGF_ALPHABET_PLAIN) {
        for (wgf_letter letter = 0; letter < alphabet->size; letter++) {
            wgf_ids_push(labels, letter);
        }
    } else if (is_any && !is_letter) {
        status = wgf_fail(ctx, WGF_BAD_INPUT,
                          "\\w is any letter only over DNA, RNA and proteins" WGF_REMEDY
                          "write a period");
    } else if (!is_letter && strchr(anchors, **text) != NULL) {
        wgf_ids_push(labels, code == '<' || code == '^' ? WGF_AT_START : WGF_AT_END);
    } else {
        status = add_character(labels, code, alphabet, ctx);
    }
    *text = status == WGF_OK ? next : *text;
    return status;
}

/* A member of a class: a range or a symbol. */
static wgf_status scan_member(wgf_ids *labels, const char **text, char closer, bool negated,
                              const wgf_alphabet *alphabet, wgf_context *ctx)
{
    const char *next = *text;
    uint32_t ends[2] = {wgf_scan_character(&next), 0};
    if (!starts_range(next, closer)) {
        return scan_symbol(labels, text, negated ? "" : "<>", alphabet, ctx);
    }
    next++;
    ends[1] = wgf_scan_character(&next);
    wgf_status status = add_range(labels, ends, alphabet, ctx);
    *text = status == WGF_OK ? next : *text;
    return status;
}

/* [AG], [^P], or PROSITE's {P} and [G>]. */
static wgf_status scan_class(wgf_ids *labels, const char **text, const wgf_alphabet *alphabet,
                             wgf_context *ctx)
{
    const char *start = *text;
    char opener = *(*text)++;
    char closer = opener == '[' ? ']' : '}';
    bool negated = opener == '{' || **text == '^';
    *text += opener == '[' && negated;
    wgf_status status = WGF_OK;
    while (status == WGF_OK && **text != closer) {
        if (**text == '\0') {
            *text = start;
            return wgf_fail(ctx, WGF_BAD_INPUT, "a '%c' is never closed" WGF_REMEDY "add '%c'",
                            opener, closer);
        }
        status = scan_member(labels, text, closer, negated, alphabet, ctx);
    }
    if (status != WGF_OK) {
        return status;
    }
    if (labels->length == 0) {
        *text = start;
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "a class is empty" WGF_REMEDY "put letters between '%c' and '%c'", opener,
                        closer);
    }
    ++*text;
    wgf_ids_make_set(labels);
    if (negated) {
        complement(labels, alphabet);
    }
    return WGF_OK;
}

wgf_status wgf_scan_labels(wgf_ids *labels, const char **text, const wgf_alphabet *alphabet,
                           wgf_context *ctx)
{
    labels->length = 0;
    if (**text == '[' || **text == '{') {
        return scan_class(labels, text, alphabet, ctx);
    }
    if (**text == '.') {
        ++*text;
        complement(labels, alphabet);
        return WGF_OK;
    }
    if (strcmp(*text, "\\") == 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "it ends in a backslash" WGF_REMEDY
                        "write \\\\ for a backslash that is a letter");
    }
    wgf_status status = scan_symbol(labels, text, "<>^$", alphabet, ctx);
    wgf_ids_make_set(labels);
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
        } else if (strncmp(text, "(?:", 3) == 0) {
            text += 3;
        } else if (*text == '{') {
            text += strcspn(text, "}");
        } else if (*text != '\\' && strchr(WGF_PATTERN_OPERATORS " ", *text) != NULL) {
            text++;
        } else {
            put_letter(letters, wgf_scan_character(&text));
        }
    }
}
