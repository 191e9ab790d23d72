#include "lib/io/pattern_file.h"

#include <string.h>

#include "lib/io/motifs/reader.h"
#include "lib/pattern/matrix.h"
#include "lib/pattern/patterns_internal.h"

typedef wgf_status format_reader(wgf_reader *in);

static const struct {
    const char *name;
    format_reader *read;
} formats[WGF_FORMAT_ANY] = {
    [WGF_FORMAT_LINES] = {"lines", wgf_read_list},
    [WGF_FORMAT_NAME_MOTIF] = {"name-motif", wgf_read_list},
    [WGF_FORMAT_MOTIF_NAME] = {"motif-name", wgf_read_list},
    [WGF_FORMAT_FASTA] = {"fasta", wgf_read_fasta},
    [WGF_FORMAT_PROSITE] = {"prosite", wgf_read_prosite},
    [WGF_FORMAT_REBASE] = {"rebase", wgf_read_rebase},
    [WGF_FORMAT_JASPAR] = {"jaspar", wgf_read_blocks},
    [WGF_FORMAT_SITES] = {"sites", wgf_read_fasta},
    [WGF_FORMAT_MEME] = {"meme", wgf_read_meme},
    [WGF_FORMAT_TRANSFAC] = {"transfac", wgf_read_transfac},
    [WGF_FORMAT_HOMER] = {"homer", wgf_read_blocks},
    [WGF_FORMAT_PCM] = {"pcm", wgf_read_blocks},
    [WGF_FORMAT_PWM] = {"pwm", wgf_read_blocks},
};

static wgf_status find_format(wgf_format *format, const char *name, wgf_context *ctx)
{
    *format = WGF_FORMAT_ANY;
    wgf_buffer names = {0};
    for (int i = 0; name != NULL && i < WGF_FORMAT_ANY; i++) {
        *format = strcmp(name, formats[i].name) == 0 ? (wgf_format)i : *format;
        wgf_buffer_printf(&names, "%s%s", i > 0 ? ", " : "", formats[i].name);
    }
    wgf_status status = WGF_OK;
    if (name != NULL && *format == WGF_FORMAT_ANY) {
        status = wgf_fail(ctx, WGF_BAD_INPUT, "'%s' is not a format of patterns; give one of %s",
                          wgf_excerpt_of(name).text, wgf_buffer_text(&names));
    }
    wgf_buffer_clear(&names);
    return status;
}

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

wgf_status wgf_pattern_file_parse(wgf_pattern_file *file, wgf_text *text, const char *format,
                                  const wgf_alphabet *alphabet, wgf_context *ctx)
{
    wgf_reader in = {.file = file, .alphabet = alphabet, .ctx = ctx};
    file->name = wgf_copy_text(wgf_input_name(wgf_text_input(text)));
    wgf_status status = find_format(&in.format, format, ctx);
    if (status == WGF_OK) {
        status = wgf_document_read(&in.document, text, ctx);
    }
    if (status == WGF_OK) {
        status = (format != NULL ? formats[in.format].read : recognise(&in))(&in);
    }
    if (status == WGF_OK && file->count == 0) {
        status =
            wgf_fail(ctx, WGF_BAD_INPUT, "%s has no patterns; check that it is the right file%s",
                     file->name, format != NULL ? " and format" : "");
    }
    wgf_fields_clear(&in.cells);
    wgf_document_clear(&in.document);
    return status;
}

wgf_status wgf_pattern_file_read(wgf_pattern_file *file, const char *path, const char *format,
                                 const wgf_alphabet *alphabet, wgf_context *ctx)
{
    wgf_text *text = NULL;
    wgf_status status = wgf_text_open(&text, path, ctx);
    if (status == WGF_OK) {
        status = wgf_pattern_file_parse(file, text, format, alphabet, ctx);
    }
    wgf_text_free(text);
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
    for (slong i = 0; i < file->count; i++) {
        const wgf_entry *entry = &file->entries[i];
        wgf_progress(ctx, "reading patterns", (double)i, (double)file->count);
        wgf_status status = add_entry(patterns, entry, ctx);
        if (status != WGF_OK && entry->name != NULL) {
            wgf_locate(ctx, "%s", wgf_excerpt_of(entry->name).text);
        }
        if (status != WGF_OK) {
            wgf_locate(ctx, "%s, line %ld", file->name, entry->line);
            return status;
        }
    }
    return WGF_OK;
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

wgf_status wgf_patterns_read(wgf_patterns *patterns, const char *path, const char *format,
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
