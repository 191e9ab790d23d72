#include "lib/io/motifs/raw_matrix.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef struct {
    char *accession;
    char *identifier;
    wgf_buffer letters;
    slong letters_line;
    slong next_number;
    wgf_grid grid;
} record;

static bool names_columns(const wgf_reader *in)
{
    const char *tag = wgf_field(&in->cells, 0);
    return (strcasecmp(tag, "P0") == 0 || strcasecmp(tag, "PO") == 0) &&
           wgf_cells_are_letters(NULL, in, 1);
}

bool wgf_is_transfac(wgf_reader *in)
{
    for (slong i = 0; i < in->document.count; i++) {
        const char *line = wgf_document_content(&in->document, i);
        if (strncasecmp(line, "P0", 2) != 0 && strncasecmp(line, "PO", 2) != 0) {
            continue;
        }
        wgf_reader_cut(in, i, "");
        if (names_columns(in)) {
            return true;
        }
    }
    return false;
}

static void clear_record(record *entry)
{
    wgf_free(entry->accession);
    wgf_free(entry->identifier);
    wgf_buffer_clear(&entry->letters);
    wgf_grid_clear(&entry->grid);
    *entry = (record){0};
}

static wgf_status end_record(wgf_reader *in, record *entry)
{
    if (entry->letters.length > 0 && entry->grid.rows == 0) {
        return wgf_reader_fail(in, entry->letters_line, "no rows follow P0; add the matrix");
    }
    if (entry->letters.length > 0) {
        const char *accession = entry->accession != NULL ? entry->accession : "";
        const char *identifier = entry->identifier != NULL ? entry->identifier : "";
        wgf_buffer name = {0};
        wgf_buffer_printf(&name, "%s %s", strcmp(accession, identifier) != 0 ? accession : "",
                          identifier);
        wgf_reader_add(in, wgf_trim(name.bytes), NULL, entry->letters_line)->profile =
            wgf_grid_profile(&entry->grid, entry->letters.bytes, true);
        wgf_buffer_clear(&name);
    }
    clear_record(entry);
    return WGF_OK;
}

static wgf_status add_row(wgf_reader *in, record *entry, slong index)
{
    const char *tag = wgf_field(&in->cells, 0);
    slong number = tag[strspn(tag, "0123456789")] == '\0' ? strtol(tag, NULL, 10) : WGF_NONE;
    if (entry->letters.length == 0) {
        return wgf_reader_fail(in, index,
                               "a row comes before the letters of its columns; add a "
                               "line such as P0 A C G T");
    }
    if (number != entry->next_number && !(entry->grid.rows == 0 && number == 1)) {
        return wgf_reader_fail(in, index, "row '%s' is out of order; number the rows without gaps",
                               wgf_excerpt_of(tag).text);
    }
    entry->next_number = number + 1;
    const char *last = wgf_field(&in->cells, in->cells.count - 1);
    bool has_consensus = wgf_utf8_length(last) == 1 && !wgf_looks_numeric(last);
    return wgf_grid_add_row(&entry->grid, in, 1, in->cells.count - has_consensus, index);
}

static wgf_status read_line(wgf_reader *in, record *entry, slong index)
{
    const char *tag = wgf_reader_cut(in, index, "");
    if (wgf_starts_with(tag, "//")) {
        return end_record(in, entry);
    }
    if (names_columns(in) && entry->letters.length > 0) {
        return wgf_reader_fail(in, index, "the record has a second matrix; end the first with //");
    }
    if (names_columns(in)) {
        wgf_cells_are_letters(&entry->letters, in, 1);
        entry->grid.columns = in->cells.count - 1;
        entry->letters_line = index;
    } else if (strcasecmp(tag, "AC") == 0 || strcasecmp(tag, "ID") == 0 ||
               (strcasecmp(tag, "NA") == 0 && entry->identifier == NULL)) {
        char **part = strcasecmp(tag, "AC") == 0 ? &entry->accession : &entry->identifier;
        wgf_free(*part);
        *part = wgf_join_cells(&in->cells, 1, in->cells.count);
    } else if (wgf_looks_numeric(tag) ||
               (strlen(tag) != 2 && in->cells.count > 3 && wgf_cells_are_row(in, 0))) {
        return add_row(in, entry, index);
    }
    return WGF_OK;
}

wgf_status wgf_read_transfac(wgf_reader *in)
{
    record entry = {0};
    wgf_status status = WGF_OK;
    for (slong i = wgf_document_skip(&in->document, 0); status == WGF_OK && i < in->document.count;
         i = wgf_reader_next(in, i)) {
        status = read_line(in, &entry, i);
    }
    if (status == WGF_OK && entry.grid.rows > 0 && wgf_looks_numeric(wgf_field(&in->cells, 0))) {
        wgf_note(in->ctx, "%s ends without //, so its last matrix may be cut short",
                 in->document.name);
    }
    if (status == WGF_OK) {
        status = end_record(in, &entry);
    }
    clear_record(&entry);
    return status;
}
