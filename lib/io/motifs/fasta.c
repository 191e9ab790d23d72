/* FASTA in which each record is a motif, as for primers; or JASPAR's .sites, in which the
 * upper-case letters of each record are one site of a matrix. There, headers such as
 * "MA0004 ARNT 7" name the matrix and number the site. */
#include "lib/io/motifs/formats.h"

#include <stdlib.h>

#include "lib/io/motifs/plausibility.h"

#define MISMATCH_TAG "<mismatch="

enum {
    MANY_SITES = 10 /* so many aligned records are sites even if they are not numbered */
};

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
        } else if (entry->name != NULL && distinct) {
            entry->name[strcspn(entry->name, " ")] = '\0';
        }
    }
}

/* The length of a header before the number of its site, or 0 unless it has two words or more and
 * then a number. */
static size_t matrix_name_length(const wgf_pattern_entry *entry)
{
    const char *last = entry->name != NULL ? strrchr(entry->name, ' ') : NULL;
    if (last == NULL || last[1 + strspn(last + 1, WGF_DIGITS)] != '\0' ||
        last == strchr(entry->name, ' ')) {
        return 0;
    }
    return (size_t)(last - entry->name);
}

static bool in_same_matrix(const wgf_pattern_entry *one, const wgf_pattern_entry *other)
{
    size_t length = matrix_name_length(one);
    return length == matrix_name_length(other) &&
           (length == 0 || strncmp(one->name, other->name, length) == 0);
}

/* The width of the site between its flanks, or 0 if the text has another shape. */
static slong site_width(const char *text)
{
    text += strspn(text, WGF_LOWER_CASE);
    size_t width = strspn(text, WGF_UPPER_CASE);
    return text[width + strspn(text + width, WGF_LOWER_CASE)] == '\0' ? (slong)width : 0;
}

/* Whether two or more records over DNA or RNA are sites, with a note unless that is plain. */
static wgf_status test_sites(bool *are_sites, const wgf_pattern_file *file, const wgf_reader *in)
{
    const wgf_pattern_entry *first = &file->entries[0];
    bool numbered = matrix_name_length(first) > 0 && in_same_matrix(first, first + 1);
    if (numbered && wgf_starts_with(first->name, "MA") &&
        strspn(first->name + 2, WGF_DIGITS) >= 4) {
        *are_sites = true; /* the name is one of JASPAR's */
        return WGF_OK;
    }
    slong width = site_width(first->text);
    bool aligned = width > 0;
    bool flanked = false;
    wgf_status status = WGF_OK;
    for (const wgf_pattern_entry *entry = first;
         entry < first + file->count && wgf_reader_poll(&status, in); entry++) {
        aligned &= site_width(entry->text) == width || !in_same_matrix(first, entry);
        flanked |= strpbrk(entry->text, WGF_LOWER_CASE) != NULL;
    }
    *are_sites = aligned && flanked && (numbered || file->count >= MANY_SITES);
    if (status == WGF_OK && aligned && flanked) {
        const char *const readings[] = {"a motif in each record",
                                        "the sites of a matrix, in upper case"};
        wgf_note(in->ctx, "%s is read as %s; for %s, use " WGF_OPTION_AS("pattern-format", "%s"),
                 in->name, readings[*are_sites], readings[!*are_sites],
                 *are_sites ? "fasta" : "sites");
    }
    return status;
}

static wgf_status count_site(wgf_profile *profile, const wgf_reader *in,
                             const wgf_pattern_entry *site)
{
    if (site_width(site->text) != profile->width) {
        return wgf_reader_fail(
            in, site->line - 1,
            "'%s' does not have a run of %ld upper-case letters like the first site" WGF_REMEDY
            "correct it, or use %s",
            wgf_excerpt_of(site->text).text, profile->width,
            WGF_OPTION_AS("pattern-format", "fasta"));
    }
    const char *core = site->text + strspn(site->text, WGF_LOWER_CASE);
    for (slong i = 0; i < profile->width; i++) {
        const char *letter = strchr(profile->letters, core[i] == 'U' ? 'T' : core[i]);
        if (letter == NULL && core[i] != 'N') {
            return wgf_reader_fail(in, site->line - 1,
                                   "the site '%s' has '%c'" WGF_REMEDY
                                   "write it with A, C, G, T and N",
                                   wgf_excerpt_of(site->text).text, core[i]);
        }
        if (letter != NULL) {
            fmpq *count = profile->values + i * profile->size + (letter - profile->letters);
            fmpq_add_si(count, count, 1);
        }
    }
    return WGF_OK;
}

/* Appends to `matrices` that of the sites from entry `*index` on, and moves past them. */
static wgf_status count_matrix(wgf_pattern_file *matrices, const wgf_pattern_file *sites,
                               const wgf_reader *in, slong *index)
{
    const wgf_pattern_entry *first = &sites->entries[*index];
    slong width = site_width(first->text);
    if (width == 0) {
        return wgf_reader_fail(in, first->line - 1,
                               "the site is not one run of upper-case letters" WGF_REMEDY
                               "correct it, or use %s",
                               WGF_OPTION_AS("pattern-format", "fasta"));
    }
    char *name =
        wgf_copy_span(first->name != NULL ? first->name : "", (slong)matrix_name_length(first));
    wgf_profile *profile = wgf_profile_new(WGF_PROFILE_COUNTS, "ACGT", width);
    wgf_pattern_file_add(matrices, name, NULL, first->line - 1)->profile = profile;
    wgf_free(name);
    wgf_status status = WGF_OK;
    while (*index < sites->count && in_same_matrix(first, &sites->entries[*index]) &&
           wgf_reader_poll(&status, in)) {
        status = count_site(profile, in, &sites->entries[(*index)++]);
    }
    return status;
}

/* Replaces the entries, which are sites, by their matrices. */
static wgf_status count_matrices(wgf_pattern_file *file, const wgf_reader *in)
{
    wgf_pattern_file sites = *file;
    *file = (wgf_pattern_file){.name = wgf_copy_text(sites.name), .format = sites.format};
    wgf_status status = WGF_OK;
    for (slong index = 0; status == WGF_OK && index < sites.count;) {
        status = count_matrix(file, &sites, in, &index);
    }
    wgf_pattern_file_clear(&sites);
    return status;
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
    bool are_sites = file->format == WGF_PATTERN_FORMAT_SITES;
    if (status == WGF_OK && file->format == WGF_PATTERN_FORMAT_AUTO && wgf_reader_is_nucleic(in) &&
        file->count > 1) {
        status = test_sites(&are_sites, file, in);
    }
    if (status == WGF_OK && !are_sites) {
        shorten_names(file);
    }
    return status == WGF_OK && are_sites ? count_matrices(file, in) : status;
}
