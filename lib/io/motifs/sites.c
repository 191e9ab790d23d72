/* JASPAR's .sites: FASTA in which the upper-case letters of each record are one site of a matrix.
 * Headers such as "MA0004 ARNT 7" name the matrix and number the site. */
#include "lib/io/motifs/formats.h"

#include <string.h>

#define DIGITS "0123456789"
#define UPPER "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define LOWER "abcdefghijklmnopqrstuvwxyz"

enum {
    MANY_SITES = 10
};

/* The length of a header before its site's number, if two words stand there; else 0. */
static size_t matrix_name_length(const wgf_entry *entry)
{
    const char *last = entry->name != NULL ? strrchr(entry->name, ' ') : NULL;
    if (last == NULL || last[1 + strspn(last + 1, DIGITS)] != '\0' ||
        last == strchr(entry->name, ' ')) {
        return 0;
    }
    return (size_t)(last - entry->name);
}

static bool in_same_matrix(const wgf_entry *one, const wgf_entry *other)
{
    size_t length = matrix_name_length(one);
    return length == matrix_name_length(other) &&
           (length == 0 || strncmp(one->name, other->name, length) == 0);
}

/* The width of the site between its flanks, or 0 if the text has another shape. */
static slong site_width(const char *text)
{
    text += strspn(text, LOWER);
    size_t width = strspn(text, UPPER);
    return text[width + strspn(text + width, LOWER)] == '\0' ? (slong)width : 0;
}

static bool has_jaspar_header(const wgf_entry *entry)
{
    return matrix_name_length(entry) > 0 && wgf_starts_with(entry->name, "MA") &&
           strspn(entry->name + 2, DIGITS) >= 4;
}

static bool are_sites(const wgf_reader *in)
{
    const wgf_pattern_file *file = in->file;
    const wgf_entry *first = &file->entries[0];
    if (!wgf_reader_is_nucleic(in) || file->count < 2) {
        return false;
    }
    bool numbered = matrix_name_length(first) > 0 && in_same_matrix(first, first + 1);
    bool aligned = site_width(first->text) > 0;
    bool flanked = false;
    for (const wgf_entry *entry = first; entry < first + file->count; entry++) {
        aligned &=
            site_width(entry->text) == site_width(first->text) || !in_same_matrix(first, entry);
        flanked |= strpbrk(entry->text, LOWER) != NULL;
    }
    if (numbered && has_jaspar_header(first)) {
        return true;
    }
    bool likely = aligned && flanked && (numbered || file->count >= MANY_SITES);
    if (aligned && flanked) {
        wgf_note(in->ctx,
                 likely ? "%s is read as the sites of a matrix, in upper case; for a motif in each "
                          "record, use --pattern-format fasta"
                        : "%s is read as a motif in each record; for the sites of a matrix, in "
                          "upper case, use --pattern-format sites",
                 in->document.name);
    }
    return likely;
}

static wgf_status count_site(wgf_profile *profile, wgf_reader *in, const wgf_entry *site)
{
    if (site_width(site->text) != profile->width) {
        return wgf_reader_fail(in, site->line - 1,
                               "'%s' does not have a run of %ld upper-case letters like the first "
                               "site; correct it, or use --pattern-format fasta",
                               wgf_excerpt_of(site->text).text, profile->width);
    }
    const char *core = site->text + strspn(site->text, LOWER);
    for (slong i = 0; i < profile->width; i++) {
        const char *letter = strchr(profile->letters, core[i] == 'U' ? 'T' : core[i]);
        if (letter == NULL && core[i] != 'N') {
            return wgf_reader_fail(in, site->line - 1,
                                   "the site '%s' has '%c'; write it with A, C, G, T and N",
                                   wgf_excerpt_of(site->text).text, core[i]);
        }
        if (letter != NULL) {
            fmpq *count = profile->values + i * profile->size + (letter - profile->letters);
            fmpq_add_si(count, count, 1);
        }
    }
    return WGF_OK;
}

/* Makes the entry at `*index` the matrix of its sites, clears the others and moves past them. */
static wgf_status gather_matrix(wgf_reader *in, slong *index)
{
    wgf_pattern_file *file = in->file;
    wgf_entry *matrix = &file->entries[*index];
    slong width = site_width(matrix->text);
    if (width == 0) {
        return wgf_reader_fail(in, matrix->line - 1,
                               "the site is not one run of upper-case letters; correct it, or use "
                               "--pattern-format fasta");
    }
    matrix->profile = wgf_profile_new(WGF_PROFILE_COUNTS, "ACGT", width);
    wgf_status status = count_site(matrix->profile, in, matrix);
    while (status == WGF_OK && ++*index < file->count &&
           in_same_matrix(matrix, &file->entries[*index])) {
        status = count_site(matrix->profile, in, &file->entries[*index]);
        wgf_entry_clear(&file->entries[*index]);
    }
    if (matrix->name != NULL) {
        matrix->name[matrix_name_length(matrix)] = '\0';
    }
    wgf_free(matrix->text);
    matrix->text = NULL;
    return status;
}

wgf_status wgf_gather_sites(wgf_reader *in)
{
    wgf_pattern_file *file = in->file;
    if (in->format != WGF_PATTERN_FORMAT_SITES && !are_sites(in)) {
        return WGF_OK;
    }
    wgf_status status = WGF_OK;
    for (slong index = 0; status == WGF_OK && index < file->count;) {
        status = gather_matrix(in, &index);
    }
    slong kept = 0;
    for (slong i = 0; i < file->count; i++) {
        if (file->entries[i].line > 0) {
            file->entries[kept++] = file->entries[i];
        }
    }
    file->count = kept;
    return status;
}
