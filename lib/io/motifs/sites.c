/* JASPAR's .sites: FASTA in which the upper-case letters of each record are one site of a matrix.
 * Headers such as "MA0004 ARNT 7" name the matrix and number the site. */
#include "lib/io/motifs/formats.h"

enum {
    MANY_SITES = 10 /* so many aligned records are sites even if they are not numbered */
};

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

/* Makes the entry at `*index` the matrix of its sites, clears the others and moves past them. */
static wgf_status count_matrix(wgf_pattern_file *file, const wgf_reader *in, slong *index)
{
    wgf_pattern_entry *matrix = &file->entries[*index];
    slong width = site_width(matrix->text);
    if (width == 0) {
        return wgf_reader_fail(in, matrix->line - 1,
                               "the site is not one run of upper-case letters" WGF_REMEDY
                               "correct it, or use %s",
                               WGF_OPTION_AS("pattern-format", "fasta"));
    }
    matrix->profile = wgf_profile_new(WGF_PROFILE_COUNTS, "ACGT", width);
    wgf_status status = count_site(matrix->profile, in, matrix);
    while (wgf_reader_poll(&status, in) && ++*index < file->count &&
           in_same_matrix(matrix, &file->entries[*index])) {
        status = count_site(matrix->profile, in, &file->entries[*index]);
        wgf_pattern_entry_clear(&file->entries[*index]);
    }
    if (matrix->name != NULL) {
        matrix->name[matrix_name_length(matrix)] = '\0';
    }
    wgf_free(matrix->text);
    matrix->text = NULL;
    return status;
}

wgf_status wgf_count_fasta_sites(wgf_pattern_file *file, const wgf_reader *in)
{
    bool are_sites = file->format == WGF_PATTERN_FORMAT_SITES;
    wgf_status status = WGF_OK;
    if (!are_sites && wgf_reader_is_nucleic(in) && file->count > 1) {
        status = test_sites(&are_sites, file, in);
    }
    for (slong index = 0; are_sites && status == WGF_OK && index < file->count;) {
        status = count_matrix(file, in, &index);
    }
    /* A cleared entry has line 0. */
    slong kept = 0;
    for (slong i = 0; i < file->count; i++) {
        if (file->entries[i].line > 0) {
            file->entries[kept++] = file->entries[i];
        }
    }
    file->count = kept;
    return status;
}
