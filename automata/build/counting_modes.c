/* Which automaton serves which way of counting. */
#include "automata/build/aho_corasick.h"
#include "automata/build/clumps.h"
#include "automata/build/guesses.h"
#include "automata/build/monoid.h"
#include "automata/build/texts.h"

/* The effort of finding which pattern is to blame for a limit. */
enum {
    MOST_TRIALS = 32,
    STATES_A_TRIAL = 20000
};

void wgf_patterns_of_counts(wgf_ids *patterns, const wgf_query *query, const wgf_ids *chosen)
{
    bool conditioned = wgf_query_has_conditions(query);
    bool total = query->counting & WGF_COUNT_TOTAL;
    bool takes_all = chosen == NULL || (total && (chosen->length > 0 || conditioned));
    for (slong i = takes_all ? 0 : query->patterns->count; i < wgf_query_patterns(query); i++) {
        wgf_ids_push(patterns, (wgf_id)i);
    }
    if (takes_all) {
        return;
    }
    wgf_ids_append(patterns, chosen->items, chosen->length);
    for (wgf_id count = 0; conditioned && count < query->count_number; count++) {
        if (query->counts[count].kind != WGF_FREE) {
            wgf_ids_push(patterns, count);
        }
    }
    wgf_ids_make_set(patterns);
}

static bool is_forbidden(const wgf_query *query, wgf_id pattern)
{
    return query->counts[wgf_query_count_of(query, pattern)].kind == WGF_FORBIDDEN;
}

/* A text is dropped at a forbidden pattern, so it need not restart; but the word before the text is
 * not, and there a count that must be 0 restarts like any other. */
static bool restarts(const wgf_query *query, wgf_id pattern)
{
    wgf_query_traits traits = wgf_traits_of(query);
    return traits.restarts && pattern < query->patterns->count &&
           (traits.after || !is_forbidden(query, pattern));
}

static bool covers(const wgf_query *query, wgf_id pattern)
{
    return wgf_traits_of(query).covers && !is_forbidden(query, pattern);
}

/* The patterns of a query, by the automata that find them. */
typedef struct {
    const wgf_query *query;
    wgf_ids alone; /* those that count by their ends, restart, or cover positions have one each */
    wgf_ids shared;
} pattern_factors;

/* The shared automaton is the last factor. Restarting keeps it small, unless it has to go on after
 * a forbidden pattern in the word before the text. */
static wgf_status search_factor(wgf_automaton **automaton, const pattern_factors *factors,
                                slong index, wgf_context *ctx)
{
    const wgf_query *query = factors->query;
    if (index == factors->alone.length) {
        wgf_query_traits traits = wgf_traits_of(query);
        wgf_search search =
            traits.restarts && !traits.after ? WGF_SEARCH_RESTARTED : WGF_SEARCH_PRUNED;
        return wgf_automaton_search(automaton, query, &factors->shared, search, ctx);
    }
    wgf_id pattern = factors->alone.items[index];
    if (wgf_patterns_by_ends(query->patterns, pattern)) {
        return wgf_automaton_of_ends(automaton, query, pattern, restarts(query, pattern), ctx);
    }
    return wgf_automaton_search(automaton, query, &(wgf_ids){.items = &pattern, .length = 1},
                                WGF_SEARCH_RESTARTED, ctx);
}

/* A factor that starts after the word before the text. */
static wgf_status build_factor(wgf_automaton **automaton, const pattern_factors *factors,
                               slong index, wgf_context *ctx)
{
    const wgf_query *query = factors->query;
    if (index < factors->alone.length && covers(query, factors->alone.items[index])) {
        return wgf_automaton_of_cover(automaton, query, factors->alone.items[index], ctx);
    }
    wgf_status status = search_factor(automaton, factors, index, ctx);
    if (status == WGF_OK && query->after.length > 0) {
        status = wgf_automaton_move_start(automaton, &query->after, ctx);
    }
    return status;
}

/* The product of `count` factors from the `first` on. Halving keeps those of each product alike in
 * size. The result is to be freed whatever the status. */
static wgf_status multiply(wgf_automaton **automaton, const pattern_factors *factors, slong first,
                           slong count, wgf_context *ctx)
{
    if (count == 1) {
        return build_factor(automaton, factors, first, ctx);
    }
    const slong bounds[] = {first, first + count / 2, first + count};
    wgf_automaton *halves[] = {NULL, NULL};
    wgf_status status = WGF_OK;
    for (int i = 0; i < 2 && status == WGF_OK; i++) {
        status = multiply(&halves[i], factors, bounds[i], bounds[i + 1] - bounds[i], ctx);
        status = status == WGF_OK ? wgf_automaton_minimise(halves[i], ctx) : status;
    }
    if (status == WGF_OK) {
        status = wgf_automaton_product(automaton, halves[0], halves[1], ctx);
    }
    wgf_automaton_free(halves[0]);
    wgf_automaton_free(halves[1]);
    return status;
}

