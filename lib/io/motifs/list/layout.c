/* Tries each separator and each column, and keeps the column that is most like motifs. */
#include "lib/io/motifs/list/statistics.h"

#include <string.h>

static void count_cell(wgf_column *totals, const wgf_list *list, const char *cell)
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

static void survey(wgf_survey *result, const wgf_list *list, char separator)
{
    const wgf_fields *cells = &list->in->cells;
    *result = (wgf_survey){.separator = separator};
    for (slong row = list->first; row < list->count; row++) {
        slong count = FLINT_MIN(wgf_list_cut(list, row, separator), WGF_MOST_COLUMNS);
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
            count_cell(&result->columns[WGF_LAST_PLACE], list, wgf_field(cells, cells->count - 1));
        }
    }
}

/* Among columns equally like motifs the later wins, since names usually come first. But the longer
 * wins over DNA and RNA, where a name that spells a motif, such as TATA, is short; and among
 * numbers, where the other column numbers or counts the words. */
static bool beats(const wgf_column *later, const wgf_column *earlier, const wgf_reader *in)
{
    if (later->likeness != earlier->likeness) {
        return later->likeness > earlier->likeness;
    }
    bool numbers = later->numbers == later->filled && earlier->numbers == earlier->filled;
    return !(numbers || wgf_reader_is_nucleic(in)) || later->bytes >= earlier->bytes;
}

static slong best_column(const wgf_survey *found, const wgf_list *list)
{
    const wgf_column *columns = found->columns;
    slong best = 0;
    while (best + 1 < found->width && columns[best].filled == 0) {
        best++;
    }
    if (list->in->format == WGF_PATTERN_FORMAT_MOTIF_NAME) {
        return best;
    }
    if (list->in->format == WGF_PATTERN_FORMAT_NAME_MOTIF) {
        return found->separator == ' ' ? WGF_LAST_PLACE : FLINT_MIN(best + 1, WGF_MOST_COLUMNS - 1);
    }
    for (slong i = best + 1; i < found->width; i++) {
        best = beats(&columns[i], &columns[best], list->in) ? i : best;
    }
    bool ragged = best > 0 && columns[WGF_LAST_PLACE].bytes > columns[best].bytes;
    return columns[WGF_LAST_PLACE].likeness + ragged > columns[best].likeness ? WGF_LAST_PLACE
                                                                              : best;
}

static slong merit(const wgf_survey *found, const wgf_list *list)
{
    slong best = best_column(found, list);
    /* "aa,ab" and then "aa,ac" are unions with a slip, not motifs with names. */
    if (found->separator == ',' && best == 0 && list->in->format == WGF_PATTERN_FORMAT_AUTO &&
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

static bool is_deliberate(const wgf_survey *found)
{
    return (found->separator == '\t' || found->separator == ';') && found->width > 1;
}

/* In a table of tabs or semicolons throughout, a space inside a motif is a slip to be reported. */
static bool is_settled(const wgf_survey *found, const wgf_list *list)
{
    return is_deliberate(found) && found->cut_rows == list->count - list->first &&
           2 * found->columns[best_column(found, list)].motifs >= found->cut_rows;
}

/* Of equal readings the first is kept, so a row that is one motif as it stands is not cut. */
static void choose_table(wgf_survey *best, const wgf_list *list)
{
    char fixed = header_separator(list);
    survey(best, list, fixed);
    slong most = list->in->format == WGF_PATTERN_FORMAT_AUTO ? merit(best, list) : -1;
    for (const char *separator = "\t; ,"; fixed == '\0' && *separator != '\0'; separator++) {
        if (!any_row_has(list, *separator) || (*separator == ' ' && is_settled(best, list))) {
            continue;
        }
        wgf_survey other;
        survey(&other, list, *separator);
        bool has_tabs = *separator == '\t' && is_deliberate(&other);
        if (other.cut_rows > 0 && (has_tabs || merit(&other, list) > most)) {
            *best = other;
            /* Spaces must find more than a word of a title to displace tabs or semicolons. */
            most = merit(best, list) + (is_deliberate(best) ? WGF_VAGUE : 0);
        }
    }
}

void wgf_list_find_layout(wgf_list *list)
{
    wgf_layout *layout = &list->layout;
    wgf_survey found;
    choose_table(&found, list);
    slong best = best_column(&found, list);
    *layout = (wgf_layout){.separator = found.separator,
                           .motif = best == WGF_LAST_PLACE ? WGF_LAST_COLUMN : best,
                           .name = wgf_survey_names(&found, best),
                           .rival = WGF_NONE,
                           .cut_rows = found.cut_rows};
    for (slong i = 0; i < found.width && best != WGF_LAST_PLACE; i++) {
        layout->by_rule |= i != best && found.columns[i].filled > 0 && found.columns[i].faults == 0;
    }
    if (list->header != WGF_NONE && found.cut_rows > 0 &&
        list->in->format == WGF_PATTERN_FORMAT_AUTO) {
        wgf_survey_follow_header(layout, &found, list);
    }
}
