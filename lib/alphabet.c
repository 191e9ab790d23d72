#include "lib/alphabet_internal.h"

#include <string.h>

#include "lib/buffer.h"
#include "lib/number.h"

enum {
    MOST_LETTERS = 1 << 16,
    MIDDLE_DOT = 0xB7
};

static const struct {
    const char *name;
    const char *letters;
} biological[] = {
    [WGF_ALPHABET_DNA] = {"dna", "ACGT"},
    [WGF_ALPHABET_RNA] = {"rna", "ACGU"},
    [WGF_ALPHABET_PROTEIN] = {"protein", "ACDEFGHIKLMNPQRSTVWY"},
};

static uint32_t upper_case(uint32_t code)
{
    return code >= 'a' && code <= 'z' ? code - 'a' + 'A' : code;
}

static bool spells_set(const wgf_ids *codes, const char *letters)
{
    bool all_found = codes->length == (slong)strlen(letters);
    for (; all_found && *letters != '\0'; letters++) {
        all_found = false;
        for (slong i = 0; i < codes->length; i++) {
            all_found |= upper_case((uint32_t)codes->items[i]) == (uint32_t)*letters;
        }
    }
    return all_found;
}

static wgf_alphabet_kind kind_of_codes(const wgf_ids *codes)
{
    for (int kind = WGF_ALPHABET_DNA; kind <= WGF_ALPHABET_PROTEIN; kind++) {
        if (spells_set(codes, biological[kind].letters)) {
            return (wgf_alphabet_kind)kind;
        }
    }
    return WGF_ALPHABET_PLAIN;
}

static wgf_status add_letter(wgf_alphabet *alphabet, uint32_t code, wgf_context *ctx)
{
    wgf_id key = (wgf_id)(alphabet->kind == WGF_ALPHABET_PLAIN ? code : upper_case(code));
    wgf_character letter = wgf_utf8_encode((uint32_t)key);
    if (wgf_is_control(code) || wgf_utf8_length(letter.text) != 1) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "U+%04X cannot be a letter; use printable characters",
                        (unsigned)code);
    }
    if (wgf_intern(&alphabet->codes, &key, 1) < alphabet->size) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "the letter '%s' is repeated; give each letter once",
                        letter.text);
    }
    alphabet->letters[alphabet->size++] = letter;
    return WGF_OK;
}

static wgf_status build(wgf_alphabet **result, const wgf_ids *codes, wgf_alphabet_kind kind,
                        wgf_context *ctx)
{
    if (codes->length > MOST_LETTERS) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "an alphabet has at most %d named letters; give its size with --letters",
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
    alphabet->name = wgf_copy_text(plain ? wgf_buffer_text(&name) : biological[kind].name);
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
        return wgf_fail(ctx, WGF_BAD_INPUT, "the alphabet is empty; give letters, as in ab or 0-9");
    }
    return build(alphabet, codes, kind_of_codes(codes), ctx);
}

static wgf_status require_utf8(const char *text, wgf_context *ctx)
{
    if (wgf_utf8_length(text) < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "'%s' is not valid UTF-8; convert it first",
                        wgf_excerpt_of(text).text);
    }
    return WGF_OK;
}

static const char *scan_letter(uint32_t *code, const char *text)
{
    text += text[0] == '\\' && text[1] != '\0';
    return text + wgf_utf8_decode(code, text);
}

static wgf_status scan_ranges(wgf_ids *codes, const char *text, wgf_context *ctx)
{
    while (*text != '\0' && codes->length <= MOST_LETTERS) {
        uint32_t first = 0;
        text = scan_letter(&first, text);
        uint32_t last = first;
        if (text[0] == '-' && text[1] != '\0') {
            text = scan_letter(&last, text + 1);
        }
        if (last < first) {
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "the range %s-%s runs backwards; turn it, or write \\- for a hyphen",
                            wgf_utf8_encode(first).text, wgf_utf8_encode(last).text);
        }
        for (uint32_t code = first; code <= last; code++) {
            wgf_ids_push(codes, (wgf_id)code);
        }
    }
    return WGF_OK;
}

