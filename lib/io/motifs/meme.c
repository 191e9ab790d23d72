/* MEME's motif files. A full report has the same keywords as the minimal format, among prose and
 * other tables that start with none of them. */
#include "lib/io/motifs/raw_matrix.h"

#include <stdlib.h>
#include <strings.h>

typedef struct {
    wgf_pattern_file *file;
    wgf_reader *in;
    slong at;           /* the line that is being read */
    wgf_buffer letters; /* in the order of the columns; empty if the file has not said */
    slong background;   /* the line of its keyword, or WGF_NONE */
    slong motif;        /* the line of a motif that waits for its matrix, or WGF_NONE */
    fmpq_t stated;      /* the value of the key that was read last */
} meme_parser;

/* Whether a line starts with these words, whatever their case, and whatever a spreadsheet has put
 * between them. */
static bool starts_with_words(const wgf_reader *in, slong index, const char *start)
{
    const char *line = wgf_reader_content(in, index);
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

static bool has_meme_keyword(wgf_reader *in, slong index)
{
    return starts_with_words(in, index, "MEME version") ||
           starts_with_words(in, index, "letter-probability");
}

bool wgf_is_meme(wgf_reader *in)
{
    return wgf_reader_any_line(in, has_meme_keyword);
}

/* MEME orders its columns by ASCII, but with letters before digits, and digits before signs. */
static int compare_letters(const void *one, const void *other)
{
    int keys[2] = {*(const unsigned char *)one, *(const unsigned char *)other};
    for (int i = 0; i < 2; i++) {
        bool is_letter = wgf_is_upper(wgf_to_upper((uint32_t)keys[i]));
        keys[i] += is_letter ? 0 : wgf_is_digit((char)keys[i]) ? 0x100 : 0x200;
    }
    return keys[0] - keys[1];
}

/* A custom alphabet has a line for each letter, or for each pair around '~'; aliases have '='. */
static wgf_status read_custom_letters(meme_parser *meme)
{
    wgf_reader *in = meme->in;
    wgf_status status = WGF_OK;
    while (wgf_reader_advance(&meme->at, &status, in)) {
        /* A report draws a line of stars on both sides of the letters. */
        bool is_border = starts_with_words(in, meme->at, "**");
        if (starts_with_words(in, meme->at, "END") || (is_border && meme->letters.length > 0)) {
            break;
        }
        wgf_fields_split(&in->cells, wgf_reader_content(in, meme->at), ' ');
        bool has_letters = !is_border && wgf_fields_find(&in->cells, 0, "=") == WGF_NONE;
        for (slong i = 0; has_letters && i < in->cells.count; i++) {
            if (i == 0 || strcmp(wgf_reader_cell(in, i - 1), "~") == 0) {
                wgf_buffer_puts(&meme->letters, wgf_reader_cell(in, i));
            }
        }
    }
    return status;
}

/* Sets `letters` from the ALPHABET line at `at`, and moves that past a custom alphabet. */
static wgf_status read_alphabet(meme_parser *meme)
{
    wgf_reader *in = meme->in;
    slong first = meme->at;
    const char *rest = wgf_reader_content(in, first) + strlen("ALPHABET");
    wgf_buffer_truncate(&meme->letters, 0);
    if (rest[strspn(rest, " \t")] == '=') {
        wgf_reader_split(in, first, "=");
        for (slong i = 1; i < in->cells.count; i++) {
            wgf_buffer_puts(&meme->letters, wgf_reader_cell(in, i));
        }
    } else if (read_custom_letters(meme) == WGF_CANCELLED) {
        return WGF_CANCELLED;
    }
    if (meme->letters.length == 0 || wgf_utf8_length(meme->letters.bytes) != meme->letters.length) {
        return wgf_reader_fail(
            in, first, "cannot read the alphabet" WGF_REMEDY "write it like ALPHABET= ACGT");
    }
    qsort(meme->letters.bytes, (size_t)meme->letters.length, 1, compare_letters);
    return WGF_OK;
}

static wgf_status read_frequency(wgf_profile *profile, wgf_reader *in, slong cell)
{
    const char *name = wgf_reader_cell(in, cell);
    /* A letter that the alphabet lacks is looked for in the other case. */
    const char *letter = strchr(profile->letters, *name);
    letter = letter != NULL ? letter : strchr(profile->letters, *name ^ ' ');
    fmpq *frequency = profile->background + (letter != NULL ? letter - profile->letters : 0);
    if (strlen(name) != 1 || letter == NULL || *letter == '\0' || !fmpq_is_zero(frequency)) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "the background has '%s'" WGF_REMEDY
                        "give each of %s once, with its frequency",
                        wgf_excerpt_of(name).text, wgf_excerpt_of(profile->letters).text);
    }
    wgf_status status = wgf_reader_number(frequency, in, cell + 1);
    if (status == WGF_OK && fmpq_sgn(frequency) <= 0) {
        return wgf_fail(in->ctx, WGF_BAD_INPUT,
                        "the background frequency of %s is not positive" WGF_REMEDY "correct it",
                        name);
    }
    return status;
}

