/* Rows that are valid, but that their writer may have meant otherwise. Each function here notes one
 * kind of doubt, and says whether it did. */
#include "lib/io/motifs/list/list.h"

#include <string.h>

#define DIGITS "0123456789"

static bool is_first(const wgf_list *list, const wgf_entry *entry)
{
    return entry->line == list->rows[0].index + 1;
}

static bool note_union(const wgf_list *list, const wgf_entry *entry)
{
    if (list->layout.by_header || entry->name != NULL || !wgf_has_separator(entry->text, ',')) {
        return false;
    }
    wgf_reader_note(list->in, entry->line - 1,
                    "'%s' is read as a union of words; for a name and a motif, use a tab or "
                    "--pattern-format name-motif",
                    wgf_excerpt_of(entry->text).text);
    return true;
}

/* Over DNA a title hardly ever ends in a word that passes for a motif; over a-z most do. */
static bool note_title(const wgf_list *list, const wgf_entry *entry)
{
    if (!is_first(list, entry)) {
        return false;
    }
    bool is_heading = entry->name == NULL && wgf_heading_of(entry->text) != WGF_NO_HEADING;
    bool is_wordy =
        list->layout.separator == ' ' && wgf_list_likeness(list, entry->text) == WGF_WORDY;
    bool stands_out = list->in->cells.count > 1 && list->count > 1 &&
                      (list->layout.cut_rows == 1 || is_wordy) && !wgf_reader_is_nucleic(list->in);
    if (is_heading || stands_out) {
        wgf_reader_note(list->in, entry->line - 1,
                        "'%s' is read as a pattern; if the line is a header, put # first",
                        wgf_excerpt_of(entry->text).text);
    }
    return is_heading || stands_out;
}

static bool order_is_in_doubt(const wgf_list *list, const wgf_entry *entry)
{
    wgf_likeness name = wgf_list_likeness(list, entry->name);
    wgf_likeness text = wgf_list_likeness(list, entry->text);
    bool by_chance = text == WGF_WORDY && wgf_reader_is_nucleic(list->in);
    bool two_ways = list->layout.separator == ' ' && wgf_has_separator(entry->text, ',');
    return list->layout.by_rule || two_ways || by_chance || name >= text ||
           (name == WGF_NEAR && text < WGF_LIKE);
}

static bool note_order(const wgf_list *list, const wgf_entry *entry)
{
    if (list->layout.by_header || entry->name == NULL || list->in->cells.count == 1 ||
        !order_is_in_doubt(list, entry)) {
        return false;
    }
    wgf_reader_note(list->in, entry->line - 1,
                    "'%s' is read as the motif and '%s' as its name; --pattern-format name-motif "
                    "or motif-name settles the order",
                    wgf_excerpt_of(entry->text).text, wgf_excerpt_of(entry->name).text);
    return true;
}

/* In "EcoRI G AATTC" a stray space would move a letter from the motif to the name. */
static bool note_neighbour(const wgf_list *list, const wgf_entry *entry)
{
    const wgf_fields *cells = &list->in->cells;
    if (list->layout.separator != ' ' || list->layout.by_header || cells->count < 3) {
        return false;
    }
    slong motif = wgf_list_motif_column(list, &list->layout);
    const char *neighbour = wgf_field(cells, motif > 0 ? motif - 1 : 1);
    if (wgf_list_likeness(list, neighbour) < WGF_VAGUE) {
        return false;
    }
    wgf_reader_note(list->in, entry->line - 1,
                    "'%s' is read as part of the name; if it belongs to '%s', remove the space",
                    wgf_excerpt_of(neighbour).text, wgf_excerpt_of(entry->text).text);
    return true;
}

static bool note_rival(const wgf_list *list, const wgf_entry *entry)
{
    if (list->layout.rival == WGF_NONE) {
        return false;
    }
    wgf_reader_note(list->in, entry->line - 1,
                    "column %ld is read as the motifs and column %ld is left out; for both, give "
                    "each motif a line",
                    list->layout.motif + 1, list->layout.rival + 1);
    return true;
}

/* Some catalogues mark a cut with a bar, whereas a union's words mostly have one length. */
static bool note_bar(const wgf_list *list, const wgf_entry *entry)
{
    const char *bar = strchr(entry->text, '|');
    if (bar == NULL || !wgf_reader_is_nucleic(list->in) || strpbrk(bar + 1, "|)") != NULL ||
        (size_t)(bar - entry->text) == strlen(bar + 1)) {
        return false;
    }
    wgf_reader_note(list->in, entry->line - 1,
                    "'%s' is read as a union of two words; for a cut mark, write ^",
                    wgf_excerpt_of(entry->text).text);
    return true;
}

/* R writes NA in an empty cell, and pandas writes 12.0 for 12 in a column that has one. */
static bool note_artefact(const wgf_list *list, const wgf_entry *entry)
{
    size_t digits = strspn(entry->text, DIGITS);
    bool missing = strcmp(entry->text, "NA") == 0 && wgf_reader_is_biological(list->in);
    bool decimal = digits > 0 && strcmp(entry->text + digits, ".0") == 0;
    if (missing || decimal) {
        wgf_reader_note(list->in, entry->line - 1, "'%s' is read as a pattern%s",
                        wgf_excerpt_of(entry->text).text,
                        missing ? "; if it marks a missing one, remove the line"
                                : ", in which the period is any letter");
    }
    return missing || decimal;
}

void wgf_list_note_doubt(wgf_list *list, const wgf_entry *entry)
{
    static bool (*const kinds[])(const wgf_list *, const wgf_entry *) = {
        note_union, note_title, note_order, note_neighbour, note_rival, note_bar, note_artefact,
    };
    for (unsigned kind = 0; kind < WGF_LENGTH(kinds); kind++) {
        if ((list->doubts >> kind & 1) == 0 && kinds[kind](list, entry)) {
            list->doubts |= 1U << kind;
        }
    }
}
