/* The alphabet and the background at the head of a MEME file. */
#include "lib/io/motifs/meme.h"

#include <stdlib.h>
#include <string.h>

/* MEME orders its columns by ASCII, but with letters before digits, and digits before signs. */
static int compare_letters(const void *one, const void *other)
{
    int keys[2] = {*(const unsigned char *)one, *(const unsigned char *)other};
    for (int i = 0; i < 2; i++) {
        bool is_letter = (keys[i] | ' ') >= 'a' && (keys[i] | ' ') <= 'z';
        keys[i] += is_letter ? 0 : keys[i] >= '0' && keys[i] <= '9' ? 0x100 : 0x200;
    }
    return keys[0] - keys[1];
}

/* A custom alphabet has a line for each letter, or for each pair around '~'; aliases have '='. */
static void put_letters(wgf_buffer *letters, const wgf_fields *cells)
{
    for (slong i = 0; i < cells->count; i++) {
        if (strcmp(wgf_field(cells, i), "=") == 0) {
            return;
        }
    }
    for (slong i = 0; i < cells->count; i++) {
        if (i == 0 || strcmp(wgf_field(cells, i - 1), "~") == 0) {
            wgf_buffer_puts(letters, wgf_field(cells, i));
        }
    }
}

static void read_custom_letters(wgf_meme *file)
{
    wgf_reader *in = file->in;
    for (file->at = wgf_reader_next(in, file->at); file->at < in->document.count;
         file->at = wgf_reader_next(in, file->at)) {
        const char *line = wgf_document_content(&in->document, file->at);
        /* A report draws a rule of stars on both sides of the letters. */
        bool is_rule = wgf_meme_at(in, file->at, "**");
        if (wgf_meme_at(in, file->at, "END") || (is_rule && file->letters.length > 0)) {
            return;
        }
        if (!is_rule) {
            wgf_fields_split(&in->cells, line, ' ');
            put_letters(&file->letters, &in->cells);
        }
    }
}

wgf_status wgf_meme_read_alphabet(wgf_meme *file)
{
    wgf_reader *in = file->in;
    slong first = file->at;
    const char *rest = wgf_document_content(&in->document, first) + strlen("ALPHABET");
    wgf_buffer_truncate(&file->letters, 0);
    if (rest[strspn(rest, " \t")] == '=') {
        wgf_reader_cut(in, first, "=");
        for (slong i = 1; i < in->cells.count; i++) {
            wgf_buffer_puts(&file->letters, wgf_field(&in->cells, i));
        }
    } else {
        read_custom_letters(file);
    }
    if (file->letters.length == 0 || wgf_utf8_length(file->letters.bytes) != file->letters.length) {
        return wgf_reader_fail(in, first, "cannot read the alphabet; write it like ALPHABET= ACGT");
    }
    qsort(file->letters.bytes, (size_t)file->letters.length, 1, compare_letters);
    return WGF_OK;
}

static wgf_status read_share(wgf_profile *profile, wgf_reader *in, slong cell)
{
    const char *name = wgf_field(&in->cells, cell);
    const char *letter = strlen(name) == 1 ? strchr(profile->letters, *name) : NULL;
    if (letter == NULL && strlen(name) == 1) {
        letter = strchr(profile->letters, *name ^ ' ');
    }
    fmpq *share = letter != NULL && *letter != '\0'
                      ? profile->background + (letter - profile->letters)
                      : NULL;
    if (share == NULL || !fmpq_is_zero(share)) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "the background has '%s'; give each of %s once, with its frequency",
                        wgf_excerpt_of(name).text, wgf_excerpt_of(profile->letters).text);
    }
    wgf_status status =
        wgf_document_number(share, &in->document, wgf_field(&in->cells, cell + 1), in->ctx);
    if (status == WGF_OK && fmpq_sgn(share) <= 0) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "the background frequency of %s is not positive; correct it", name);
    }
    return status;
}

wgf_status wgf_meme_read_background(wgf_profile *profile, const wgf_meme *file)
{
    wgf_reader *in = file->in;
    wgf_status status = WGF_OK;
    slong index = file->background;
    for (slong letter = 0; letter < profile->size; letter++) {
        fmpq_zero(profile->background + letter);
    }
    for (slong read = 0; status == WGF_OK && read < profile->size;) {
        index = wgf_reader_next(in, index);
        wgf_reader_cut(in, index, "");
        for (slong cell = 0; status == WGF_OK && cell < FLINT_MAX(in->cells.count, 1); cell += 2) {
            status = read_share(profile, in, cell);
            read++;
        }
    }
    return wgf_document_blame(&in->document, index, status, in->ctx);
}