/* Gives a profile the frequencies after the line `background`, which are pairs such as "A 0.3". */
static wgf_status read_background(wgf_profile *profile, const meme_parser *meme)
{
    wgf_reader *in = meme->in;
    wgf_status status = WGF_OK;
    slong index = meme->background;
    for (slong letter = 0; letter < profile->size; letter++) {
        fmpq_zero(profile->background + letter);
    }
    for (slong read = 0; status == WGF_OK && read < profile->size;) {
        index = wgf_reader_next(in, index);
        wgf_reader_split(in, index, "");
        for (slong cell = 0; status == WGF_OK && cell < FLINT_MAX(in->cells.count, 1); cell += 2) {
            status = read_frequency(profile, in, cell);
            read++;
        }
    }
    return wgf_reader_locate(in, index, status);
}

/* Sets `stated` to the number after a key such as "w=" on a line, or else to `usual`. */
static wgf_status read_key(meme_parser *meme, slong index, const char *key, slong usual)
{
    wgf_reader *in = meme->in;
    wgf_reader_split(in, index, "=:");
    slong cell = wgf_fields_find(&in->cells, 0, key);
    fmpq_set_si(meme->stated, usual, 1);
    wgf_status status = cell != WGF_NONE ? wgf_reader_number(meme->stated, in, cell + 1) : WGF_OK;
    return wgf_reader_locate(in, index, status);
}

static wgf_status check_size(meme_parser *meme, slong index, const char *key, slong found)
{
    wgf_status status = read_key(meme, index, key, found);
    if (status == WGF_OK && !fmpq_equal_si(meme->stated, found)) {
        return wgf_reader_fail(meme->in, index,
                               "%s= says %.0f, but the matrix has %ld" WGF_REMEDY "correct either",
                               key, fmpq_get_d(meme->stated), found);
    }
    return status;
}

static wgf_status read_rows(wgf_raw_matrix *raw, meme_parser *meme)
{
    wgf_reader *in = meme->in;
    slong heading = meme->at;
    wgf_status status = WGF_OK;
    raw->columns = meme->letters.length;
    for (slong next = heading; wgf_reader_advance(&next, &status, in);) {
        if (strcmp(wgf_reader_split(in, next, ""), "MOTIF") == 0 || !wgf_is_matrix_row(in, 0)) {
            break;
        }
        meme->at = next;
        status = wgf_raw_matrix_add_row(raw, in, 0, in->cells.count, next);
    }
    if (status == WGF_OK && raw->rows == 0) {
        return wgf_reader_fail(in, heading,
                               "no rows of probabilities follow" WGF_REMEDY "add them");
    }
    if (status == WGF_OK && meme->letters.length == 0 && raw->columns != 4 && raw->columns != 20) {
        return wgf_reader_fail(
            in, heading,
            "the letters of %ld columns are unknown" WGF_REMEDY "add ALPHABET=", raw->columns);
    }
    if (status == WGF_OK) {
        status = check_size(meme, heading, "alength", raw->columns);
    }
    return status == WGF_OK ? check_size(meme, heading, "w", raw->rows) : status;
}

