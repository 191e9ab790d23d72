/* Looking up letters, and encoding and decoding words. */
#include "lib/model/alphabet/alphabet_internal.h"

#include "lib/base/ascii.h"
#include "lib/base/buffer.h"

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
                        "%s needs the names of all letters" WGF_REMEDY "give the whole alphabet",
                        what);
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
    wgf_id key = (wgf_id)(alphabet->kind == WGF_ALPHABET_PLAIN ? code : wgf_to_upper(code));
    return wgf_interner_find(&alphabet->codes, &key, 1);
}

wgf_status wgf_require_utf8(const char *text, const char *lead, wgf_context *ctx)
{
    if (wgf_utf8_length(text) < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "%s'%s' is not valid UTF-8" WGF_REMEDY "convert it first", lead,
                        wgf_excerpt_of(text).text);
    }
    return WGF_OK;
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
                            "'%s' in '%s' is not in the alphabet %s" WGF_REMEDY
                            "correct it or add it with " WGF_OPTION("alphabet"),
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
