/* The layout of a list. Its rows are split at each possible separator, and the column that is most
 * plausible as motifs is kept, unless a header names one. */
#include "lib/io/motifs/list/list.h"

enum {
    MOST_COLUMNS = 64,
    LAST_CELLS = MOST_COLUMNS /* the index of the statistics of WGF_LAST_COLUMN */
};

typedef struct {
    slong plausibility; /* summed over the cells */
    slong bytes;
    slong filled;
    slong numbers;
    slong motifs; /* cells that are plainly motifs */
    slong words;  /* cells that are plainly names */
    slong faults; /* cells that are no motifs at all */
} column_statistics;

/* What the columns hold when the rows are split at one separator. */
typedef struct {
    char separator;
    slong width;
    slong split_rows;
    slong unsplit;    /* the summed plausibility of the rows that have no separator */
    slong straddling; /* cells such as "box,TATA", whose comma is a separator and no union */
    column_statistics columns[MOST_COLUMNS + 1];
} table_statistics;

static void count_cell(column_statistics *totals, const wgf_list *list, const char *cell)
{
    wgf_plausibility plausibility = wgf_list_plausibility(list, cell);
    totals->plausibility += plausibility;
    totals->bytes += (slong)strlen(cell);
    totals->filled += *cell != '\0';
    totals->numbers += wgf_cell_is_numeric(cell);
    totals->motifs += plausibility == WGF_CLEAR_MOTIF;
    totals->words += plausibility <= WGF_CHANCE_MOTIF;
    totals->faults += plausibility == WGF_NO_MOTIF || plausibility == WGF_MISTYPED_MOTIF;
}

static wgf_status count_columns(table_statistics *result, const wgf_list *list, char separator)
{
    const wgf_fields *cells = &list->in->cells;
    *result = (table_statistics){.separator = separator};
    wgf_status status = WGF_OK;
    for (slong row = list->first; row < list->count && wgf_reader_poll(&status, list->in); row++) {
        slong count = FLINT_MIN(wgf_list_split(list, row, separator), MOST_COLUMNS);
        if (cells->count == 1) {
            result->unsplit += wgf_list_plausibility(list, wgf_field(cells, 0));
            continue;
        }
        result->split_rows++;
        result->width = FLINT_MAX(result->width, count);
        for (slong i = 0; i < count; i++) {
            const char *cell = wgf_field(cells, i);
            count_cell(&result->columns[i], list, cell);
            result->straddling += separator == ' ' && wgf_has_separator(cell, ',') &&
                                  wgf_list_plausibility(list, cell) < WGF_MOTIF_OR_NAME;
        }
        if (separator == ' ') {
            count_cell(&result->columns[LAST_CELLS], list, wgf_field(cells, cells->count - 1));
        }
    }
    return status;
}

/* Of two equally plausible columns the later wins, since names usually come first. But the longer
 * wins over DNA and RNA, where a name that spells a motif, such as TATA, is short; and among
 * numbers, where the other column numbers or counts the words. */
static bool beats(const column_statistics *later, const column_statistics *earlier,
                  const wgf_reader *in)
{
    if (later->plausibility != earlier->plausibility) {
        return later->plausibility > earlier->plausibility;
    }
    bool numbers = later->numbers == later->filled && earlier->numbers == earlier->filled;
    return !(numbers || wgf_reader_is_nucleic(in)) || later->bytes >= earlier->bytes;
}

static slong best_column(const table_statistics *table, const wgf_list *list)
{
    const column_statistics *columns = table->columns;
    slong best = 0;
    while (best + 1 < table->width && columns[best].filled == 0) {
        best++;
    }
    if (list->format == WGF_PATTERN_FORMAT_MOTIF_NAME) {
        return best;
    }
    if (list->format == WGF_PATTERN_FORMAT_NAME_MOTIF) {
        return table->separator == ' ' ? LAST_CELLS : FLINT_MIN(best + 1, MOST_COLUMNS - 1);
    }
    for (slong i = best + 1; i < table->width; i++) {
        best = beats(&columns[i], &columns[best], list->in) ? i : best;
    }
    /* Longer last cells show that names of several words have shifted the motifs. */
    bool ragged = best > 0 && columns[LAST_CELLS].bytes > columns[best].bytes;
    return columns[LAST_CELLS].plausibility + ragged > columns[best].plausibility ? LAST_CELLS
                                                                                  : best;
}

