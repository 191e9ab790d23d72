/* Reading a file of patterns: the choice of its format, and the public entries. */
#include "lib/io/motifs/formats.h"

#include "lib/pattern/patterns_internal.h"

typedef wgf_status format_reader(wgf_pattern_file *file, wgf_reader *in);

static format_reader *const readers[] = {
    [WGF_PATTERN_FORMAT_LINES] = wgf_read_list,
    [WGF_PATTERN_FORMAT_NAME_MOTIF] = wgf_read_list,
    [WGF_PATTERN_FORMAT_MOTIF_NAME] = wgf_read_list,
    [WGF_PATTERN_FORMAT_FASTA] = wgf_read_fasta,
    [WGF_PATTERN_FORMAT_PROSITE] = wgf_read_prosite,
    [WGF_PATTERN_FORMAT_REBASE] = wgf_read_rebase,
    [WGF_PATTERN_FORMAT_JASPAR] = wgf_read_pfm,
    [WGF_PATTERN_FORMAT_SITES] = wgf_read_fasta,
    [WGF_PATTERN_FORMAT_MEME] = wgf_read_meme,
    [WGF_PATTERN_FORMAT_TRANSFAC] = wgf_read_transfac,
    [WGF_PATTERN_FORMAT_HOMER] = wgf_read_pfm,
    [WGF_PATTERN_FORMAT_PCM] = wgf_read_pfm,
    [WGF_PATTERN_FORMAT_PWM] = wgf_read_pfm,
};

/* Formats with keywords come first, since they also hold plain matrices. */
static wgf_status read_recognised(wgf_pattern_file *file, wgf_reader *in)
{
    static const struct {
        bool (*fits)(wgf_reader *in);
        format_reader *read;
    } formats[] = {
        {wgf_is_meme, wgf_read_meme},       {wgf_is_transfac, wgf_read_transfac},
        {wgf_is_prosite, wgf_read_prosite}, {wgf_is_rebase, wgf_read_rebase},
        {wgf_is_pfm, wgf_read_pfm},         {wgf_is_fasta, wgf_read_fasta},
    };
    wgf_status status = WGF_OK;
    for (slong i = 0; wgf_reader_poll(&status, in) && i < WGF_LENGTH(formats); i++) {
        if (formats[i].fits(in)) {
            return formats[i].read(file, in);
        }
    }
    return status == WGF_OK ? wgf_read_list(file, in) : status;
}

wgf_status wgf_pattern_file_read(wgf_pattern_file *file, const char *path,
                                 wgf_pattern_format format, const wgf_alphabet *alphabet,
                                 wgf_context *ctx)
{
    if ((unsigned)format >= WGF_LENGTH(readers)) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "%d is not a wgf_pattern_format", (int)format);
    }
    bool forced = format != WGF_PATTERN_FORMAT_AUTO;
    file->format = format;
    wgf_reader in = {.alphabet = alphabet, .ctx = ctx};
    wgf_status status = wgf_reader_load(&in, path, "meme.txt");
    file->name = wgf_copy_text(in.name);
    if (status == WGF_OK) {
        status = forced ? readers[format](file, &in) : read_recognised(file, &in);
    }
    if (status == WGF_OK && file->count == 0) {
        status = wgf_fail(ctx, WGF_BAD_INPUT,
                          "%s has no patterns" WGF_REMEDY "check that it is the right file%s",
                          file->name, forced ? " and format" : "");
    }
    wgf_reader_clear(&in);
    return status;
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
    wgf_buffer found = {0};
    if (status == WGF_OK && (status = wgf_pattern_file_letters(&found, &file, ctx)) == WGF_OK) {
        *letters = wgf_buffer_release(&found);
    }
    wgf_buffer_clear(&found);
    wgf_pattern_file_clear(&file);
    return status;
}