/* The states of a finite pattern's own automaton, or the `bound` on them if they are very many. */
static double count_states(const wgf_query *query, wgf_id pattern, double bound)
{
    wgf_context *trial = wgf_context_new();
    wgf_context_set_limit(trial, WGF_LIMIT_STATES, STATES_A_TRIAL);
    wgf_automaton *automaton = NULL;
    wgf_status status = wgf_automaton_search(
        &automaton, query, &(wgf_ids){.items = &pattern, .length = 1}, WGF_SEARCH_PRUNED, trial);
    double states = status == WGF_OK ? (double)automaton->states : bound;
    wgf_automaton_free(automaton);
    wgf_context_free(trial);
    return states;
}

/* Puts before the message of a limit the pattern that is likeliest to blame: the one with the most
 * states of its own. The prefixes of its words bound those, but N{45} has many and is harmless. A
 * pattern whose own DFA is past a limit is named already. */
static wgf_status name_largest(const wgf_query *query, const wgf_ids *chosen, wgf_context *ctx)
{
    const wgf_patterns *patterns = query->patterns;
    wgf_id largest = WGF_NONE;
    double most = 0;
    slong trials = chosen->length > 1 ? MOST_TRIALS : 0;
    for (slong i = 0; i < chosen->length; i++) {
        const wgf_dfa *dfa = NULL;
        wgf_status status = wgf_patterns_dfa(&dfa, patterns, chosen->items[i], ctx);
        if (status != WGF_OK) {
            return status;
        }
        double states = (double)dfa->graph.states;
        double size = wgf_dfa_is_finite(dfa) ? wgf_dfa_size(dfa).prefixes : states;
        if (size > FLINT_MAX(most, states) && states < STATES_A_TRIAL && trials-- > 0) {
            size = count_states(query, chosen->items[i], size);
        }
        largest = size > most ? chosen->items[i] : largest;
        most = FLINT_MAX(most, size);
    }
    if (largest != WGF_NONE) {
        wgf_excerpt name = wgf_excerpt_of(wgf_patterns_name(patterns, largest));
        wgf_locate(ctx, chosen->length > 1 ? "pattern '%s' and %ld more" : "pattern '%s'",
                   name.text, chosen->length - 1);
    }
    return WGF_PAST_LIMIT;
}

/* The automaton of some patterns, which is to be freed whatever the status. */
static wgf_status search_for(wgf_automaton **automaton, const wgf_query *query,
                             const wgf_ids *patterns, wgf_context *ctx)
{
    pattern_factors factors = {.query = query};
    for (slong i = 0; i < patterns->length; i++) {
        wgf_id pattern = patterns->items[i];
        bool is_alone = wgf_patterns_by_ends(query->patterns, pattern) ||
                        restarts(query, pattern) || covers(query, pattern);
        wgf_ids_push(is_alone ? &factors.alone : &factors.shared, pattern);
    }
    slong count = factors.alone.length + (factors.shared.length > 0 || patterns->length == 0);
    wgf_status status = multiply(automaton, &factors, 0, count, ctx);
    wgf_ids_clear(&factors.alone);
    wgf_ids_clear(&factors.shared);
    return status == WGF_PAST_LIMIT ? name_largest(query, patterns, ctx) : status;
}

/* Moves the patterns with stars from one list to the other. */
static void set_stars_apart(wgf_ids *stars, wgf_ids *patterns, const wgf_query *query)
{
    slong kept = 0;
    for (slong i = 0; i < patterns->length; i++) {
        if (wgf_patterns_by_ends(query->patterns, patterns->items[i])) {
            wgf_ids_push(stars, patterns->items[i]);
        } else {
            patterns->items[kept++] = patterns->items[i];
        }
    }
    patterns->length = kept;
}

/* Makes the automaton of circular texts also count patterns with stars. It is to be freed whatever
 * the status. */