static const char *letters_of_name(const char *text)
{
    for (int kind = WGF_ALPHABET_DNA; kind <= WGF_ALPHABET_PROTEIN; kind++) {
        const char *name = biological[kind].name;
        size_t same = 0;
        while (name[same] != '\0' &&
               upper_case((uint8_t)text[same]) == upper_case((uint8_t)name[same])) {
            same++;
        }
        if (name[same] == '\0' && text[same] == '\0') {
            return biological[kind].letters;
        }
    }
    return text;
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
    wgf_status status = require_utf8(text, ctx);
    if (status == WGF_OK && has_inner_separator(text)) {
        status = wgf_fail(ctx, WGF_BAD_INPUT,
                          "'%s' has a separator; write the letters together, as in ab, and put a "
                          "backslash before a comma or space that is a letter",
                          wgf_excerpt_of(text).text);
    }
    if (status == WGF_OK) {
        status = scan_ranges(&codes, letters_of_name(text), ctx);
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
    uint32_t first = upper_case((uint8_t)text[0]);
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
    wgf_status status = require_utf8(named, ctx);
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

void wgf_alphabet_free(wgf_alphabet *alphabet)
{
    if (alphabet != NULL) {
        wgf_interner_clear(&alphabet->codes);
        wgf_free(alphabet->letters);
        wgf_free(alphabet->full_size);
        wgf_free(alphabet->name);
        wgf_free(alphabet);
    }
}

slong wgf_alphabet_size(const wgf_alphabet *alphabet)
{
    return alphabet->size;
}

wgf_alphabet_kind wgf_alphabet_kind_of(const wgf_alphabet *alphabet)
{
    return alphabet->kind;
}

const char *wgf_alphabet_letter(const wgf_alphabet *alphabet, wgf_letter letter)
{
    return alphabet->letters[letter].text;
}

wgf_letter wgf_alphabet_find(const wgf_alphabet *alphabet, uint32_t code)
{
    wgf_id key = (wgf_id)(alphabet->kind == WGF_ALPHABET_PLAIN ? code : upper_case(code));
    return wgf_interner_find(&alphabet->codes, &key, 1);
}

bool wgf_alphabet_is_nucleic(const wgf_alphabet *alphabet)
{
    return alphabet->kind == WGF_ALPHABET_DNA || alphabet->kind == WGF_ALPHABET_RNA;
}

const char *wgf_alphabet_ambiguity(const wgf_alphabet *alphabet, uint32_t code)
{
    /* Each entry is the code and then its letters. */
    static const char *const codes[][13] = {
        [WGF_ALPHABET_DNA] = {"RAG", "YCT", "SCG", "WAT", "KGT", "MAC", "BCGT", "DAGT", "HACT",
                              "VACG", "NACGT", "UT"},
        [WGF_ALPHABET_RNA] = {"RAG", "YCU", "SCG", "WAU", "KGU", "MAC", "BCGU", "DAGU", "HACU",
                              "VACG", "NACGU", "TU"},
        [WGF_ALPHABET_PROTEIN] = {"BDN", "ZEQ", "JIL", "XACDEFGHIKLMNPQRSTVWY"},
    };
    for (const char *const *entry = codes[alphabet->kind]; *entry != NULL; entry++) {
        if ((uint8_t)(*entry)[0] == upper_case(code)) {
            return *entry + 1;
        }
    }
    return NULL;
}

wgf_letter wgf_alphabet_find_alike(const wgf_alphabet *alphabet, uint32_t code)
{
    const char *meaning = wgf_alphabet_ambiguity(alphabet, code);
    bool renamed = meaning != NULL && meaning[1] == '\0';
    return wgf_alphabet_find(alphabet, renamed ? (uint8_t)meaning[0] : code);
}

wgf_letter wgf_alphabet_complement(const wgf_alphabet *alphabet, wgf_letter letter)
{
    /* In ACGT and ACGU, complements mirror each other. */
    const char *order = biological[alphabet->kind].letters;
    size_t place = strcspn(order, alphabet->letters[letter].text);
    return wgf_alphabet_find(alphabet, (uint8_t)order[3 - place]);
}

wgf_status wgf_alphabet_encode(wgf_letter **word, slong *length, const wgf_alphabet *alphabet,
                               const char *text, wgf_context *ctx)
{
    if (require_utf8(text, ctx) != WGF_OK) {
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

char *wgf_alphabet_decode(const wgf_alphabet *alphabet, const wgf_letter *word, slong length)
{
    wgf_buffer text = {0};
    for (slong i = 0; i < length; i++) {
        wgf_buffer_puts(&text, alphabet->letters[word[i]].text);
    }
    return wgf_buffer_release(&text);
}
