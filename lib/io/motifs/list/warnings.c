/* Warnings about rows that are valid, but that their writer may have meant otherwise. */
#include "lib/io/motifs/list/list.h"

typedef enum {
    COMMA_UNION,
    HEADER,
    ORDER,
    STRAY_SPACE,
    OTHER_MOTIFS,
    BAR_UNION,
    ARTEFACT
} warning_kind;

static bool is_new(const wgf_list *list, warning_kind kind)
{
    return (list->warned >> kind & 1) == 0;
}

/* Gives a warning at the line of an entry, and no further one of its kind. */
#define WARN(list, entry, kind, ...)                                                               \
    ((list)->warned |= 1U << (kind), wgf_reader_note((list)->in, (entry)->line - 1, __VA_ARGS__))

/* Over DNA a title hardly ever ends in a word that passes for a motif; over a-z most do. */
static bool may_be_header(const wgf_list *list, const wgf_pattern_entry *entry)
{
    bool is_heading = entry->name == NULL && wgf_heading_of(entry->text) != WGF_NO_HEADING;
    bool by_chance = list->layout.separator == ' ' &&
                     wgf_list_plausibility(list, entry->text) == WGF_CHANCE_MOTIF;
    return is_heading ||
           (list->in->cells.count > 1 && list->count > 1 &&
            (list->layout.split_rows == 1 || by_chance) && !wgf_reader_is_nucleic(list->in));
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

/* The warnings about columns that no header chose. */
static void warn_of_columns(wgf_list *list, const wgf_pattern_entry *entry)
{
    const wgf_fields *cells = &list->in->cells;
    if (is_new(list, ORDER) && entry->name != NULL && cells->count != 1 &&
        order_is_ambiguous(list, entry)) {
        WARN(list, entry, ORDER,
             "'%s' is read as the motif and '%s' as its name; %s or motif-name settles the order",
             wgf_excerpt_of(entry->text).text, wgf_excerpt_of(entry->name).text,
             WGF_OPTION_AS("pattern-format", "name-motif"));
    }
    /* In "EcoRI G AATTC" a stray space would move a letter from the motif to the name. */
    slong motif = wgf_list_motif_column(list);
    const char *neighbour = wgf_field(cells, motif > 0 ? motif - 1 : 1);
    if (is_new(list, STRAY_SPACE) && list->layout.separator == ' ' && cells->count >= 3 &&
        wgf_list_plausibility(list, neighbour) >= WGF_MOTIF_OR_NAME) {
        WARN(list, entry, STRAY_SPACE,
             "'%s' is read as part of the name; if it belongs to '%s', remove the space",
             wgf_excerpt_of(neighbour).text, wgf_excerpt_of(entry->text).text);
    }
}

static void warn_of_motif(wgf_list *list, const wgf_pattern_entry *entry)
{
    const char *text = entry->text;
    /* Some catalogues mark a cut with a bar, whereas a union's words mostly have one length. */
    const char *bar = strchr(text, '|');
    if (is_new(list, BAR_UNION) && bar != NULL && wgf_reader_is_nucleic(list->in) &&
        strpbrk(bar + 1, "|)") == NULL && (size_t)(bar - text) != strlen(bar + 1)) {
        WARN(list, entry, BAR_UNION,
             "'%s' is read as a union of two words; for a cut mark, write ^",
             wgf_excerpt_of(text).text);
    }
    /* R writes NA in an empty cell, and pandas writes 12.0 for 12 in a column that has one. */
    size_t digits = strspn(text, WGF_DIGITS);
    bool missing = strcmp(text, "NA") == 0 && wgf_reader_is_biological(list->in);
    if (is_new(list, ARTEFACT) && (missing || (digits > 0 && strcmp(text + digits, ".0") == 0))) {
        WARN(list, entry, ARTEFACT, "'%s' is read as a pattern%s", wgf_excerpt_of(text).text,
             missing ? "; if it marks a missing one, remove the line"
                     : ", in which the period is any letter");
    }
}

void wgf_list_warn(wgf_list *list, const wgf_pattern_entry *entry)
{
    const wgf_list_layout *layout = &list->layout;
    if (is_new(list, COMMA_UNION) && !layout->by_header && entry->name == NULL &&
        wgf_has_separator(entry->text, ',')) {
        WARN(list, entry, COMMA_UNION,
             "'%s' is read as a union of words; for a name and a motif, use a tab or %s",
             wgf_excerpt_of(entry->text).text, WGF_OPTION_AS("pattern-format", "name-motif"));
    }
    if (entry->line == list->rows[0].index + 1 && may_be_header(list, entry)) {
        WARN(list, entry, HEADER, "'%s' is read as a pattern; if the line is a header, put # first",
             wgf_excerpt_of(entry->text).text);
    }
    if (!layout->by_header) {
        warn_of_columns(list, entry);
    } else if (is_new(list, OTHER_MOTIFS) && layout->other_motifs != WGF_NONE) {
        WARN(list, entry, OTHER_MOTIFS,
             "column %ld is read as the motifs and column %ld is left out; for both, give each "
             "motif a line",
             layout->motif + 1, layout->other_motifs + 1);
    }
    warn_of_motif(list, entry);
}
