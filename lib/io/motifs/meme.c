/* MEME's motif files. A full report has the same keywords as the minimal format, among prose and
 * other tables that start with none of them. */
#include "lib/io/motifs/meme.h"

#include <string.h>
#include <strings.h>

#include "lib/io/motifs/raw_matrix.h"

bool wgf_meme_at(const wgf_reader *in, slong index, const char *start)
{
    const char *line = wgf_document_content(&in->document, index);
    while (*start != '\0') {
        size_t length = strcspn(start, " ");
        if (strncasecmp(line, start, length) != 0) {
            return false;
        }
        line += length + strspn(line + length, " \t\",;");
        start += length + (start[length] == ' ');
    }
    return true;
}

bool wgf_is_meme(wgf_reader *in)
{
    for (slong i = 0; i < in->document.count; i++) {
        if (wgf_meme_at(in, i, "MEME version") || wgf_meme_at(in, i, "letter-probability")) {
            return true;
        }
    }
    return false;
}

/* Reads the number after a key such as "w=" on the line of that index; else leaves `value`. */
static wgf_status read_key(fmpq_t value, wgf_reader *in, slong index, const char *key)
{
    wgf_reader_cut(in, index, "=:");
    for (slong i = 0; i < in->cells.count; i++) {
        if (strcasecmp(wgf_field(&in->cells, i), key) == 0) {
            wgf_status status =
                wgf_document_number(value, &in->document, wgf_field(&in->cells, i + 1), in->ctx);
            return wgf_document_blame(&in->document, index, status, in->ctx);
        }
    }
    return WGF_OK;
}

static wgf_status check_size(wgf_reader *in, slong index, const char *key, slong found)
{
    fmpq_t stated;
    fmpq_init(stated);
    fmpq_set_si(stated, found, 1);
    wgf_status status = read_key(stated, in, index, key);
    if (status == WGF_OK && !fmpq_equal_si(stated, found)) {
        status = wgf_reader_fail(in, index, "%s= says %.0f, but the matrix has %ld; correct either",
                                 key, fmpq_get_d(stated), found);
    }
    fmpq_clear(stated);
    return status;
}

static wgf_status read_rows(wgf_grid *grid, wgf_meme *file)
{
    wgf_reader *in = file->in;
    slong heading = file->at;
    wgf_status status = WGF_OK;
    grid->columns = file->letters.length;
    for (slong next = wgf_reader_next(in, heading); status == WGF_OK;
         next = wgf_reader_next(in, next)) {
        if (strcmp(wgf_reader_cut(in, next, ""), "MOTIF") == 0 || !wgf_cells_are_row(in, 0)) {
            break;
        }
        file->at = next;
        status = wgf_grid_add_row(grid, in, 0, in->cells.count, next);
    }
    if (status == WGF_OK && grid->rows == 0) {
        return wgf_reader_fail(in, heading, "no rows of probabilities follow; add them");
    }
    if (status == WGF_OK && file->letters.length == 0 && grid->columns != 4 &&
        grid->columns != 20) {
        return wgf_reader_fail(
            in, heading, "the letters of %ld columns are unknown; add ALPHABET=", grid->columns);
    }
    if (status == WGF_OK) {
        status = check_size(in, heading, "alength", grid->columns);
    }
    return status == WGF_OK ? check_size(in, heading, "w", grid->rows) : status;
}

static wgf_profile *add_motif(wgf_meme *file, const wgf_grid *grid)
{
    wgf_reader *in = file->in;
    const char *usual = grid->columns == 4 ? "ACGT" : "ACDEFGHIKLMNPQRSTVWY";
    wgf_reader_cut_name(in, file->motif);
    /* A report goes on with "width = 18". */
    char *name =
        wgf_join_cells(&in->cells, 1, wgf_starts_with(wgf_field(&in->cells, 2), "width") ? 2 : 3);
    wgf_entry *entry = wgf_reader_add(in, name, NULL, file->motif);
    wgf_free(name);
    file->motif = WGF_NONE;
    entry->profile =
        wgf_grid_profile(grid, file->letters.length > 0 ? file->letters.bytes : usual, true);
    return entry->profile;
}

