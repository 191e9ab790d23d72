/* The sentences that say which texts a query is about; see wgf_query_description. */
#include "gf/export/export_internal.h"
#include "gf/export/source_description.h"
#include "lib/model/query_internal.h"

enum {
    MOST_LETTERS = 30,
    MOST_NAMES = 8
};

static void put_alphabet(wgf_buffer *out, const wgf_alphabet *alphabet)
{
    if (alphabet->full_size != NULL) {
        wgf_buffer_printf(out, "%s letters", alphabet->full_size);
        return;
    }
    if (alphabet->size > MOST_LETTERS) {
        wgf_buffer_printf(out, "%ld letters", alphabet->size);
        return;
    }
    for (wgf_letter letter = 0; letter < alphabet->size; letter++) {
        wgf_buffer_printf(out, "%s%s", letter == 0 ? "{" : ", ",
                          wgf_alphabet_letter(alphabet, letter));
    }
    wgf_buffer_putc(out, '}');
}

static void put_texts(wgf_buffer *out, const wgf_query *query, bool probabilities)
{
    const wgf_source *source = query->source;
    wgf_query_traits traits = wgf_traits_of(query);
    wgf_buffer_puts(out, traits.aperiodic  ? "Aperiodic circular texts over "
                         : traits.circular ? "Circular texts over "
                                           : "Texts over ");
    put_alphabet(out, source->alphabet);
    if (traits.up_to_symmetry) {
        wgf_buffer_puts(out,
                        traits.reflects ? ", up to rotation and reflection" : ", up to rotation");
    }
    wgf_put_source(out, source, probabilities && !traits.up_to_symmetry);
    wgf_buffer_puts(out, ".\n");
    wgf_put_source_remarks(out, source, traits.circular);
}

static void put_overlapping(wgf_buffer *out, const wgf_patterns *patterns)
{
    slong by_ends = 0; /* the list's own number includes the forbidden patterns */
    for (slong i = 0; i < patterns->count; i++) {
        by_ends += wgf_patterns_by_ends(patterns, i);
    }
    if (by_ends > 0) {
        wgf_buffer_puts(out,
                        "A pattern with a star or an anchor counts once at each position where "
                        "a match ends.\n");
    }
    if (by_ends < patterns->count || patterns->count == 0) {
        wgf_buffer_printf(out, "Every occurrence %scounts, overlapping or not.\n",
                          by_ends > 0 ? "of another pattern " : "");
    }
}

static void put_way_of_counting(wgf_buffer *out, const wgf_query *query)
{
    const wgf_patterns *patterns = query->patterns;
    if (patterns->mismatches > 0) {
        wgf_buffer_printf(out, "Patterns match with up to %ld mismatch%s.\n", patterns->mismatches,
                          patterns->mismatches > 1 ? "es" : "");
    }
    if (patterns->both_strands) {
        wgf_buffer_puts(out, "Patterns match on both strands.\n");
    }
    bool counts = false;
    for (slong count = 0; count < query->count_number; count++) {
        counts |= query->counts[count].kind != WGF_FORBIDDEN;
    }
    if (counts && (query->counting & WGF_COUNT_NON_OVERLAPPING)) {
        wgf_buffer_puts(out, "Each pattern is counted from left to right, without overlaps.\n");
    } else if (counts && (query->counting & WGF_COUNT_POSITIONS)) {
        wgf_buffer_puts(out,
                        "A pattern counts once at each position where one of its words ends.\n");
    } else if (counts && wgf_traits_of(query).clumps) {
        wgf_buffer_puts(out, "A pattern counts once for each clump of overlapping occurrences.\n");
    } else if (counts && wgf_traits_of(query).covers) {
        wgf_buffer_puts(out,
                        "A pattern counts once at each position that lies in an occurrence.\n");
    } else if (counts) {
        put_overlapping(out, patterns);
    }
}

/* A forbidden pattern from another list may be widened in another way than the counted ones. */
static void put_own_widening(wgf_buffer *out, const wgf_patterns *patterns, slong pattern)
{
    const wgf_regex *regex = wgf_patterns_regex(patterns, pattern);
    bool both_strands = regex != NULL ? regex->both_strands
                                      : wgf_patterns_matrix(patterns, pattern)->reverse != NULL;
    if (regex != NULL && regex->mismatches != FLINT_MIN(patterns->mismatches, regex->longest)) {
        wgf_buffer_printf(out, " (with up to %ld mismatch%s)", regex->mismatches,
                          regex->mismatches != 1 ? "es" : "");
    }
    if (both_strands != patterns->both_strands) {
        wgf_buffer_puts(out, both_strands ? " (on both strands)" : " (on one strand)");
    }
}

static void put_forbidden(wgf_buffer *out, const wgf_query *query)
{
    slong found = 0;
    for (slong pattern = 0; pattern < wgf_query_patterns(query); pattern++) {
        if (query->counts[wgf_query_count_of(query, pattern)].kind == WGF_FORBIDDEN &&
            found++ < MOST_NAMES) {
            wgf_buffer_printf(out, "%s%s", found == 1 ? "Only texts without " : ", ",
                              wgf_excerpt_of(wgf_patterns_name(query->patterns, pattern)).text);
            if (pattern >= query->patterns->count) {
                put_own_widening(out, query->patterns, pattern);
            }
        }
    }
    if (found > MOST_NAMES) {
        wgf_buffer_printf(out, " and %ld more", found - MOST_NAMES);
    }
    wgf_buffer_puts(out, found > 0 ? ".\n" : "");
}

