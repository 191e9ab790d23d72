/* Making alphabets, from what users write. */
#include "lib/model/alphabet/alphabet_internal.h"

#include "lib/algebra/expression.h"
#include "lib/base/ascii.h"
#include "lib/format/number.h"

enum {
    MOST_LETTERS = 1 << 16,
    MIDDLE_DOT = 0xB7
};

static wgf_status add_letter(wgf_alphabet *alphabet, uint32_t code, wgf_context *ctx)
{
    wgf_id key = (wgf_id)(alphabet->kind == WGF_ALPHABET_PLAIN ? code : wgf_to_upper(code));
    wgf_character letter = wgf_utf8_encode((uint32_t)key);
    if (wgf_is_control(code) || wgf_utf8_length(letter.text) != 1) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "U+%04X cannot be a letter" WGF_REMEDY "use printable characters",
                        (unsigned)code);
    }
    if (wgf_intern(&alphabet->codes, &key, 1) < alphabet->size) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the letter '%s' is repeated" WGF_REMEDY "give each letter once",
                        letter.text);
    }
    alphabet->letters[alphabet->size++] = letter;
    return WGF_OK;
}

/* The alphabet of these Unicode characters, perhaps none, with room for one more letter. */
static wgf_status build(wgf_alphabet **result, const wgf_ids *codes, wgf_alphabet_kind kind,
                        wgf_context *ctx)
{
    if (codes->length > MOST_LETTERS) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "an alphabet has at most %d named letters" WGF_REMEDY
                        "give its size with " WGF_OPTION("letters"),
                        MOST_LETTERS);
    }
    wgf_alphabet *alphabet = WGF_NEW(wgf_alphabet, 1);
    alphabet->kind = kind;
    alphabet->rest = WGF_NONE;
    alphabet->letters = WGF_NEW(wgf_character, codes->length + 1);
    wgf_buffer name = {0};
    wgf_status status = WGF_OK;
    for (slong i = 0; i < codes->length && status == WGF_OK; i++) {
        status = add_letter(alphabet, (uint32_t)codes->items[i], ctx);
        wgf_buffer_puts(&name, alphabet->letters[i].text);
    }
    bool plain = kind == WGF_ALPHABET_PLAIN;
    alphabet->name = wgf_copy_text(plain ? wgf_buffer_text(&name) : wgf_biological_name(kind));
    wgf_buffer_clear(&name);
    if (status != WGF_OK) {
        wgf_alphabet_free(alphabet);
        return status;
    }
    *result = alphabet;
    return WGF_OK;
}

wgf_status wgf_alphabet_from_codes(wgf_alphabet **alphabet, const wgf_ids *codes, wgf_context *ctx)
{
    if (codes->length == 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the alphabet is empty" WGF_REMEDY "give letters, as in ab or 0-9");
    }
    return build(alphabet, codes, wgf_biological_kind(codes), ctx);
}

uint32_t wgf_scan_character(const char **text)
{
    uint32_t code = 0;
    *text += (*text)[0] == '\\' && (*text)[1] != '\0';
    int size = wgf_utf8_decode(&code, *text);
    *text += FLINT_MAX(size, 1);
    return size > 0 ? code : 0;
}

static wgf_status scan_ranges(wgf_ids *codes, const char *text, wgf_context *ctx)
{
    while (*text != '\0' && codes->length <= MOST_LETTERS) {
        uint32_t first = wgf_scan_character(&text);
        uint32_t last = first;
        bool ranges = text[0] == '-' && text[1] != '\0';
        if (ranges) {
            text++;
            last = wgf_scan_character(&text);
        }
        if (ranges && last >= '0' && last <= '9' && wgf_is_digit(text[0]) && text[1] != '-') {
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "a range joins two characters, not two numbers" WGF_REMEDY
                            "give one character a letter, as in 0-9a-f, or only their "
                            "number with " WGF_OPTION("letters"));
        }
        if (last < first) {
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "the range %s-%s runs backwards" WGF_REMEDY
                            "turn it, or write \\- for a hyphen",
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
                          "'%s' has a separator" WGF_REMEDY
                          "write the letters together, as in ab, and put a backslash before a "
                          "comma or space that is a letter",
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

/* The size as text for the weights to read, or NULL if every letter is named. */
static wgf_status read_full_size(char **full_size, const char *size, slong named, wgf_context *ctx)
{
    if (size[0] != '\0' && size[wgf_name_length(size)] == '\0') {
        *full_size = wgf_copy_text(size);
        return WGF_OK;
    }
    slong number = 0;
    wgf_status status = wgf_parse_size(&number, size, 1, WORD_MAX, ctx);
    if (status == WGF_OK && number < named) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "%ld different letters are in use, more than %ld" WGF_REMEDY
                        "give a larger size",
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
        status = build(alphabet, &codes, WGF_ALPHABET_PLAIN, ctx);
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
