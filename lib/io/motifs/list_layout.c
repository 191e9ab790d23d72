/* Tries each separator and each column, and keeps the column that is most like motifs. */
#include "lib/io/motifs/list.h"

#include <string.h>

enum {
    MOST_COLUMNS = 64,
    LAST = MOST_COLUMNS /* the place of WGF_LAST_COLUMN among the columns */
};

typedef struct {
    slong likeness;
    slong bytes;
    slong filled;
    slong numbers;
    slong motifs; /* cells that are plainly motifs */
    slong words;  /* cells that are plainly names */
    slong faults; /* cells that are no motifs at all */
} column;

typedef struct {
    char separator;
    slong width;
    slong cut_rows;
    slong lone;       /* the likeness of the rows that have no separator */
    slong straddling; /* cells such as "box,TATA", in which a comma is no union */
    column columns[MOST_COLUMNS + 1];
} table;

static void count_cell(column *totals, const wgf_list *list, const char *cell)
{
    wgf_likeness likeness = wgf_list_likeness(list, cell);
    totals->likeness += likeness;
    totals->bytes += (slong)strlen(cell);
    totals->filled += *cell != '\0';
    totals->numbers += wgf_looks_numeric(cell);
    totals->motifs += likeness == WGF_LIKE;
    totals->words += likeness <= WGF_WORDY;
    totals->faults += likeness == WGF_UNLIKE || likeness == WGF_NEAR;
}

static void survey(table *result, const wgf_list *list, char separator)
{
    const wgf_fields *cells = &list->in->cells;
    *result = (table){.separator = separator};
    for (slong row = list->first; row < list->count; row++) {
        slong count = FLINT_MIN(wgf_list_cut(list, row, separator), MOST_COLUMNS);
        if (cells->count == 1) {
            result->lone += wgf_list_likeness(list, wgf_field(cells, 0));
            continue;
        }
        result->cut_rows++;
        result->width = FLINT_MAX(result->width, count);
        for (slong i = 0; i < count; i++) {
            const char *cell = wgf_field(cells, i);
            count_cell(&result->columns[i], list, cell);
            result->straddling += separator == ' ' && wgf_has_separator(cell, ',') &&
                                  wgf_list_likeness(list, cell) < WGF_VAGUE;
        }
        if (separator == ' ') {
            count_cell(&result->columns[LAST], list, wgf_field(cells, cells->count - 1));
        }
    }
}

/* Among columns equally like motifs the later wins, since names usually come first; but over DNA
 * and RNA the longer, since a name that spells a motif, such as TATA, is short. */
static bool beats(const column *later, const column *earlier, const wgf_alphabet *alphabet)
{
    if (later->likeness != earlier->likeness) {
        return later->likeness > earlier->likeness;
    }
    return alphabet == NULL || !wgf_alphabet_is_nucleic(alphabet) || later->bytes >= earlier->bytes;
}

static slong best_column(const table *found, const wgf_list *list)
{
    const column *columns = found->columns;
    slong best = 0;
    while (best + 1 < found->width && columns[best].filled == 0) {
        best++;
    }
    if (list->in->format == WGF_FORMAT_MOTIF_NAME) {
        return best;
    }
    if (list->in->format == WGF_FORMAT_NAME_MOTIF) {
        return found->separator == ' ' ? LAST : best + 1 < MOST_COLUMNS ? best + 1 : best;
    }
    for (slong i = best + 1; i < found->width; i++) {
        best = beats(&columns[i], &columns[best], list->in->alphabet) ? i : best;
    }
    bool ragged = best > 0 && columns[LAST].bytes > columns[best].bytes;
    return columns[LAST].likeness + ragged > columns[best].likeness ? LAST : best;
}