static void put_languages(wgf_buffer *out, const wgf_query *query)
{
    for (slong i = 0; i < query->language_count; i++) {
        const char *expression = query->languages[i].expression;
        wgf_buffer_printf(out, "%s%s", i == 0 ? "Only texts that match " : " and ",
                          wgf_excerpt_of(*expression != '\0' ? expression : "()").text);
    }
    if (query->language_count > 0) {
        wgf_buffer_puts(out, wgf_traits_of(query).circular
                                 ? " from their first position to their last.\n"
                                 : " as a whole.\n");
    }
}

char *wgf_query_word_before(const wgf_query *query)
{
    return wgf_alphabet_decode(query->patterns->alphabet, query->after.items, query->after.length);
}

static void put_word_before(wgf_buffer *out, const wgf_query *query)
{
    if (query->after.length > 0) {
        char *word = wgf_query_word_before(query);
        wgf_buffer_printf(out, "The text follows %s%s.\n", wgf_excerpt_of(word).text,
                          wgf_query_patterns(query) > 0
                              ? "; an occurrence may start there if it ends in the text"
                              : "");
        wgf_free(word);
    }
}

/* Appends the counts whose factors have this sign, and returns how many there are. */
static slong put_signed_terms(wgf_buffer *out, const wgf_query *query,
                              const wgf_condition *condition, slong sign)
{
    slong terms = 0;
    for (slong count = 0; count < condition->counts; count++) {
        slong factor = sign * condition->factors[count];
        if (factor > 0) {
            wgf_buffer_puts(out, terms++ > 0 ? " + " : "");
            if (factor > 1) {
                wgf_buffer_printf(out, "%ld ", factor);
            }
            wgf_buffer_puts(out, wgf_query_variable(query, count));
        }
    }
    return terms;
}

static void put_condition(wgf_buffer *out, const wgf_query *query, const wgf_condition *condition)
{
    static const char *const relations[] = {"", "<", "=", "<=", ">", "!=", ">=", ""};
    wgf_buffer left = {0};
    wgf_buffer right = {0};
    slong terms = put_signed_terms(&left, query, condition, 1);
    slong others = put_signed_terms(&right, query, condition, -1);
    if (condition->modulus != 0) {
        wgf_buffer_printf(out,
                          others > 0  ? "(%s - (%s))"
                          : terms > 1 ? "(%s%s)"
                                      : "%s%s",
                          terms > 0 ? left.bytes : "0", wgf_buffer_text(&right));
        wgf_buffer_printf(out, " mod %ld %s %ld", condition->modulus,
                          relations[condition->relation], condition->bound);
    } else {
        wgf_buffer_printf(out, "%s %s %s", terms > 0 ? left.bytes : "0",
                          relations[condition->relation], wgf_buffer_text(&right));
        if (others == 0) {
            wgf_buffer_printf(out, "%ld", condition->bound);
        } else if (condition->bound != 0) {
            wgf_buffer_printf(out, " %c %ld", condition->bound > 0 ? '+' : '-',
                              FLINT_ABS(condition->bound));
        }
    }
    wgf_buffer_clear(&left);
    wgf_buffer_clear(&right);
}

char *wgf_clause_string(const wgf_query *query, slong first)
{
    wgf_buffer out = {0};
    slong end = wgf_clause_end(query->conditions, query->condition_count, first);
    for (slong i = first; i < end; i++) {
        if (i > first) {
            wgf_buffer_puts(&out,
                            query->conditions[i].joint == WGF_NEW_ALTERNATIVE ? " or " : " and ");
        }
        put_condition(&out, query, &query->conditions[i]);
    }
    return wgf_buffer_release(&out);
}

static void put_conditions(wgf_buffer *out, const wgf_query *query)
{
    for (slong first = 0, end = 0; first < query->condition_count; first = end) {
        end = wgf_clause_end(query->conditions, query->condition_count, first);
        bool is_enclosed = end - first > 1 && end - first < query->condition_count;
        char *clause = wgf_clause_string(query, first);
        wgf_buffer_puts(out, first == 0 ? "Only texts with " : " and ");
        wgf_buffer_printf(out, is_enclosed ? "(%s)" : "%s", clause);
        wgf_free(clause);
    }
    slong found = 0;
    for (slong count = 0; count < query->count_number; count++) {
        if (query->counts[count].kind == WGF_CONDITIONED && query->condition_count > 0) {
            bool sum = query->count_number != query->patterns->count;
            wgf_buffer_printf(out, "%s%s counts %s", found++ == 0 ? ", where " : ", ",
                              wgf_query_variable(query, count),
                              sum ? "all patterns"
                                  : wgf_excerpt_of(wgf_query_name(query, count)).text);
        }
    }
    wgf_buffer_puts(out, query->condition_count > 0 ? ".\n" : "");
}

char *wgf_query_description(const wgf_query *query, bool probabilities)
{
    wgf_buffer out = {0};
    put_texts(&out, query, probabilities);
    put_word_before(&out, query);
    put_way_of_counting(&out, query);
    put_languages(&out, query);
    put_forbidden(&out, query);
    put_conditions(&out, query);
    return wgf_buffer_release(&out);
}
