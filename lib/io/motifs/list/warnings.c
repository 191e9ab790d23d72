/* Warnings about rows that are valid, but that their writer may have meant otherwise. Each warn_
 * function tests for one kind, and returns whether it warned. */
#include "lib/io/motifs/list/list.h"

static bool warn_union(const wgf_list *list, const wgf_pattern_entry *entry)
{
    if (list->layout.by_header || entry->name != NULL || !wgf_has_separator(entry->text, ',')) {
        return false;
    }
    wgf_reader_note(list->in, entry->line - 1,
                    "'%s' is read as a union of words; for a name and a motif, use a tab or %s",
                    wgf_excerpt_of(entry->text).text,
                    WGF_OPTION_AS("pattern-format", "name-motif"));
    return true;
}

/* Over DNA a title hardly ever ends in a word that passes for a motif; over a-z most do. */
static bool warn_title(const wgf_list *list, const wgf_pattern_entry *entry)
{
    if (entry->line != list->rows[0].index + 1) {
        return false;
    }
    bool is_heading = entry->name == NULL && wgf_heading_of(entry->text) != WGF_NO_HEADING;
    bool by_chance = list->layout.separator == ' ' &&
                     wgf_list_plausibility(list, entry->text) == WGF_CHANCE_MOTIF;
    bool stands_out = list->in->cells.count > 1 && list->count > 1 &&
                      (list->layout.split_rows == 1 || by_chance) &&
                      !wgf_reader_is_nucleic(list->in);
    if (is_heading || stands_out) {
        wgf_reader_note(list->in, entry->line - 1,
                        "'%s' is read as a pattern; if the line is a header, put # first",
                        wgf_excerpt_of(entry->text).text);
    }
    return is_heading || stands_out;
}

static bool order_is_ambiguous(const wgf_list *list, const wgf_pattern_entry *entry)
{
    wgf_plausibility name = wgf_list_plausibility(list, entry->name);
    wgf_plausibility text = wgf_list_plausibility(list, entry->text);
    bool by_chance = text == WGF_CHANCE_MOTIF && wgf_reader_is_nucleic(list->in);
    bool two_ways = list->layout.separator == ' ' && wgf_has_separator(entry->text, ',');
    return list->layout.is_ambiguous || two_ways || by_chance || name >= text ||
           (name == WGF_MISTYPED_MOTIF && text < WGF_CLEAR_MOTIF);
}

static bool warn_order(const wgf_list *list, const wgf_pattern_entry *entry)
{
    if (list->layout.by_header || entry->name == NULL || list->in->cells.count == 1 ||
        !order_is_ambiguous(list, entry)) {
        return false;
    }
    wgf_reader_note(
        list->in, entry->line - 1,
        "'%s' is read as the motif and '%s' as its name; %s or motif-name settles the order",
        wgf_excerpt_of(entry->text).text, wgf_excerpt_of(entry->name).text,
        WGF_OPTION_AS("pattern-format", "name-motif"));
    return true;
}

/* In "EcoRI G AATTC" a stray space would move a letter from the motif to the name. */
static bool warn_stray_space(const wgf_list *list, const wgf_pattern_entry *entry)
{
    const wgf_fields *cells = &list->in->cells;
    if (list->layout.separator != ' ' || list->layout.by_header || cells->count < 3) {
        return false;
    }
    slong motif = wgf_list_motif_column(list);
    const char *neighbour = wgf_field(cells, motif > 0 ? motif - 1 : 1);
    if (wgf_list_plausibility(list, neighbour) < WGF_MOTIF_OR_NAME) {
        return false;
    }
    wgf_reader_note(list->in, entry->line - 1,
                    "'%s' is read as part of the name; if it belongs to '%s', remove the space",
                    wgf_excerpt_of(neighbour).text, wgf_excerpt_of(entry->text).text);
    return true;
}

static bool warn_other_motifs(const wgf_list *list, const wgf_pattern_entry *entry)
{
    if (list->layout.other_motifs == WGF_NONE) {
        return false;
    }
    wgf_reader_note(list->in, entry->line - 1,
                    "column %ld is read as the motifs and column %ld is left out; for both, give "
                    "each motif a line",
                    list->layout.motif + 1, list->layout.other_motifs + 1);
    return true;
}

/* Some catalogues mark a cut with a bar, whereas a union's words mostly have one length. */
static bool warn_bar(const wgf_list *list, const wgf_pattern_entry *entry)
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
static bool warn_artefact(const wgf_list *list, const wgf_pattern_entry *entry)
{
    size_t digits = strspn(entry->text, WGF_DIGITS);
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

void wgf_list_warn(wgf_list *list, const wgf_pattern_entry *entry)
{
    static bool (*const kinds[])(const wgf_list *, const wgf_pattern_entry *) = {
        warn_union,        warn_title, warn_order,    warn_stray_space,
        warn_other_motifs, warn_bar,   warn_artefact,
    };
    for (unsigned kind = 0; kind < WGF_LENGTH(kinds); kind++) {
        if ((list->warned >> kind & 1) == 0 && kinds[kind](list, entry)) {
            list->warned |= 1U << kind;
        }
    }
}
