/* Reading a list: its rows, then their layout, then a name and a motif from each row. */
#include "lib/io/motifs/list/list.h"

enum {
    SHORTEST_SECOND_MOTIF = 3 /* a shorter cell is a motif by chance */
};

/* The name in "chi=GCTGGTGG", or else in the cells beside the motif. */
static char *name_of_row(const wgf_list *list, slong motif)
{
    const wgf_fields *cells = &list->in->cells;
    const char *cell = wgf_field(cells, motif);
    if (wgf_list_name_length(list, cell) > 0) {
        return wgf_copy_span(cell, (slong)wgf_list_name_length(list, cell));
    }
    if (list->layout.name != WGF_NONE && cells->count > 1) {
        return wgf_copy_text(wgf_field(cells, list->layout.name));
    }
    if (list->layout.separator != ' ' || list->layout.by_header) {
        return wgf_copy_text("");
    }
    char *name =
        motif > 0 ? wgf_fields_join(cells, 0, motif) : wgf_fields_join(cells, 1, cells->count);
    size_t length = strlen(name);
    if (length > 1 && name[length - 1] == ':') {
        name[length - 1] = '\0';
    }
    return name;
}

/* A cell that is neither the motif nor its name is dropped only if it is no motif, or if the header
 * has named it. */
static wgf_status check_other_cells(const wgf_list *list, slong row, slong motif)
{
    wgf_reader *in = list->in;
    const wgf_list_layout *layout = &list->layout;
    slong name = layout->name != WGF_NONE ? layout->name : motif == 0;
    for (slong i = layout->headings; i < in->cells.count; i++) {
        const char *cell = wgf_reader_cell(in, i);
        if (i != motif && i != name && wgf_list_plausibility(list, cell) == WGF_CLEAR_MOTIF &&
            strlen(cell) >= FLINT_MIN(strlen(wgf_reader_cell(in, motif)), SHORTEST_SECOND_MOTIF)) {
            return wgf_reader_fail(in, list->rows[row].index,
                                   "both '%s' and '%s' could be the motif" WGF_REMEDY
                                   "give one a line, join them with '|', or name the columns in a "
                                   "header such as name, motif",
                                   wgf_excerpt_of(wgf_reader_cell(in, FLINT_MIN(i, motif))).text,
                                   wgf_excerpt_of(wgf_reader_cell(in, FLINT_MAX(i, motif))).text);
        }
    }
    return WGF_OK;
}

static wgf_status read_row(wgf_pattern_file *file, wgf_list *list, slong row)
{
    wgf_reader *in = list->in;
    wgf_list_split(list, row, list->layout.separator);
    slong column = wgf_list_motif_column(list);
    char *motif = wgf_list_motif(list, wgf_reader_cell(in, column));
    char *name = name_of_row(list, column);
    wgf_pattern_entry *entry = wgf_pattern_file_add(file, name, motif, list->rows[row].index);
    wgf_free(motif);
    wgf_free(name);
    if (*entry->text == '\0') {
        return wgf_reader_fail(in, list->rows[row].index,
                               "'%s' has no motif in column %ld" WGF_REMEDY
                               "add one or remove the line",
                               wgf_excerpt_of(wgf_trim(list->rows[row].text)).text, column + 1);
    }
    if (column > 0 && strcmp(wgf_reader_cell(in, column - 1), "3'") == 0 &&
        strcmp(wgf_reader_cell(in, column + 1), "5'") == 0) {
        return wgf_reader_fail(in, list->rows[row].index,
                               "the motif runs from 3' to 5'" WGF_REMEDY "write it from 5' to 3'");
    }
    bool guessed = list->format == WGF_PATTERN_FORMAT_AUTO;
    wgf_status status = guessed ? check_other_cells(list, row, column) : WGF_OK;
    if (guessed && status == WGF_OK) {
        wgf_list_warn(list, entry);
    }
    return status;
}

/* Titles are recognised by not fitting the layout, but they also distort it, so it is found again
 * without them. */
static wgf_status find_table(wgf_list *list)
{
    wgf_list_find_header(list);
    slong first = list->first;
    wgf_status status = wgf_list_find_layout(list);
    if (status == WGF_OK) {
        wgf_list_skip_titles(list);
    }
    return list->first > first ? wgf_list_find_layout(list) : status;
}

wgf_status wgf_read_list(wgf_pattern_file *file, wgf_reader *in)
{
    wgf_list list = {
        .in = in, .format = file->format, .header = WGF_NONE, .layout = {.name = WGF_NONE}};
    wgf_status status = wgf_list_read_rows(&list);
    if (status == WGF_OK && list.format != WGF_PATTERN_FORMAT_LINES) {
        status = find_table(&list);
    }
    for (slong row = list.first; row < list.count && wgf_reader_poll(&status, in); row++) {
        status = read_row(file, &list, row);
    }
    for (slong row = 0; row < list.count; row++) {
        wgf_free(list.rows[row].text);
    }
    wgf_free(list.rows);
    return status;
}
