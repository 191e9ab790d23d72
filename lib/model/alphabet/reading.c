/* Reading alphabets, and words over them, as users write them. */
#include "lib/model/alphabet/parts.h"

#include <string.h>

#include "lib/base/buffer.h"
#include "lib/format/number.h"

enum {
    MIDDLE_DOT = 0xB7
};

wgf_status wgf_require_utf8(const char *text, const char *lead, wgf_context *ctx)
{
    if (wgf_utf8_length(text) < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "%s'%s' is not valid UTF-8; convert it first", lead,
                        wgf_excerpt_of(text).text);
    }
    return WGF_OK;
}

static const char *scan_letter(uint32_t *code, const char *text)
{
    text += text[0] == '\\' && text[1] != '\0';
    return text + wgf_utf8_decode(code, text);
}

static bool is_digit(uint32_t code)
{
    return code >= '0' && code <= '9';
}

static wgf_status scan_ranges(wgf_ids *codes, const char *text, wgf_context *ctx)
{
    while (*text != '\0' && codes->length <= WGF_MOST_LETTERS) {
        uint32_t first = 0;
        text = scan_letter(&first, text);
        uint32_t last = first;
        bool ranges = text[0] == '-' && text[1] != '\0';
        if (ranges) {
            text = scan_letter(&last, text + 1);
        }
        if (ranges && is_digit(last) && is_digit((uint8_t)text[0]) && text[1] != '-') {
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "a range joins two characters, not two numbers; give one character a "
                            "letter, as in 0-9a-f, or only their number with --letters");
        }
        if (last < first) {
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "the range %s-%s runs backwards; turn it, or write \\- for a hyphen",
                            wgf_excerpt_of(wgf_utf8_encode(first).text).text,
                            wgf_excerpt_of(wgf_utf8_encode(last).text).text);
        }
        for (uint32_t code = first; code <= last; code++) {
            wgf_ids_push(codes, (wgf_id)code);
        }
    }
    return WGF_OK;
}

/* "a,b" is far more often a list written with separators than an alphabet with a comma. */
static bool has_inner_separator(const char *text)
{
    for (size_t i = 1; text[0] != '\0' && text[i] != '\0'; i++) {
        if ((text[i] == ',' || text[i] == ' ') && text[i - 1] != '\\' && text[i + 1] != '\0') {
            return true;
        }
    }
    return false;
}

wgf_status wgf_alphabet_parse(wgf_alphabet **alphabet, const char *text, wgf_context *ctx)
{
    wgf_ids codes = {0};
    wgf_status status = wgf_require_utf8(text, "", ctx);
    if (status == WGF_OK && has_inner_separator(text)) {
        status = wgf_fail(ctx, WGF_BAD_INPUT,
                          "'%s' has a separator; write the letters together, as in ab, and put a "
                          "backslash before a comma or space that is a letter",
                          wgf_excerpt_of(text).text);
    }
    if (status == WGF_OK) {
        status = scan_ranges(&codes, wgf_biological_letters(text), ctx);
    }
    if (status == WGF_OK) {
        status = wgf_alphabet_from_codes(alphabet, &codes, ctx);
    }
    wgf_ids_clear(&codes);
    return status;
}

static bool is_symbol(const char *text)
{
    static const char name_characters[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";
    uint32_t first = wgf_upper_case((uint8_t)text[0]);
    return first >= 'A' && first <= 'Z' && text[strspn(text, name_characters)] == '\0';
}

/* The size as text for the weights to read, or NULL if every letter is named. */
static wgf_status read_full_size(char **full_size, const char *size, slong named, wgf_context *ctx)
{
    if (is_symbol(size)) {
        *full_size = wgf_copy_text(size);
        return WGF_OK;
    }
    slong number = 0;
    wgf_status status = wgf_parse_size(&number, size, 1, WORD_MAX, ctx);
    if (status == WGF_OK && number < named) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "%ld different letters are in use, more than %ld; give a larger size",
                        named, number);
    }
    if (status == WGF_OK && number > named) {
        wgf_buffer digits = {0};
        wgf_buffer_printf(&digits, "%ld", number);
        *full_size = wgf_buffer_release(&digits);
    }
    return status;
}

wgf_status wgf_alphabet_of_size(wgf_alphabet **alphabet, const char *named, const char *size,
                                wgf_context *ctx)
{
    wgf_ids codes = {0};
    char *full_size = NULL;
    wgf_status status = wgf_require_utf8(named, "", ctx);
    while (status == WGF_OK && *named != '\0') {
        uint32_t code = 0;
        named += wgf_utf8_decode(&code, named);
        wgf_ids_push(&codes, (wgf_id)code);
    }
    wgf_ids_make_set(&codes);
    if (status == WGF_OK) {
        status = read_full_size(&full_size, size, codes.length, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_alphabet_build(alphabet, &codes, WGF_ALPHABET_PLAIN, ctx);
    }
    if (status == WGF_OK && full_size != NULL) {
        (*alphabet)->full_size = wgf_copy_text(full_size);
        (*alphabet)->rest = (wgf_letter)(*alphabet)->size++;
        (*alphabet)->letters[(*alphabet)->rest] = wgf_utf8_encode(MIDDLE_DOT);
    }
    wgf_free(full_size);
    wgf_ids_clear(&codes);
    return status;
}

wgf_status wgf_alphabet_encode(wgf_letter **word, slong *length, const wgf_alphabet *alphabet,
                               const char *text, wgf_context *ctx)
{
    if (wgf_require_utf8(text, "", ctx) != WGF_OK) {
        return WGF_BAD_INPUT;
    }
    wgf_letter *letters = WGF_NEW(wgf_letter, (slong)strlen(text));
    slong count = 0;
    for (const char *next = text; *next != '\0'; count++) {
        uint32_t code = 0;
        next += wgf_utf8_decode(&code, next);
        letters[count] = wgf_alphabet_find(alphabet, code);
        if (letters[count] == WGF_NONE) {
            wgf_free(letters);
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "'%s' in '%s' is not in the alphabet %s; correct it or add it with -a",
                            wgf_excerpt_of(wgf_utf8_encode(code).text).text,
                            wgf_excerpt_of(text).text, wgf_excerpt_of(alphabet->name).text);
        }
    }
    *word = letters;
    *length = count;
    return WGF_OK;
}
