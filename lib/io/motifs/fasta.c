/* FASTA in which each record is a motif, as for primers. */
#include "lib/io/motifs/formats.h"

#include <stdlib.h>

#include "lib/io/motifs/plausibility.h"

#define MISMATCH_TAG "<mismatch="

bool wgf_is_fasta(wgf_reader *in)
{
    slong first = wgf_reader_next(in, WGF_NONE);
    if (!wgf_reader_at_header(in, first) &&
        wgf_is_prose(wgf_reader_line(in, first), in->alphabet)) {
        first = wgf_reader_next(in, first);
    }
    return wgf_reader_at_header(in, first) && !wgf_reader_has_letter(in, '>');
}

/* EMBOSS gives a pattern its own number of mismatches, as in ">pat1 <mismatch=1>". */
static wgf_status read_mismatches(wgf_pattern_entry *entry, const wgf_reader *in)
{
    char *tag = entry->name != NULL ? strstr(entry->name, MISMATCH_TAG) : NULL;
    if (tag == NULL) {
        return WGF_OK;
    }
    const char *digits = tag + strlen(MISMATCH_TAG);
    size_t length = strspn(digits, WGF_DIGITS);
    if (length == 0 || length > 9 || digits[length] != '>') {
        return wgf_reader_fail(in, entry->line - 1,
                               "cannot read '%s'" WGF_REMEDY "write it like <mismatch=1>",
                               wgf_excerpt_of(tag).text);
    }
    entry->mismatches = strtol(digits, NULL, 10);
    *tag = '\0';
    wgf_trim(entry->name);
    return WGF_OK;
}

static bool ends_in_separator(const char *text, size_t length)
{
    return length > 0 && (text[length - 1] == ',' || text[length - 1] == ';');
}

/* Reads the record at `*index`, named by its whole header, and moves to the next. */
static wgf_status read_record(wgf_pattern_file *file, wgf_reader *in, slong *index)
{
    slong header = *index;
    const char *line = wgf_reader_line(in, header);
    /* A spreadsheet pads every line with empty cells; otherwise a last comma joins a union. */
    bool padded = ends_in_separator(line, strlen(line));
    wgf_buffer text = {0};
    wgf_status status = WGF_OK;
    while (wgf_reader_advance(index, &status, in) && !wgf_reader_at_header(in, *index)) {
        line = wgf_reader_line(in, *index);
        wgf_put_unpadded(&text, line, strstr(line, " # "));
        while (padded && ends_in_separator(text.bytes, (size_t)text.length)) {
            wgf_buffer_truncate(&text, text.length - 1);
        }
    }
    wgf_reader_split_header(in, header);
    char *name = wgf_fields_join(&in->cells, 0, in->cells.count);
    wgf_pattern_entry *entry =
        wgf_pattern_file_add(file, name + (*name == '>'), wgf_buffer_text(&text), header);
    wgf_free(name);
    wgf_buffer_clear(&text);
    if (status == WGF_OK && *entry->text == '\0') {
        return wgf_reader_fail(in, header,
                               "the record has no motif" WGF_REMEDY "add one or remove the header");
    }
    return status == WGF_OK ? read_mismatches(entry, in) : status;
}

/* A name is the first word of its header, unless it takes more to tell neighbours apart. */
static void shorten_names(wgf_pattern_file *file)
{
    bool distinct = true;
    for (slong i = 1; i < file->count; i++) {
        const char *one = file->entries[i - 1].name;
        const char *other = file->entries[i].name;
        distinct &= one == NULL || other == NULL || strcspn(one, " ") != strcspn(other, " ") ||
                    strncmp(one, other, strcspn(one, " ")) != 0;
    }
    for (slong i = 0; i < file->count; i++) {
        wgf_pattern_entry *entry = &file->entries[i];
        if (entry->name != NULL && *entry->name == '\0') {
            wgf_free(entry->name);
            entry->name = NULL;
        } else if (entry->name != NULL && entry->profile == NULL && distinct) {
            entry->name[strcspn(entry->name, " ")] = '\0';
        }
    }
}

wgf_status wgf_read_fasta(wgf_pattern_file *file, wgf_reader *in)
{
    slong index = wgf_reader_next(in, WGF_NONE);
    if (index < in->count && !wgf_reader_at_header(in, index)) {
        if (!wgf_is_fasta(in)) {
            return wgf_reader_fail(in, index,
                                   "FASTA starts with a header" WGF_REMEDY "add a line like >name");
        }
        wgf_reader_note_title(in, index);
        index = wgf_reader_next(in, index);
    }
    wgf_status status = WGF_OK;
    while (status == WGF_OK && index < in->count) {
        status = read_record(file, in, &index);
    }
    if (status == WGF_OK && file->format != WGF_PATTERN_FORMAT_FASTA && file->count > 0) {
        status = wgf_count_fasta_sites(file, in);
    }
    if (status == WGF_OK) {
        shorten_names(file);
    }
    return status;
}
