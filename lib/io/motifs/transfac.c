/* TRANSFAC's records: lines that start with a tag, such as AC and ID for the name, P0 for the
 * letters of the columns, and 01, 02, ... for the rows. A record ends with //. */
#include "lib/io/motifs/raw_matrix.h"

#include <stdlib.h>
#include <strings.h>

typedef struct {
    char *accession;  /* or NULL */
    char *identifier; /* or NULL */
    wgf_buffer letters;
    slong letters_line;
    slong next_number; /* that the next row must have */
    wgf_raw_matrix raw;
} transfac_record;

/* Whether the reader's cells are P0, which is often spelt PO, and two or more letters. */
static bool names_columns(const wgf_reader *in)
{
    const char *tag = wgf_reader_cell(in, 0);
    bool names = (strcasecmp(tag, "P0") == 0 || strcasecmp(tag, "PO") == 0) && in->cells.count > 2;
    for (slong i = 1; names && i < in->cells.count; i++) {
        names = wgf_cell_is_letter(wgf_reader_cell(in, i));
    }
    return names;
}

static bool starts_matrix(wgf_reader *in, slong index)
{
    const char *line = wgf_reader_content(in, index);
    if (strncasecmp(line, "P0", 2) != 0 && strncasecmp(line, "PO", 2) != 0) {
        return false;
    }
    wgf_reader_split(in, index, "");
    return names_columns(in);
}

bool wgf_is_transfac(wgf_reader *in)
{
    return wgf_reader_any_line(in, starts_matrix);
}

static void clear_record(transfac_record *record)
{
    wgf_free(record->accession);
    wgf_free(record->identifier);
    wgf_buffer_clear(&record->letters);
    wgf_raw_matrix_clear(&record->raw);
    *record = (transfac_record){0};
}

static wgf_status end_record(wgf_pattern_file *file, const wgf_reader *in, transfac_record *record)
{
    if (record->letters.length > 0 && record->raw.rows == 0) {
        return wgf_reader_fail(in, record->letters_line,
                               "no rows follow P0" WGF_REMEDY "add the matrix");
    }
    if (record->letters.length > 0) {
        const char *accession = record->accession != NULL ? record->accession : "";
        const char *identifier = record->identifier != NULL ? record->identifier : "";
        wgf_buffer name = {0};
        wgf_buffer_printf(&name, "%s %s", strcmp(accession, identifier) != 0 ? accession : "",
                          identifier);
        wgf_pattern_file_add(file, name.bytes, NULL, record->letters_line)->profile =
            wgf_raw_matrix_profile(&record->raw, record->letters.bytes, true);
        wgf_buffer_clear(&name);
    }
    clear_record(record);
    return WGF_OK;
}

static wgf_status add_row(transfac_record *record, const wgf_reader *in, slong index)
{
    const char *tag = wgf_reader_cell(in, 0);
    slong number = tag[strspn(tag, WGF_DIGITS)] == '\0' ? strtol(tag, NULL, 10) : WGF_NONE;
    if (record->letters.length == 0) {
        return wgf_reader_fail(in, index,
                               "a row comes before the letters of its columns" WGF_REMEDY
                               "add a line such as P0 A C G T");
    }
    if (number != record->next_number && !(record->raw.rows == 0 && number == 1)) {
        return wgf_reader_fail(in, index,
                               "row '%s' is out of order" WGF_REMEDY "number the rows without gaps",
                               wgf_excerpt_of(tag).text);
    }
    record->next_number = number + 1;
    bool has_consensus = wgf_cell_is_letter(wgf_reader_cell(in, in->cells.count - 1));
    return wgf_raw_matrix_add_row(&record->raw, in, 1, in->cells.count - has_consensus, index);
}

static wgf_status read_line(wgf_pattern_file *file, wgf_reader *in, transfac_record *record,
                            slong index)
{
    const char *tag = wgf_reader_split(in, index, "");
    if (wgf_starts_with(tag, "//")) {
        return end_record(file, in, record);
    }
    if (names_columns(in)) {
        if (record->letters.length > 0) {
            return wgf_reader_fail(
                in, index, "the record has a second matrix" WGF_REMEDY "end the first with //");
        }
        for (slong i = 1; i < in->cells.count; i++) {
            wgf_buffer_puts(&record->letters, wgf_reader_cell(in, i));
        }
        record->raw.columns = in->cells.count - 1;
        record->letters_line = index;
    } else if (strcasecmp(tag, "AC") == 0 || strcasecmp(tag, "ID") == 0 ||
               (strcasecmp(tag, "NA") == 0 && record->identifier == NULL)) {
        char **part = strcasecmp(tag, "AC") == 0 ? &record->accession : &record->identifier;
        wgf_free(*part);
        *part = wgf_fields_join(&in->cells, 1, in->cells.count);
    } else if (wgf_cell_is_numeric(tag) ||
               (strlen(tag) != 2 && in->cells.count > 3 && wgf_is_matrix_row(in, 0))) {
        return add_row(record, in, index);
    }
    return WGF_OK;
}

wgf_status wgf_read_transfac(wgf_pattern_file *file, wgf_reader *in)
{
    transfac_record record = {0};
    wgf_status status = WGF_OK;
    for (slong i = WGF_NONE; wgf_reader_advance(&i, &status, in);) {
        status = read_line(file, in, &record, i);
    }
    if (status == WGF_OK && record.raw.rows > 0 && wgf_cell_is_numeric(wgf_reader_cell(in, 0))) {
        wgf_note(in->ctx, "%s ends without //, so its last matrix may be cut short", in->name);
    }
    if (status == WGF_OK) {
        status = end_record(file, in, &record);
    }
    clear_record(&record);
    return status;
}
