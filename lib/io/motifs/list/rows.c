/* From the lines of a list to its rows, and from a row to its cells. */
#include "lib/io/motifs/list/list.h"

enum {
    MOST_LINES_IN_A_CELL = 20
};

static bool starts_comment(const wgf_reader *in, const char *line, char mark)
{
    line += strspn(line, " \t\"");
    return (mark == '#' ? wgf_is_hash_comment(line) : *line == mark) &&
           !wgf_reader_has_letter(in, mark);
}

static bool is_plain_row(wgf_reader *in, slong index)
{
    const char *line = wgf_reader_line(in, index);
    return *wgf_reader_content(in, index) != '\0' && !starts_comment(in, line, '#') &&
           !starts_comment(in, line, ';');
}

static bool is_row_of_semicolons(wgf_reader *in, slong index)
{
    return is_plain_row(in, index) && wgf_guess_separator(wgf_reader_line(in, index)) == ';';
}

static bool is_empty_row(const wgf_reader *in, slong index, bool semicolon_comments)
{
    const char *line = wgf_reader_line(in, index);
    const char *content = wgf_reader_content(in, index);
    if (*content == '\0') {
        return !wgf_reader_has_letter(in, ';') || strchr(line, ';') == NULL;
    }
    return starts_comment(in, content, '#') ||
           (wgf_starts_with(content, "//") && !wgf_reader_has_letter(in, '/')) ||
           (starts_comment(in, line, ';') &&
            (semicolon_comments || wgf_starts_with(line + strspn(line, " "), "; ")));
}

/* Whether a comment starts in mid-line: "primer #2" is a name, and "#x" after a tab a cell. */
static bool starts_late_comment(const char *text)
{
    if (text[0] == '\t') {
        return text[1] == '#' && strchr(" \t", text[2]) != NULL;
    }
    return text[0] == ' ' && wgf_is_hash_comment(text + 1) && !wgf_is_digit(text[2]);
}

/* The length of a line before its comment. */
static slong uncommented_length(const wgf_reader *in, const char *line)
{
    bool has_comments = strchr(line, '#') != NULL && !wgf_reader_has_letter(in, '#');
    slong length = 0;
    for (bool quoted = false; line[length] != '\0'; length++) {
        quoted ^= line[length] == '"';
        if (has_comments && !quoted && starts_late_comment(line + length)) {
            break;
        }
    }
    return length;
}

static bool has_open_quote(wgf_reader *in, const char *text)
{
    if (strchr(text, '"') == NULL) {
        return false;
    }
    wgf_fields_split(&in->cells, text, wgf_guess_separator(text));
    return in->cells.open;
}

/* A spreadsheet that took a whole line for one cell puts quotes around it. */
static void unquote_row(char *text)
{
    char *closing = *text == '"' ? strchr(text + 1, '"') : NULL;
    if (closing != NULL && closing[1 + strspn(closing + 1, " \t")] == '\0') {
        *closing = '\0';
        memmove(text, text + 1, (size_t)(closing - text));
    }
}

/* Appends the row that starts at `*index`, and moves that to its last line. */
static wgf_status add_row(wgf_list *list, slong *index)
{
    wgf_reader *in = list->in;
    slong first = *index;
    wgf_buffer text = {0};
    const char *line = wgf_reader_line(in, first);
    wgf_buffer_append(&text, line, uncommented_length(in, line));
    while (has_open_quote(in, text.bytes)) {
        if (++*index == in->count || *index - first == MOST_LINES_IN_A_CELL) {
            wgf_buffer_clear(&text);
            return wgf_reader_fail(in, first,
                                   "a quote is never closed" WGF_REMEDY "close or remove it");
        }
        wgf_buffer_printf(&text, " %s", wgf_reader_line(in, *index));
    }
    WGF_RESERVE(wgf_list_row, list->rows, list->capacity, list->count + 1);
    list->rows[list->count++] = (wgf_list_row){wgf_buffer_release(&text), first};
    unquote_row(list->rows[list->count - 1].text);
    return WGF_OK;
}

wgf_status wgf_list_read_rows(wgf_list *list)
{
    /* RSAT's comments start with a semicolon, but so do the rows of a table whose first cell is
     * empty. In such a table all rows do, or the others have semicolons too. */
    bool semicolon_comments = wgf_reader_any_line(list->in, is_plain_row) &&
                              !wgf_reader_any_line(list->in, is_row_of_semicolons);
    wgf_status status = WGF_OK;
    list->in->cells.nests = true;
    for (slong i = 0; i < list->in->count && wgf_reader_poll(&status, list->in); i++) {
        if (!is_empty_row(list->in, i, semicolon_comments)) {
            status = add_row(list, &i);
        }
    }
    return status;
}

/* In "TaqII GACCGA, CACCCA" the space after the comma does not start another column. */
static void split_at_spaces(wgf_fields *cells, const char *text)
{
    wgf_buffer closed = {0};
    bool quoted = false;
    for (; *text != '\0'; text++) {
        quoted ^= *text == '"';
        bool after_comma = closed.length > 0 && closed.bytes[closed.length - 1] == ',';
        if (quoted || *text != ' ' || !after_comma) {
            wgf_buffer_putc(&closed, *text);
        }
    }
    wgf_fields_split(cells, wgf_buffer_text(&closed), ' ');
    wgf_buffer_clear(&closed);
}

slong wgf_list_split(const wgf_list *list, slong row, char separator)
{
    wgf_fields *cells = &list->in->cells;
    if (separator == ' ') {
        split_at_spaces(cells, list->rows[row].text);
    } else {
        wgf_fields_split(cells, list->rows[row].text, separator);
    }
    return wgf_fields_width(cells);
}

slong wgf_list_motif_column(const wgf_list *list)
{
    const wgf_list_layout *layout = &list->layout;
    slong count = list->in->cells.count;
    bool lone = count == 1 && !layout->by_header;
    return lone || layout->motif == WGF_LAST_COLUMN ? FLINT_MAX(count - 1, 0) : layout->motif;
}
