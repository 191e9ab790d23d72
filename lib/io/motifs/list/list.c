#include "lib/io/motifs/list/list.h"

#include <string.h>

enum {
    TELLING_LENGTH = 3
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
        motif > 0 ? wgf_join_cells(cells, 0, motif) : wgf_join_cells(cells, 1, cells->count);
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
    const wgf_layout *layout = &list->layout;
    slong name = layout->name != WGF_NONE ? layout->name : motif == 0;
    for (slong i = layout->headings; i < in->cells.count; i++) {
        const char *cell = wgf_field(&in->cells, i);
        if (i == motif || i == name || wgf_list_likeness(list, cell) != WGF_LIKE) {
            continue;
        }
        if (strlen(cell) >= FLINT_MIN(strlen(wgf_field(&in->cells, motif)), TELLING_LENGTH)) {
            return wgf_reader_fail(
                in, list->rows[row].index,
                "both '%s' and '%s' could be the motif; give one a line, join them with '|', or "
                "name the columns in a header such as name, motif",
                wgf_excerpt_of(wgf_field(&in->cells, FLINT_MIN(i, motif))).text,
                wgf_excerpt_of(wgf_field(&in->cells, FLINT_MAX(i, motif))).text);
        }
    }
    return WGF_OK;
}

static wgf_status read_row(const wgf_list *list, slong row)
{
    wgf_reader *in = list->in;
    wgf_list_cut(list, row, list->layout.separator);
    slong column = wgf_list_motif_column(list, &list->layout);
    char *motif = wgf_list_motif(list, wgf_field(&in->cells, column));
    char *name = name_of_row(list, column);
    wgf_entry *entry = wgf_reader_add(in, wgf_trim(name), motif, list->rows[row].index);
    wgf_free(motif);
    wgf_free(name);
    if (*entry->text == '\0') {
        return wgf_reader_fail(in, list->rows[row].index,
                               "'%s' has no motif in column %ld; add one or remove the line",
                               wgf_excerpt_of(wgf_trim(list->rows[row].text)).text, column + 1);
    }
    if (column > 0 && strcmp(wgf_field(&in->cells, column - 1), "3'") == 0 &&
        strcmp(wgf_field(&in->cells, column + 1), "5'") == 0) {
        return wgf_reader_fail(in, list->rows[row].index,
                               "the motif runs from 3' to 5'; write it from 5' to 3'");
    }
    return in->format == WGF_PATTERN_FORMAT_AUTO ? check_other_cells(list, row, column) : WGF_OK;
}

/* Titles show only against a layout, which they may in turn have swayed. */
static void find_shape(wgf_list *list)
{
    wgf_list_find_header(list);
    wgf_list_find_layout(list);
    slong first = list->first;
    wgf_list_skip_titles(list);
    if (list->first > first) {
        wgf_list_find_layout(list);
    }
}

wgf_status wgf_read_list(wgf_reader *in)
{
    wgf_list list = {.in = in, .header = WGF_NONE, .layout = {.name = WGF_NONE}};
    wgf_status status = wgf_list_gather(&list);
    if (status == WGF_OK && in->format != WGF_PATTERN_FORMAT_LINES) {
        find_shape(&list);
    }
    for (slong row = list.first; status == WGF_OK && row < list.count; row++) {
        status = read_row(&list, row);
        if (status == WGF_OK && in->format == WGF_PATTERN_FORMAT_AUTO) {
            wgf_list_note_doubt(&list, &in->file->entries[in->file->count - 1]);
        }
    }
    for (slong row = 0; row < list.count; row++) {
        wgf_free(list.rows[row].text);
    }
    wgf_free(list.rows);
    return status;
}
