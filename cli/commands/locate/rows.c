#include "cli/commands/locate/rows.h"

#include <string.h>

#include "cli/output/json.h"
#include "cli/output/table.h"
#include "lib/model/alphabet/alphabet_internal.h"

enum {
    NUMBER_COLUMN = 10,
    SCORE_COLUMN = 7
};

void wgf_put_site_field(wgf_buffer *field, const char *text, wgf_format format)
{
    static const char plain_in_gff[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
                                       "0123456789.:^*$@!+_?-|";
    if (format == WGF_FORMAT_JSON) {
        wgf_buffer_puts(field, text);
        return;
    }
    for (; format == WGF_FORMAT_GFF && *text != '\0'; text++) {
        if (strchr(plain_in_gff, *text) != NULL) {
            wgf_buffer_putc(field, *text);
        } else {
            wgf_buffer_printf(field, "%%%02X", (uint8_t)*text);
        }
    }
    slong start = field->length;
    wgf_output part = {.pending = *field};
    if (wgf_format_is(format, WGF_TABLE_FORMATS)) {
        wgf_write_field(&part, text, WGF_COLUMN_TEXT, format);
    } else {
        wgf_write_visible(&part, text);
    }
    *field = part.pending;
    for (slong i = start; format == WGF_FORMAT_BED && i < field->length; i++) {
        field->bytes[i] = (char)(field->bytes[i] == ' ' ? '_' : field->bytes[i]);
    }
}

/* Appends a cell of text with its padding, and the two spaces between columns. */
static void put_padded(wgf_buffer *line, const char *text, slong width, wgf_column_kind kind)
{
    slong size = 0;
    for (; text[size] != '\0'; size++) {
        width -= ((uint8_t)text[size] & 0xC0) != 0x80; /* a byte that starts a character */
    }
    slong padding = FLINT_MAX(width, 0);
    slong end = line->length + size + padding + 2;
    if (end >= line->capacity) {
        WGF_RESERVE(char, line->bytes, line->capacity, end + 1);
    }
    char *cell = line->bytes + line->length;
    memset(cell, ' ', (size_t)(end - line->length));
    memcpy(cell + (kind == WGF_COLUMN_NUMBER ? padding : 0), text, (size_t)size);
    line->bytes[line->length = end] = '\0';
}

static const char *const headings[WGF_CELLS_A_SITE] = {"record", "start", "end",   "strand",
                                                       "name",   "match", "score", "p_value"};

static void put_text_row(wgf_buffer *line, const wgf_site_layout *layout,
                         const char *const cells[WGF_CELLS_A_SITE], slong record_width)
{
    const slong widths[WGF_CELLS_A_SITE] = {
        record_width,       NUMBER_COLUMN,       NUMBER_COLUMN, (slong)strlen("strand"),
        layout->name_width, layout->match_width, SCORE_COLUMN};
    for (wgf_site_cell i = 0; i < (layout->has_scores ? WGF_CELLS_A_SITE : WGF_CELL_SCORE); i++) {
        bool is_number = i == WGF_CELL_START || i == WGF_CELL_END || i == WGF_CELL_SCORE;
        put_padded(line, cells[i], widths[i], is_number ? WGF_COLUMN_NUMBER : WGF_COLUMN_TEXT);
    }
    slong length = line->length;
    while (line->bytes[length - 1] == ' ') {
        length--;
    }
    wgf_buffer_truncate(line, length);
}

static void put_joined(wgf_buffer *line, const char *const *cells, slong count, char separator)
{
    slong length = line->length;
    for (slong i = 0; i < count; i++) {
        slong size = (slong)strlen(cells[i]);
        if (length + size + 1 > line->capacity) {
            WGF_RESERVE(char, line->bytes, line->capacity, length + size + 1);
        }
        memcpy(line->bytes + length, cells[i], (size_t)size);
        length += size;
        line->bytes[length++] = separator;
    }
    line->length = length - 1;
    line->bytes[line->length] = '\0';
}

static const char *or_else(const char *cell, const char *missing)
{
    return cell[0] != '\0' ? cell : missing;
}

/* The features are terms of the Sequence Ontology. */
static void put_gff_row(wgf_buffer *line, const char *const cells[WGF_CELLS_A_SITE],
                        const wgf_alphabet *alphabet)
{
    const char *feature = wgf_alphabet_is_nucleic(alphabet)        ? "nucleotide_motif"
                          : alphabet->kind == WGF_ALPHABET_PROTEIN ? "polypeptide_motif"
                                                                   : "sequence_motif";
    const char *const fields[] = {cells[WGF_CELL_RECORD],
                                  "wordgf",
                                  feature,
                                  cells[WGF_CELL_START],
                                  cells[WGF_CELL_END],
                                  or_else(cells[WGF_CELL_SCORE], "."),
                                  cells[WGF_CELL_STRAND],
                                  ".",
                                  "Name="};
    put_joined(line, fields, WGF_LENGTH(fields), '\t');
    wgf_buffer_puts(line, cells[WGF_CELL_NAME]);
    wgf_buffer_puts(line, ";match=");
    wgf_buffer_puts(line, cells[WGF_CELL_MATCH]);
    wgf_buffer_puts(line, cells[WGF_CELL_P_VALUE][0] != '\0' ? ";p_value=" : "");
    wgf_buffer_puts(line, cells[WGF_CELL_P_VALUE]);
}

void wgf_put_site_row(wgf_buffer *line, const wgf_site_layout *layout,
                      const char *const cells[WGF_CELLS_A_SITE], slong record_width)
{
    wgf_format format = layout->format;
    if (format == WGF_FORMAT_TEXT) {
        put_text_row(line, layout, cells, record_width);
    } else if (format == WGF_FORMAT_GFF) {
        put_gff_row(line, cells, layout->alphabet);
    } else if (format == WGF_FORMAT_BED) {
        const char *const fields[] = {cells[WGF_CELL_RECORD],
                                      cells[WGF_CELL_START],
                                      cells[WGF_CELL_END],
                                      cells[WGF_CELL_NAME],
                                      or_else(cells[WGF_CELL_SCORE], "0"),
                                      cells[WGF_CELL_STRAND],
                                      or_else(cells[WGF_CELL_P_VALUE], ".")};
        put_joined(line, fields, WGF_LENGTH(fields) - !layout->has_scores, '\t');
    } else {
        put_joined(line, cells, WGF_CELLS_A_SITE, *wgf_field_separator(format));
    }
    wgf_buffer_putc(line, '\n');
}

void wgf_write_json_site(wgf_output *out, const char *const cells[WGF_CELLS_A_SITE],
                         const char *radius)
{
    wgf_json_open(out, NULL, WGF_EVENT_OBJECT);
    for (wgf_site_cell i = 0;
         i < (cells[WGF_CELL_SCORE][0] != '\0' ? WGF_CELL_P_VALUE : WGF_CELL_SCORE); i++) {
        bool is_number = i == WGF_CELL_START || i == WGF_CELL_END || i == WGF_CELL_SCORE;
        wgf_json_scalar(out, (wgf_event){is_number ? WGF_EVENT_NUMBER : WGF_EVENT_STRING,
                                         headings[i], .text = cells[i]});
    }
    if (cells[WGF_CELL_SCORE][0] != '\0') {
        wgf_json_open(out, headings[WGF_CELL_P_VALUE], WGF_EVENT_BALL);
        wgf_json_string(out, "mid", cells[WGF_CELL_P_VALUE]);
        wgf_json_string(out, "rad", radius);
        wgf_json_close(out);
    }
    wgf_json_close(out);
}

void wgf_put_site_headings(wgf_buffer *line, const wgf_site_layout *layout, slong record_width)
{
    wgf_put_site_row(line, layout, headings, record_width);
}
