/* The titles and the header above a list's motifs. A first motif with a typo must not pass for a
 * title, so only prose is skipped, and with a note unless it is a plain header. */
#include "lib/io/motifs/list/list.h"

enum {
    MOST_TITLES = 4,
    SHORTEST_SURE_MOTIF = 4 /* prose does not spell one so long by chance */
};

/* Whether a row is a likely motif as a whole, or has a word that can only be one. */
static bool holds_motif(const wgf_list *list, slong row)
{
    wgf_reader *in = list->in;
    wgf_list_split(list, row, '\0');
    bool found = wgf_list_plausibility(list, wgf_reader_cell(in, 0)) >= WGF_MOTIF_OR_NAME;
    wgf_reader_split(in, list->rows[row].index, "");
    for (slong i = 0; !found && i < in->cells.count; i++) {
        const char *cell = wgf_reader_cell(in, i);
        found = strlen(cell) >= SHORTEST_SURE_MOTIF &&
                wgf_list_plausibility(list, cell) == WGF_CLEAR_MOTIF;
    }
    return found;
}

/* The number of known headings in a row, or 0 if it is not a header. */
static slong count_headings(const wgf_list *list, slong row)
{
    slong cells = wgf_list_split(list, row, wgf_guess_separator(list->rows[row].text));
    slong headings = 0;
    bool has_motif = false;
    bool may_be_motifs = false;
    for (slong i = 0; i < cells; i++) {
        const char *cell = wgf_reader_cell(list->in, i);
        wgf_plausibility plausibility = wgf_list_plausibility(list, cell);
        if (wgf_heading_of(cell) != WGF_NO_HEADING && strchr(cell, '=') == NULL) {
            headings++;
            may_be_motifs |= plausibility == WGF_CLEAR_MOTIF && !wgf_reader_is_biological(list->in);
        } else {
            has_motif |= plausibility == WGF_CLEAR_MOTIF && strlen(cell) >= SHORTEST_SURE_MOTIF;
            /* Words such as "My" and "Table" spell motifs by chance. */
            bool is_word = plausibility == WGF_CHANCE_MOTIF && wgf_is_upper((uint8_t)*cell);
            may_be_motifs |= plausibility != WGF_NO_MOTIF && !is_word;
        }
    }
    return (headings > 1 ? !has_motif : !may_be_motifs) ? headings : 0;
}

void wgf_list_find_header(wgf_list *list)
{
    slong headings = 0;
    for (slong row = 0; row < FLINT_MIN(list->count - 1, MOST_TITLES + 1); row++) {
        slong found = count_headings(list, row);
        if (found == 0 && holds_motif(list, row)) {
            break;
        }
        /* Under a true header, a row named "site" is a row of the table. */
        if (found > 1 || (found == 1 && headings < 2)) {
            list->header = row;
            headings = found;
        }
    }
    list->first = list->header + 1;
    list->plain_header = headings > 1;
}

static const char *motif_cell(const wgf_list *list)
{
    return wgf_reader_cell(list->in, wgf_list_motif_column(list));
}

/* A title has no motif, reads as prose, and is shaped unlike the last row. */
static bool is_title(const wgf_list *list, slong row)
{
    if (holds_motif(list, row)) {
        return false;
    }
    const wgf_reader *in = list->in;
    slong usual = wgf_list_split(list, list->count - 1, list->layout.separator);
    bool usually_plain = wgf_list_plausibility(list, motif_cell(list)) >= WGF_MOTIF_OR_NAME;
    slong cells = wgf_list_split(list, row, list->layout.separator);
    const char *motif = motif_cell(list);
    wgf_plausibility plausibility = wgf_list_plausibility(list, motif);
    if (plausibility == WGF_NO_MOTIF && wgf_is_prose(motif, in->alphabet)) {
        return true;
    }
    /* Most words in lower case spell a peptide. */
    bool ends_in_word = list->layout.separator == ' ' && cells > 2 &&
                        plausibility == WGF_CHANCE_MOTIF && usually_plain &&
                        !wgf_reader_is_nucleic(in);
    bool stands_out = cells != usual || cells == 1 || ends_in_word;
    bool has_spaces =
        wgf_has_separator(list->rows[row].text, ' ') || strchr(wgf_reader_cell(in, 0), ' ') != NULL;
    return stands_out && has_spaces && plausibility < WGF_MOTIF_OR_NAME &&
           wgf_is_prose(list->rows[row].text, in->alphabet);
}

void wgf_list_skip_titles(wgf_list *list)
{
    slong end = list->layout.by_header ? 0 : FLINT_MIN(list->count - 1, MOST_TITLES);
    slong row = list->first;
    while (row < end && is_title(list, row)) {
        row++;
    }
    /* If no motif follows, the fault lies in the first row as well, such as a wrong alphabet. */
    if (row > list->first && !is_title(list, row)) {
        list->first = row;
    }
    for (row = 0; row < list->first; row++) {
        if (row != list->header || !list->plain_header || list->layout.separator == '\0') {
            wgf_reader_note_title(list->in, list->rows[row].index);
        }
    }
}