static slong merit(const table *found, const wgf_list *list)
{
    slong best = best_column(found, list);
    /* "aa,ab" and then "aa,ac" are unions with a slip, not motifs with names. */
    if (found->separator == ',' && best == 0 && list->in->format == WGF_FORMAT_ANY &&
        found->columns[1].words == 0 && 2 * found->columns[1].motifs >= found->cut_rows) {
        return 0;
    }
    return found->lone + found->columns[best].likeness - found->straddling;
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

/* The separator of the header, if it has one and the rows use it. */
static char header_separator(const wgf_list *list)
{
    if (list->header == WGF_NONE) {
        return '\0';
    }
    char separator = wgf_guess_separator(list->rows[list->header].text);
    return separator != ' ' && any_row_has(list, separator) ? separator : '\0';
}

/* Of equal readings the first is kept, so a row that is one motif as it stands is not cut. */
static void choose_table(table *best, const wgf_list *list)
{
    char fixed = header_separator(list);
    survey(best, list, fixed);
    slong most = list->in->format == WGF_FORMAT_ANY ? merit(best, list) : -1;
    for (const char *separator = "\t; ,"; fixed == '\0' && *separator != '\0'; separator++) {
        if (any_row_has(list, *separator)) {
            table other;
            survey(&other, list, *separator);
            bool deliberate = strchr("\t;", *separator) != NULL && other.width > 1;
            bool first = deliberate && best->separator == '\0' && *separator == '\t';
            if (other.cut_rows > 0 && (first || merit(&other, list) > most)) {
                *best = other;
                /* Spaces must find more than a word of a title to displace tabs or semicolons. */
                most = merit(best, list) + (deliberate ? WGF_VAGUE : 0);
            }
        }
    }
}

/* Row numbers serve as names only if there are no others. */
static slong name_column(const table *found, slong motif)
{
    slong numbered = WGF_NONE;
    for (slong i = 0; i < found->width && found->separator != ' '; i++) {
        const column *names = &found->columns[i];
        if (i != motif && names->numbers < names->filled) {
            return numbered != WGF_NONE && numbered < motif && i > motif ? numbered : i;
        }
        numbered = numbered == WGF_NONE && i != motif && names->filled > 0 ? i : numbered;
    }
    return numbered;
}

static void follow_header(wgf_layout *layout, const table *found, const wgf_list *list)
{
    const wgf_fields *cells = &list->in->cells;
    slong headings = FLINT_MIN(wgf_list_cut(list, list->header, found->separator), MOST_COLUMNS);
    slong motif = WGF_NONE;
    slong name = WGF_NONE;
    for (slong i = headings - 1; i >= 0; i--) {
        wgf_heading heading = wgf_heading_of(wgf_field(cells, i));
        const column *candidate = &found->columns[i];
        name = heading == WGF_NAME_HEADING ? i : name;
        if (heading == WGF_MOTIF_HEADING && 2 * candidate->faults <= candidate->filled &&
            candidate->filled > 0 &&
            (motif == WGF_NONE || candidate->likeness >= found->columns[motif].likeness)) {
            motif = i;
        }
    }
    /* R leaves out the heading of its row names, and spaces may also stand inside a heading. */
    if (motif == WGF_NONE || headings < found->width ||
        (found->separator == ' ' && (headings != found->width || !list->plain_header))) {
        return;
    }
    *layout = (wgf_layout){.separator = found->separator,
                           .motif = motif,
                           .name = name != WGF_NONE ? name : name_column(found, motif),
                           .headings = headings,
                           .by_header = true};
}

void wgf_list_find_layout(wgf_list *list)
{
    wgf_layout *layout = &list->layout;
    *layout = (wgf_layout){.name = WGF_NONE};
    if (list->in->format == WGF_FORMAT_LINES) {
        return;
    }
    table found;
    choose_table(&found, list);
    slong best = best_column(&found, list);
    layout->separator = found.separator;
    layout->motif = best == LAST ? WGF_LAST_COLUMN : best;
    layout->name = name_column(&found, best);
    for (slong i = 0; i < found.width && best != LAST; i++) {
        layout->by_rule |= i != best && found.columns[i].filled > 0 && found.columns[i].faults == 0;
    }
    if (list->header != WGF_NONE && found.cut_rows > 0 && list->in->format == WGF_FORMAT_ANY) {
        follow_header(layout, &found, list);
    }
}
