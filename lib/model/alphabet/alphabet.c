#include "lib/model/alphabet/parts.h"

#include <string.h>

#include "lib/base/buffer.h"

static wgf_status add_letter(wgf_alphabet *alphabet, uint32_t code, wgf_context *ctx)
{
    wgf_id key = (wgf_id)(alphabet->kind == WGF_ALPHABET_PLAIN ? code : wgf_upper_case(code));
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

wgf_status wgf_alphabet_build(wgf_alphabet **result, const wgf_ids *codes, wgf_alphabet_kind kind,
                              wgf_context *ctx)
{
    if (codes->length > WGF_MOST_LETTERS) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "an alphabet has at most %d named letters; give its size with --letters",
                        WGF_MOST_LETTERS);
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
        return wgf_fail(ctx, WGF_BAD_INPUT, "the alphabet is empty; give letters, as in ab or 0-9");
    }
    return wgf_alphabet_build(alphabet, codes, wgf_biological_kind(codes), ctx);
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

slong wgf_alphabet_letters(const wgf_alphabet *alphabet)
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

wgf_status wgf_alphabet_require_names(const wgf_alphabet *alphabet, const char *what,
                                      wgf_context *ctx)
{
    if (alphabet->rest != WGF_NONE) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "%s needs the names of all letters; give the whole alphabet", what);
    }
    return WGF_OK;
}

bool wgf_alphabet_equal(const wgf_alphabet *one, const wgf_alphabet *other)
{
    bool same = one->kind == other->kind && one->size == other->size && one->rest == other->rest &&
                (one->rest == WGF_NONE || strcmp(one->full_size, other->full_size) == 0);
    for (slong i = 0; same && i < one->size; i++) {
        same = strcmp(one->letters[i].text, other->letters[i].text) == 0;
    }
    return same;
}

wgf_letter wgf_alphabet_find(const wgf_alphabet *alphabet, uint32_t code)
{
    wgf_id key = (wgf_id)(alphabet->kind == WGF_ALPHABET_PLAIN ? code : wgf_upper_case(code));
    return wgf_interner_find(&alphabet->codes, &key, 1);
}

char *wgf_alphabet_decode(const wgf_alphabet *alphabet, const wgf_letter *word, slong length)
{
    wgf_buffer text = {0};
    for (slong i = 0; i < length; i++) {
        if (word[i] < 0 || word[i] >= alphabet->size) {
            wgf_buffer_clear(&text);
            return NULL;
        }
        wgf_buffer_puts(&text, alphabet->letters[word[i]].text);
    }
    return wgf_buffer_release(&text);
}

char *wgf_numbered_word(const wgf_alphabet *alphabet, slong word, slong length)
{
    wgf_letter *letters = WGF_NEW(wgf_letter, length);
    for (slong i = length - 1; i >= 0; i--, word /= alphabet->size) {
        letters[i] = word % alphabet->size;
    }
    char *text = wgf_alphabet_decode(alphabet, letters, length);
    wgf_free(letters);
    return text;
}

slong wgf_either_strand(const wgf_alphabet *alphabet, slong word, slong length)
{
    slong other = 0;
    for (slong rest = word; length > 0; length--, rest /= alphabet->size) {
        other = other * alphabet->size + wgf_alphabet_complement(alphabet, rest % alphabet->size);
    }
    return FLINT_MIN(word, other);
}