static wgf_status add_circular_stars(wgf_automaton **automaton, const wgf_query *query,
                                     const wgf_ids *stars, wgf_context *ctx)
{
    wgf_automaton *others = *automaton;
    wgf_automaton *linear = NULL;
    wgf_automaton *closed = NULL;
    *automaton = NULL;
    wgf_status status = search_for(&linear, query, stars, ctx);
    status = status == WGF_OK ? wgf_automaton_minimise(linear, ctx) : status;
    status = status == WGF_OK ? wgf_automaton_minimise(others, ctx) : status;
    if (status == WGF_OK) {
        status = wgf_automaton_close_stars(&closed, linear, ctx);
        if (status == WGF_OK) {
            status = wgf_automaton_product_from(automaton, others, WGF_NONE, closed, ctx);
        }
        status = status == WGF_PAST_LIMIT ? name_largest(query, stars, ctx) : status;
    }
    wgf_automaton_free(others);
    wgf_automaton_free(linear);
    wgf_automaton_free(closed);
    return status;
}

wgf_status wgf_automaton_of_counts(wgf_automaton **automaton, const wgf_query *query,
                                   const wgf_ids *chosen, bool minimal, wgf_context *ctx)
{
    wgf_query_traits traits = wgf_traits_of(query);
    if (traits.up_to_symmetry) {
        return wgf_query_refuse_classes(query, ctx);
    }
    wgf_ids patterns = {0};
    wgf_ids stars = {0};
    wgf_patterns_of_counts(&patterns, query, chosen);
    if (traits.circular) {
        set_stars_apart(&stars, &patterns, query);
    }
    wgf_automaton *made = NULL;
    wgf_status status = search_for(&made, query, &patterns, ctx);
    if (status == WGF_OK && (minimal || traits.clumps)) {
        status = wgf_automaton_minimise(made, ctx);
    }
    if (status == WGF_OK && traits.clumps && traits.circular) {
        status = wgf_automaton_close_clumps(&made, query, ctx);
    }
    if (status == WGF_OK && stars.length > 0) {
        status = add_circular_stars(&made, query, &stars, ctx);
    }
    wgf_ids_clear(&stars);
    if (status == WGF_OK && query->language_count > 0) {
        status = wgf_automaton_intersect(&made, query, ctx);
        status = status == WGF_OK && minimal ? wgf_automaton_minimise(made, ctx) : status;
    }
    if (status == WGF_OK && traits.covers && !traits.finite) {
        status = wgf_automaton_add_guesses(&made, query, &patterns, ctx);
    }
    wgf_ids_clear(&patterns);
    if (status != WGF_OK) {
        wgf_automaton_free(made);
        return status;
    }
    *automaton = made;
    return WGF_OK;
}

wgf_status wgf_automaton_minimal(wgf_automaton **automaton, const wgf_query *query,
                                 wgf_context *ctx)
{
    /* The automaton that is shown reads a text from its start, even if the text is circular. */
    wgf_query linear = *query;
    linear.counting &= ~(wgf_counting)WGF_COUNT_CIRCULAR;
    wgf_status status = wgf_automaton_of_counts(automaton, &linear, NULL, true, ctx);
    if (status == WGF_OK) {
        (*automaton)->query = query;
    }
    return status;
}

wgf_status wgf_automaton_aho_corasick(wgf_automaton **automaton, const wgf_query *query,
                                      wgf_context *ctx)
{
    if (wgf_traits_of(query).up_to_symmetry) {
        return wgf_query_refuse_classes(query, ctx);
    }
    if (wgf_traits_of(query).restarts || wgf_traits_of(query).covers) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the Aho-Corasick automaton counts overlapping occurrences" WGF_REMEDY
                        "ask for the minimal automaton, with " WGF_OPTION("minimal"));
    }
    if (!wgf_traits_of(query).finite) {
        return wgf_fail(
            ctx, WGF_BAD_INPUT,
            "the Aho-Corasick automaton is that of a finite set of words, which a pattern "
            "with a star or an anchor is not" WGF_REMEDY
            "ask for the minimal automaton, with " WGF_OPTION("minimal"));
    }
    if (query->language_count > 0 || query->after.length > 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the states of the Aho-Corasick automaton are prefixes of words, and do "
                        "not follow %s" WGF_REMEDY
                        "ask for the minimal automaton, with " WGF_OPTION("minimal"),
                        query->language_count > 0 ? WGF_OPTION("match") : WGF_OPTION("after"));
    }
    wgf_ids patterns = {0};
    wgf_patterns_of_counts(&patterns, query, NULL);
    wgf_status status = wgf_automaton_search(automaton, query, &patterns, WGF_SEARCH_TRIE, ctx);
    status = status == WGF_PAST_LIMIT ? name_largest(query, &patterns, ctx) : status;
    wgf_ids_clear(&patterns);
    if (status == WGF_OK) {
        (*automaton)->query = query;
    }
    return status;
}
