#include "lib/io/motifs/pattern_file.h"

#include <string.h>

#include "lib/io/motifs/formats.h"
#include "lib/pattern/matrix.h"
#include "lib/pattern/patterns_internal.h"
#include "lib/pattern/syntax.h"

typedef wgf_status format_reader(wgf_reader *in);

static format_reader *const readers[] = {
    [WGF_PATTERN_FORMAT_LINES] = wgf_read_list,
    [WGF_PATTERN_FORMAT_NAME_MOTIF] = wgf_read_list,
    [WGF_PATTERN_FORMAT_MOTIF_NAME] = wgf_read_list,
    [WGF_PATTERN_FORMAT_FASTA] = wgf_read_fasta,
    [WGF_PATTERN_FORMAT_PROSITE] = wgf_read_prosite,
    [WGF_PATTERN_FORMAT_REBASE] = wgf_read_rebase,
    [WGF_PATTERN_FORMAT_JASPAR] = wgf_read_blocks,
    [WGF_PATTERN_FORMAT_SITES] = wgf_read_fasta,
    [WGF_PATTERN_FORMAT_MEME] = wgf_read_meme,
    [WGF_PATTERN_FORMAT_TRANSFAC] = wgf_read_transfac,
    [WGF_PATTERN_FORMAT_HOMER] = wgf_read_blocks,
    [WGF_PATTERN_FORMAT_PCM] = wgf_read_blocks,
    [WGF_PATTERN_FORMAT_PWM] = wgf_read_blocks,
};

/* Formats with keywords come first, since they also hold blocks of numbers. */
static format_reader *recognise(wgf_reader *in)
{
    static const struct {
        bool (*fits)(wgf_reader *in);
        format_reader *read;
    } tests[] = {
        {wgf_is_meme, wgf_read_meme},       {wgf_is_transfac, wgf_read_transfac},
        {wgf_is_prosite, wgf_read_prosite}, {wgf_is_rebase, wgf_read_rebase},
        {wgf_is_blocks, wgf_read_blocks},   {wgf_is_fasta, wgf_read_fasta},
    };
    for (slong i = 0; i < WGF_LENGTH(tests); i++) {
        if (tests[i].fits(in)) {
            return tests[i].read;
        }
    }
    return wgf_read_list;
}

wgf_status wgf_pattern_file_parse(wgf_pattern_file *file, wgf_stream *text,
                                  wgf_pattern_format format, const wgf_alphabet *alphabet,
                                  wgf_context *ctx)
{
    if ((unsigned)format >= WGF_LENGTH(readers)) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "%d is not a wgf_pattern_format", (int)format);
    }
    bool forced = format != WGF_PATTERN_FORMAT_AUTO;
    wgf_reader in = {.file = file, .alphabet = alphabet, .format = format, .ctx = ctx};
    file->name = wgf_copy_text(wgf_input_name(wgf_stream_input(text)));
    wgf_status status = wgf_document_read(&in.document, text, "meme.txt", ctx);
    if (status == WGF_OK) {
        status = (forced ? readers[format] : recognise(&in))(&in);
    }
    if (status == WGF_OK && file->count == 0) {
        status =
            wgf_fail(ctx, WGF_BAD_INPUT, "%s has no patterns; check that it is the right file%s",
                     file->name, forced ? " and format" : "");
    }
    wgf_fields_clear(&in.cells);
    wgf_document_clear(&in.document);
    return status;
}

wgf_status wgf_pattern_file_read(wgf_pattern_file *file, const char *path,
                                 wgf_pattern_format format, const wgf_alphabet *alphabet,
                                 wgf_context *ctx)
{
    wgf_stream *text = NULL;
    wgf_status status = wgf_stream_open(&text, path, ctx);
    if (status == WGF_OK) {
        status = wgf_pattern_file_parse(file, text, format, alphabet, ctx);
    }
    wgf_stream_free(text);
    return status;
}

static wgf_status add_entry(wgf_patterns *patterns, const wgf_entry *entry, wgf_context *ctx)
{
    if (entry->profile != NULL) {
        return wgf_patterns_add_profile(patterns, entry->name, entry->profile, ctx);
    }
    slong usual = patterns->mismatches;
    patterns->mismatches = entry->mismatches != WGF_NONE ? entry->mismatches : usual;
    wgf_status status = wgf_patterns_add(patterns, entry->name, entry->text, ctx);
    patterns->mismatches = usual;
    return status;
}

wgf_status wgf_patterns_add_file(wgf_patterns *patterns, const wgf_pattern_file *file,
                                 wgf_context *ctx)
{
    slong before = patterns->count;
    for (slong i = 0; i < file->count; i++) {
        const wgf_entry *entry = &file->entries[i];
        wgf_progress(ctx, "reading patterns", (double)i, (double)file->count);
        wgf_status status = add_entry(patterns, entry, ctx);
        if (status != WGF_OK && entry->name != NULL) {
            wgf_locate(ctx, "%s", wgf_excerpt_of(entry->name).text);
        }
        if (status != WGF_OK) {
            wgf_locate(ctx, "%s, line %ld", file->name, entry->line);
            wgf_patterns_truncate(patterns, before);
            return status;
        }
    }
    return WGF_OK;
}

void wgf_pattern_file_letters(wgf_buffer *letters, const wgf_pattern_file *file)
{
    for (slong i = 0; i < file->count; i++) {
        const wgf_entry *entry = &file->entries[i];
        if (entry->profile != NULL) {
            wgf_buffer_puts(letters, entry->profile->letters);
        } else {
            wgf_pattern_letters(letters, entry->text);
        }
    }
}

void wgf_entry_clear(wgf_entry *entry)
{
    wgf_free(entry->name);
    wgf_free(entry->text);
    wgf_profile_free(entry->profile);
    *entry = (wgf_entry){0};
}

void wgf_pattern_file_clear(wgf_pattern_file *file)
{
    for (slong i = 0; i < file->count; i++) {
        wgf_entry_clear(&file->entries[i]);
    }
    wgf_free(file->entries);
    wgf_free(file->name);
    *file = (wgf_pattern_file){0};
}

wgf_status wgf_patterns_read(wgf_patterns *patterns, const char *path, wgf_pattern_format format,
                             wgf_context *ctx)
{
    wgf_pattern_file file = {0};
    wgf_status status = wgf_pattern_file_read(&file, path, format, patterns->alphabet, ctx);
    if (status == WGF_OK) {
        status = wgf_patterns_add_file(patterns, &file, ctx);
    }
    wgf_pattern_file_clear(&file);
    return status;
}

wgf_status wgf_letters_read(char **letters, const char *path, wgf_pattern_format format,
                            wgf_context *ctx)
{
    wgf_pattern_file file = {0};
    wgf_status status = wgf_pattern_file_read(&file, path, format, NULL, ctx);
    if (status == WGF_OK) {
        wgf_buffer found = {0};
        wgf_pattern_file_letters(&found, &file);
        *letters = wgf_buffer_release(&found);
    }
    wgf_pattern_file_clear(&file);
    return status;
}