/* The summed plausibility of the motifs that a separator gives. */
static slong table_score(const table_statistics *table, const wgf_list *list)
{
    slong best = best_column(table, list);
    /* "aa,ab" and then "aa,ac" are unions with a typo, not motifs with names. */
    if (table->separator == ',' && best == 0 && list->format == WGF_PATTERN_FORMAT_AUTO &&
        table->columns[1].words == 0 && 2 * table->columns[1].motifs >= table->split_rows) {
        return 0;
    }
    return table->unsplit + table->columns[best].plausibility - table->straddling;
}

static bool any_row_has(const wgf_list *list, char separator)
{
    for (slong row = list->first; row < list->count; row++) {
        if (strchr(list->rows[row].text, separator) != NULL) {
            return separator == ',' || !wgf_reader_has_letter(list->in, separator);
        }
    }
    return false;
}

/* Tabs and semicolons, unlike spaces and commas, are no part of a motif or a title. */
static bool has_strong_separator(const table_statistics *table)
{
    return (table->separator == '\t' || table->separator == ';') && table->width > 1;
}

/* With such a separator on every row, a space inside a motif is a typo to be reported. */
static bool is_clearly_separated(const table_statistics *table, const wgf_list *list)
{
    return has_strong_separator(table) && table->split_rows == list->count - list->first &&
           2 * table->columns[best_column(table, list)].motifs >= table->split_rows;
}

/* Of equal readings the first is kept, so a row that is one motif as it stands is not split. */
static wgf_status choose_separator(table_statistics *best, const wgf_list *list)
{
    /* The separator of the header is taken, if the rows use it. */
    char fixed = wgf_guess_separator(list->header != WGF_NONE ? list->rows[list->header].text : "");
    fixed = fixed != ' ' && any_row_has(list, fixed) ? fixed : '\0';
    wgf_status status = count_columns(best, list, fixed);
    slong most = list->format == WGF_PATTERN_FORMAT_AUTO ? table_score(best, list) : -1;
    for (const char *separator = "\t; ,";
         fixed == '\0' && *separator != '\0' && wgf_reader_poll(&status, list->in); separator++) {
        if (!any_row_has(list, *separator) ||
            (*separator == ' ' && is_clearly_separated(best, list))) {
            continue;
        }
        table_statistics other;
        status = count_columns(&other, list, *separator);
        bool has_tabs = *separator == '\t' && has_strong_separator(&other);
        if (other.split_rows > 0 && (has_tabs || table_score(&other, list) > most)) {
            *best = other;
            /* Spaces must find more than a word of a title to displace tabs or semicolons. */
            most = table_score(best, list) + (has_strong_separator(best) ? WGF_MOTIF_OR_NAME : 0);
        }
    }
    return status;
}

/* The first column beside that of the motifs that can name them, or WGF_NONE. Row numbers serve
 * only if there are no other names. */
static slong name_column(const table_statistics *table, slong motif)
{
    slong numbered = WGF_NONE;
    for (slong i = 0; i < table->width && table->separator != ' '; i++) {
        const column_statistics *names = &table->columns[i];
        if (i != motif && names->numbers < names->filled) {
            return numbered != WGF_NONE && numbered < motif && i > motif ? numbered : i;
        }
        numbered = numbered == WGF_NONE && i != motif && names->filled > 0 ? i : numbered;
    }
    return numbered;
}