/* Appends the matrix that stands under the line `heading`, as that of the waiting motif. */
static wgf_status add_motif(meme_parser *meme, const wgf_raw_matrix *raw, slong heading)
{
    wgf_reader *in = meme->in;
    const char *usual = raw->columns == 4 ? "ACGT" : "ACDEFGHIKLMNPQRSTVWY";
    wgf_profile *profile =
        wgf_raw_matrix_profile(raw, meme->letters.length > 0 ? meme->letters.bytes : usual, true);
    wgf_reader_split_header(in, meme->motif);
    /* A report goes on with "width = 18". */
    char *name =
        wgf_fields_join(&in->cells, 1, wgf_starts_with(wgf_reader_cell(in, 2), "width") ? 2 : 3);
    wgf_pattern_file_add(meme->file, name, NULL, meme->motif)->profile = profile;
    wgf_free(name);
    meme->motif = WGF_NONE;
    wgf_status status =
        wgf_require_profile_kind(profile, WGF_PROFILE_FREQUENCIES, in, raw->first_line);
    if (status != WGF_OK || (status = read_key(meme, heading, "nsites", 0)) != WGF_OK) {
        return status;
    }
    /* Converters write 0 where they do not know. */
    if (fmpq_sgn(meme->stated) > 0) {
        fmpq_set(profile->sites, meme->stated);
    }
    return meme->background != WGF_NONE ? read_background(profile, meme) : WGF_OK;
}

/* If rows go on after one line of text, that line is a damaged row of the matrix. */
static wgf_status check_matrix_ended(meme_parser *meme)
{
    wgf_reader *in = meme->in;
    slong text = wgf_reader_next(in, meme->at);
    wgf_reader_split(in, wgf_reader_next(in, text), "");
    if (wgf_cell_is_numeric(wgf_reader_cell(in, 0)) && !starts_with_words(in, text, "log-odds") &&
        !starts_with_words(in, text, "MOTIF")) {
        return wgf_refuse_matrix_row(in, text);
    }
    return WGF_OK;
}

static wgf_status read_matrix(meme_parser *meme)
{
    slong heading = meme->at;
    if (meme->motif == WGF_NONE) {
        return wgf_reader_fail(meme->in, heading,
                               "the matrix has no MOTIF line of its own" WGF_REMEDY "add one");
    }
    wgf_raw_matrix raw = {0};
    wgf_status status = read_rows(&raw, meme);
    if (status == WGF_OK) {
        status = add_motif(meme, &raw, heading);
    }
    wgf_raw_matrix_clear(&raw);
    return status == WGF_OK ? check_matrix_ended(meme) : status;
}

static wgf_status require_matrix(const meme_parser *meme)
{
    if (meme->motif != WGF_NONE) {
        return wgf_reader_fail(meme->in, meme->motif,
                               "the motif has no letter-probability matrix" WGF_REMEDY "add it");
    }
    return WGF_OK;
}

static wgf_status read_line(meme_parser *meme)
{
    wgf_reader *in = meme->in;
    wgf_status status = WGF_OK;
    const char *keyword = wgf_reader_split(in, meme->at, "=");
    if (strcmp(keyword, "MOTIF") == 0) {
        status = require_matrix(meme);
        meme->motif = meme->at;
    } else if (starts_with_words(in, meme->at, "MEME version")) {
        /* Of files that were joined, each has its own alphabet and background. */
        wgf_buffer_truncate(&meme->letters, 0);
        meme->background = WGF_NONE;
    } else if (strcmp(keyword, "ALPHABET") == 0) {
        status = read_alphabet(meme);
    } else if (starts_with_words(in, meme->at, "Background letter frequencies")) {
        meme->background = meme->at;
    } else if (starts_with_words(in, meme->at, "letter-probability")) {
        status = read_matrix(meme);
    }
    return status;
}

wgf_status wgf_read_meme(wgf_pattern_file *file, wgf_reader *in)
{
    meme_parser meme = {.file = file, .in = in, .background = WGF_NONE, .motif = WGF_NONE};
    fmpq_init(meme.stated);
    wgf_status status = WGF_OK;
    for (meme.at = WGF_NONE; wgf_reader_advance(&meme.at, &status, in);) {
        status = read_line(&meme);
    }
    wgf_buffer_clear(&meme.letters);
    fmpq_clear(meme.stated);
    return status == WGF_OK ? require_matrix(&meme) : status;
}