static wgf_status read_sites(wgf_profile *profile, wgf_reader *in, slong heading)
{
    fmpq_t sites;
    fmpq_init(sites);
    wgf_status status = read_key(sites, in, heading, "nsites");
    /* Converters write 0 where they do not know. */
    if (fmpq_sgn(sites) > 0) {
        fmpq_set(profile->sites, sites);
    }
    fmpq_clear(sites);
    return status;
}

static wgf_status read_matrix(wgf_meme *file)
{
    wgf_reader *in = file->in;
    slong heading = file->at;
    if (file->motif == WGF_NONE) {
        return wgf_reader_fail(in, heading, "the matrix has no MOTIF line of its own; add one");
    }
    wgf_grid grid = {0};
    wgf_status status = read_rows(&grid, file);
    wgf_profile *profile = status == WGF_OK ? add_motif(file, &grid) : NULL;
    if (status == WGF_OK) {
        status = wgf_demand_kind(profile, WGF_PROFILE_FREQUENCIES, in, grid.first_line);
    }
    if (status == WGF_OK) {
        status = read_sites(profile, in, heading);
    }
    if (status == WGF_OK && file->background != WGF_NONE) {
        status = wgf_meme_read_background(profile, file);
    }
    wgf_grid_clear(&grid);
    return status;
}

static wgf_status require_matrix(const wgf_meme *file)
{
    if (file->motif != WGF_NONE) {
        return wgf_reader_fail(file->in, file->motif,
                               "the motif has no letter-probability matrix; add it");
    }
    return WGF_OK;
}

/* Rows that resume after one line of text show that the line broke the matrix before it. */
static wgf_status check_matrix_ended(wgf_meme *file)
{
    wgf_reader *in = file->in;
    slong text = wgf_reader_next(in, file->at);
    wgf_reader_cut(in, wgf_reader_next(in, text), "");
    if (wgf_looks_numeric(wgf_field(&in->cells, 0)) && !wgf_meme_at(in, text, "log-odds") &&
        !wgf_meme_at(in, text, "MOTIF")) {
        return wgf_reader_refuse_row(in, text);
    }
    return WGF_OK;
}

static wgf_status read_line(wgf_meme *file)
{
    wgf_reader *in = file->in;
    wgf_status status = WGF_OK;
    const char *keyword = wgf_reader_cut(in, file->at, "=");
    if (strcmp(keyword, "MOTIF") == 0) {
        status = require_matrix(file);
        file->motif = file->at;
    } else if (wgf_meme_at(in, file->at, "MEME version")) {
        /* Of files that were joined, each has its own alphabet and background. */
        wgf_buffer_truncate(&file->letters, 0);
        file->background = WGF_NONE;
    } else if (strcmp(keyword, "ALPHABET") == 0) {
        status = wgf_meme_read_alphabet(file);
    } else if (wgf_meme_at(in, file->at, "Background letter frequencies")) {
        file->background = file->at;
    } else if (wgf_meme_at(in, file->at, "letter-probability")) {
        status = read_matrix(file);
        status = status == WGF_OK ? check_matrix_ended(file) : status;
    }
    return status;
}

wgf_status wgf_read_meme(wgf_reader *in)
{
    wgf_meme file = {.in = in, .background = WGF_NONE, .motif = WGF_NONE};
    wgf_status status = WGF_OK;
    for (file.at = wgf_document_skip(&in->document, 0);
         status == WGF_OK && file.at < in->document.count; file.at = wgf_reader_next(in, file.at)) {
        status = read_line(&file);
    }
    wgf_buffer_clear(&file.letters);
    return status == WGF_OK ? require_matrix(&file) : status;
}