/* The most plausible column, other than `except`, with a heading of motifs; or WGF_NONE. */
static slong headed_motifs(const table_statistics *table, const wgf_fields *header, slong except)
{
    slong best = WGF_NONE;
    for (slong i = 0; i < FLINT_MIN(header->count, MOST_COLUMNS); i++) {
        const column_statistics *candidate = &table->columns[i];
        if (i != except && wgf_heading_of(wgf_field(header, i)) == WGF_MOTIF_HEADING &&
            candidate->filled > 0 && 2 * candidate->faults <= candidate->filled &&
            (best == WGF_NONE || candidate->plausibility > table->columns[best].plausibility)) {
            best = i;
        }
    }
    return best;
}

/* The column of names: of those headed as such, the first that is not all numbers, or else the
 * first. Without such a heading it is name_column, unless that holds counts or scores. */
static slong headed_names(const table_statistics *table, const wgf_fields *header, slong motif)
{
    slong numbered = WGF_NONE;
    for (slong i = 0; i < FLINT_MIN(header->count, MOST_COLUMNS); i++) {
        if (wgf_heading_of(wgf_field(header, i)) != WGF_NAME_HEADING) {
            continue;
        }
        if (table->columns[i].numbers < table->columns[i].filled) {
            return i;
        }
        numbered = numbered == WGF_NONE ? i : numbered;
    }
    if (numbered != WGF_NONE) {
        return numbered;
    }
    slong other = name_column(table, motif);
    bool measures = other != WGF_NONE && table->columns[other].numbers > 0 &&
                    wgf_heading_of(wgf_field(header, other)) == WGF_OTHER_HEADING;
    return measures ? WGF_NONE : other;
}

/* Spaces may also stand inside a name or a heading, as in "Motif name". So every row must have a
 * word for each heading, and no heading of motifs may stand over names. */
static bool fits_spaces(const table_statistics *table, const wgf_list *list, slong headings,
                        slong motif)
{
    bool fits = list->plain_header && headings == table->width &&
                table->columns[headings - 1].filled == table->split_rows;
    for (slong i = 0; fits && i < headings; i++) {
        fits = i == motif || wgf_heading_of(wgf_reader_cell(list->in, i)) != WGF_MOTIF_HEADING ||
               table->columns[i].words + table->columns[i].faults == 0;
    }
    return fits;
}

/* Lets the header choose the columns, if it fits the rows and has a heading of motifs. */
static void follow_header(wgf_list_layout *layout, const table_statistics *table,
                          const wgf_list *list)
{
    const wgf_fields *header = &list->in->cells;
    slong headings = FLINT_MIN(wgf_list_split(list, list->header, table->separator), MOST_COLUMNS);
    slong motif = headed_motifs(table, header, WGF_NONE);
    /* R leaves out the heading of its row names. */
    if (motif == WGF_NONE || headings < table->width ||
        (table->separator == ' ' && !fits_spaces(table, list, headings, motif))) {
        return;
    }
    slong other = headed_motifs(table, header, motif);
    layout->motif = motif;
    layout->name = headed_names(table, header, motif);
    bool has_other = other != WGF_NONE && table->columns[other].motifs > 0 && other != layout->name;
    layout->other_motifs = has_other ? other : WGF_NONE;
    layout->headings = headings;
    layout->by_header = true;
}

wgf_status wgf_list_find_layout(wgf_list *list)
{
    wgf_list_layout *layout = &list->layout;
    table_statistics table;
    wgf_status status = choose_separator(&table, list);
    if (status != WGF_OK) {
        return status;
    }
    slong best = best_column(&table, list);
    *layout = (wgf_list_layout){.separator = table.separator,
                                .motif = best == LAST_CELLS ? WGF_LAST_COLUMN : best,
                                .name = name_column(&table, best),
                                .other_motifs = WGF_NONE,
                                .split_rows = table.split_rows};
    for (slong i = 0; i < table.width && best != LAST_CELLS; i++) {
        layout->is_ambiguous |=
            i != best && table.columns[i].filled > 0 && table.columns[i].faults == 0;
    }
    if (list->header != WGF_NONE && table.split_rows > 0 &&
        list->format == WGF_PATTERN_FORMAT_AUTO) {
        follow_header(layout, &table, list);
    }
    return WGF_OK;
}
