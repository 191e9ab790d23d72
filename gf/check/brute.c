#include "gf/check/brute.h"

#include <math.h>
#include <string.h>

#include "gf/check/matches.h"
#include "gf/variables.h"
#include "lib/algebra/mpoly.h"
#include "lib/base/report.h"

/* Texts with the same free counts and the same letter weights, in any order, are tallied
 * together, so that polynomials are multiplied once for each kind and not for each text. */
typedef struct {
    wgf_interner kinds; /* the free counts, then what letter_weights sets */
    slong *texts;
    slong capacity;
} text_tally;

typedef struct {
    const wgf_query *query;
    wgf_ids free_counts;
    wgf_ring *ring;
    wgf_scaled_weights weights;
} enumeration;

/* Follows the text from `start`, round and round if it is circular. Each word found is counted at
 * the position of its last letter, where the latest start of such a word is also kept. */
static void find_words(slong *endings, slong *latest_start, const wgf_dfa *words,
                       const wgf_letter *text, slong length, slong start, bool circular)
{
    wgf_id state = 0;
    for (slong at = start; state != WGF_NONE && (circular || at < length); at++) {
        slong position = at < length ? at : at % length;
        state = wgf_dfa_next(words, state, text[position]);
        if (state != WGF_NONE && words->graph.colours[state] != 0) {
            endings[position]++;
            latest_start[position] = start;
        }
    }
}

static wgf_status find_pattern(slong *endings, slong *latest_start, const wgf_patterns *patterns,
                               slong index, wgf_brute_text text, wgf_context *ctx)
{
    if (wgf_patterns_by_ends(patterns, index)) {
        return wgf_brute_matches(endings, latest_start, wgf_patterns_regex(patterns, index), text,
                                 ctx);
    }
    const wgf_dfa *words = NULL;
    wgf_status status = wgf_patterns_dfa(&words, patterns, index, ctx);
    memset(endings, 0, text.length * sizeof *endings);
    for (slong start = 0; status == WGF_OK && start < text.length; start++) {
        find_words(endings, latest_start, words, text.letters, text.length, start, text.circular);
    }
    return status;
}

/* Counts what ends at position `first` or later. */
static slong count_endings(const slong *endings, const slong *latest_start, slong first,
                           slong length, wgf_counting counting)
{
    slong count = 0;
    slong fresh = 0;
    for (slong end = 0; end < length; end++) {
        if (!(counting & WGF_COUNT_NON_OVERLAPPING)) {
            count += end < first                      ? 0
                     : counting & WGF_COUNT_POSITIONS ? endings[end] > 0
                                                      : endings[end];
        } else if (endings[end] > 0 && latest_start[end] >= fresh) {
            count += end >= first;
            fresh = end + 1;
        }
    }
    return count;
}

/* Marks the positions of the longest word from `start`: 1 for its first, and 2 as well for those
 * that it links to the position before. */
static void cover_from(slong *marks, const wgf_dfa *words, const wgf_letter *text, slong length,
                       slong start, bool circular)
{
    wgf_id state = 0;
    slong end = start;
    for (slong at = start; state != WGF_NONE && (circular || at < length); at++) {
        state = wgf_dfa_next(words, state, text[at % length]);
        end = state != WGF_NONE && words->graph.colours[state] != 0 ? at + 1 : end;
    }
    for (slong at = start; at < end; at++) {
        marks[at % length] |= at == start ? 1 : 3;
    }
}

static wgf_status add_cover(slong *count, slong *marks, const wgf_query *query, slong pattern,
                            wgf_brute_text text, wgf_context *ctx)
{
    if (wgf_patterns_by_ends(query->patterns, pattern)) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "brute force does not find what a star or an anchor covers" WGF_REMEDY
                        "give finite patterns");
    }
    const wgf_dfa *words = NULL;
    wgf_status status = wgf_patterns_dfa(&words, query->patterns, pattern, ctx);
    memset(marks, 0, text.length * sizeof *marks);
    for (slong start = 0; status == WGF_OK && start < text.length; start++) {
        cover_from(marks, words, text.letters, text.length, start, text.circular);
    }
    slong covered = 0;
    slong firsts = 0;
    for (slong at = query->after.length; at < text.length; at++) {
        covered += marks[at] != 0;
        firsts += marks[at] == 1 || (marks[at] != 0 && at == query->after.length && !text.circular);
    }
    *count += wgf_traits_of(query).clumps ? FLINT_MAX(firsts, covered > 0) : covered;
    return status;
}

/* Adds to `counts` those of the patterns from `first` to before `end`, in the text with the word
 * before it. */
static wgf_status add_counts(slong *counts, const wgf_query *query, slong first, slong end,
                             wgf_brute_text text, wgf_context *ctx)
{
    wgf_ids whole = {0};
    wgf_ids_append(&whole, query->after.items, query->after.length);
    wgf_ids_append(&whole, text.letters, text.length);
    text = (wgf_brute_text){whole.items, whole.length, wgf_traits_of(query).circular};
    slong *scratch = WGF_NEW(slong, 2 * text.length);
    wgf_status status = WGF_OK;
    for (slong i = first; i < end && status == WGF_OK; i++) {
        bool is_counted = i < query->patterns->count;
        slong *count = is_counted ? &counts[wgf_query_count_of(query, i)] : counts;
        if (is_counted && wgf_traits_of(query).covers) {
            status = add_cover(count, scratch, query, i, text, ctx);
            continue;
        }
        status = find_pattern(scratch, scratch + text.length, query->patterns, i, text, ctx);
        if (status == WGF_OK) {
            *count += count_endings(scratch, scratch + text.length, query->after.length,
                                    text.length, is_counted ? query->counting : WGF_COUNT_DEFAULT);
        }
    }
    wgf_free(scratch);
    wgf_ids_clear(&whole);
    return status;
}

wgf_status wgf_brute_counts(slong *counts, const wgf_query *query, const wgf_letter *text,
                            slong length, wgf_context *ctx)
{
    memset(counts, 0, query->count_number * sizeof *counts);
    return add_counts(counts, query, 0, query->patterns->count,
                      (wgf_brute_text){text, .length = length}, ctx);
}

/* Whether a text has no forbidden pattern, and lies in each language. */
static wgf_status passes_filters(bool *passes, const wgf_query *query, wgf_brute_text text,
                                 wgf_context *ctx)
{
    slong forbidden = 0;
    wgf_status status = query->forbidden_count == 0
                            ? WGF_OK
                            : add_counts(&forbidden, query, query->patterns->count,
                                         wgf_query_patterns(query), text, ctx);
    *passes = forbidden == 0;
    for (slong i = 0; *passes && i < query->language_count; i++) {
        const wgf_dfa *dfa = query->languages[i].dfa;
        wgf_id state = 0;
        for (slong at = 0; state != WGF_NONE && at < text.length; at++) {
            state = wgf_dfa_next(dfa, state, text.letters[at]);
        }
        *passes = state != WGF_NONE && dfa->graph.colours[state] != 0;
    }
    return status;
}

static bool meets(const wgf_condition *condition, const slong *counts)
{
    fmpz_t sum;
    fmpz_t factor;
    fmpz_init(sum);
    fmpz_init(factor);
    for (slong i = 0; i < condition->counts; i++) {
        fmpz_set_si(factor, condition->factors[i]);
        fmpz_addmul_ui(sum, factor, counts[i]);
    }
    if (condition->modulus != 0) {
        fmpz_mod_ui(sum, sum, condition->modulus);
    }
    int sign = fmpz_cmp_si(sum, condition->bound);
    fmpz_clear(sum);
    fmpz_clear(factor);
    return (condition->relation & (sign < 0 ? WGF_BELOW : sign > 0 ? WGF_ABOVE : WGF_EQUAL)) != 0;
}

static bool is_kept(const wgf_query *query, const slong *counts)
{
    for (slong i = 0; i < query->count_number; i++) {
        if (query->counts[i].kind == WGF_FORBIDDEN && counts[i] > 0) {
            return false;
        }
    }
    bool clause = false; /* whether an earlier alternative of this clause holds */
    bool alternative = true;
    for (slong i = 0; i < query->condition_count; i++) {
        wgf_joint joint = query->conditions[i].joint;
        if (joint == WGF_NEW_CLAUSE && !clause && !alternative) {
            return false;
        }
        if (joint != WGF_SAME_ALTERNATIVE) {
            clause = joint == WGF_NEW_ALTERNATIVE && (clause || alternative);
            alternative = true;
        }
        alternative = alternative && meets(&query->conditions[i], counts);
    }
    return clause || alternative;
}

/* Sets the sorted weights of the text's letters, and returns false if one of them is 0. A text that
 * may have several paths stands for itself. */
static bool letter_weights(wgf_id *weights, const wgf_source *source, const wgf_letter *text,
                           slong length)
{
    if (!wgf_source_is_deterministic(source)) {
        memcpy(weights, text, (size_t)length * sizeof *text);
        return true;
    }
    wgf_id history = 0;
    for (slong i = 0; i < length; i++) {
        wgf_id weight = wgf_source_weight(source, history, text[i]);
        if (weight == WGF_NONE) {
            return false;
        }
        slong place = i;
        for (; place > 0 && weights[place - 1] > weight; place--) {
            weights[place] = weights[place - 1];
        }
        weights[place] = weight;
        history = wgf_source_next(source, history, text[i]);
    }
    return true;
}

/* Steps to the next text in lexicographic order, and returns false after the last. */
static bool next_text(wgf_letter *text, slong length, slong letters)
{
    for (slong i = length - 1; i >= 0; i--) {
        if (++text[i] < letters) {
            return true;
        }
        text[i] = 0;
    }
    return false;
}

static wgf_status tally_texts(text_tally *found, const enumeration *all, slong length,
                              wgf_context *ctx)
{
    const wgf_query *query = all->query;
    slong letters = query->source->alphabet->size;
    slong marks = all->free_counts.length;
    wgf_letter *text = WGF_NEW(wgf_letter, length);
    slong *counts = WGF_NEW(slong, query->count_number);
    wgf_id *kind = WGF_NEW(wgf_id, marks + length);
    wgf_status status = WGF_OK;
    slong done = 0;
    double total = pow((double)letters, (double)length);
    do {
        status = ++done % 16384 == 0 ? wgf_progress(ctx, "brute force", (double)done, total)
                                     : wgf_poll(ctx);
        if (status != WGF_OK || !letter_weights(kind + marks, query->source, text, length)) {
            continue;
        }
        bool passes = false;
        status = passes_filters(&passes, query, (wgf_brute_text){text, .length = length}, ctx);
        if (status == WGF_OK && passes) {
            status = wgf_brute_counts(counts, query, text, length, ctx);
        }
        if (status == WGF_OK && passes && is_kept(query, counts)) {
            for (slong i = 0; i < marks; i++) {
                kind[i] = counts[all->free_counts.items[i]];
            }
            wgf_id index = wgf_intern(&found->kinds, kind, marks + length);
            WGF_RESERVE(slong, found->texts, found->capacity, index + 1);
            found->texts[index]++;
            status = wgf_check(ctx, WGF_LIMIT_MEMORY, 4 * wgf_interner_bytes(&found->kinds),
                               "brute force", "ask for shorter texts");
        }
    } while (status == WGF_OK && next_text(text, length, letters));
    wgf_free(text);
    wgf_free(counts);
    wgf_free(kind);
    return status;
}

/* The sum over the text's paths, by the forward algorithm. */
static void sum_paths(fmpz_mpoly_t sum, const enumeration *all, const wgf_letter *text,
                      slong length)
{
    const wgf_source *source = all->query->source;
    const fmpz_mpoly_ctx_struct *ring = all->ring->ctx;
    slong histories = source->histories;
    fmpz_mpoly_struct *room = wgf_polynomials_new(2 * histories, all->ring);
    fmpz_mpoly_one(room, ring);
    for (slong i = 0; i < length; i++) {
        fmpz_mpoly_struct *now = room + i % 2 * histories;
        fmpz_mpoly_struct *next = room + (i + 1) % 2 * histories;
        for (wgf_id history = 0; history < histories; history++) {
            slong end = 0;
            for (slong arc = wgf_source_arcs(&end, source, history, text[i]); arc < end; arc++) {
                fmpz_mpoly_struct *entry = next + source->graph.arcs[arc].target;
                fmpz_mpoly_mul(sum, now + history, all->weights.numerators + source->weight_of[arc],
                               ring);
                fmpz_mpoly_add(entry, entry, sum, ring);
            }
            fmpz_mpoly_zero(now + history, ring);
        }
    }
    fmpz_mpoly_zero(sum, ring);
    for (slong history = 0; history < histories; history++) {
        fmpz_mpoly_add(sum, sum, room + length % 2 * histories + history, ring);
    }
    wgf_polynomials_free(room, 2 * histories, all->ring);
}

/* Appends to `sum`, unsorted, the terms of all the texts of one kind. */
static void push_kind(fmpz_mpoly_t sum, const enumeration *all, const text_tally *found,
                      slong index)
{
    const fmpz_mpoly_ctx_struct *ring = all->ring->ctx;
    const wgf_id *kind = wgf_interner_key(&found->kinds, index);
    slong marks = all->free_counts.length;
    ulong *exponents = WGF_NEW(ulong, all->ring->count);
    fmpz_mpoly_t weight;
    fmpz_mpoly_init(weight, ring);
    fmpz_mpoly_set_si(weight, found->texts[index], ring);
    slong length = wgf_interner_length(&found->kinds, index) - marks;
    if (wgf_source_is_deterministic(all->query->source)) {
        for (slong i = 0; i < length; i++) {
            fmpz_mpoly_mul(weight, weight, all->weights.numerators + kind[marks + i], ring);
        }
    } else {
        sum_paths(weight, all, kind + marks, length);
    }
    for (slong term = 0; term < weight->length; term++) {
        fmpz_mpoly_get_term_exp_ui(exponents, weight, term, ring);
        for (slong i = 0; i < marks; i++) {
            exponents[1 + i] = kind[i];
        }
        fmpz_mpoly_push_term_fmpz_ui(sum, weight->coeffs + term, exponents, ring);
    }
    fmpz_mpoly_clear(weight, ring);
    wgf_free(exponents);
}

static wgf_status coefficient(wgf_formula *term, const enumeration *all, slong length,
                              wgf_context *ctx)
{
    text_tally found = {0};
    wgf_status status = tally_texts(&found, all, length, ctx);
    for (slong index = 0; index < found.kinds.count && status == WGF_OK; index++) {
        push_kind(term->numerator, all, &found, index);
        status = wgf_poll(ctx);
    }
    if (status == WGF_OK) {
        fmpz_mpoly_sort_terms(term->numerator, all->ring->ctx);
        fmpz_mpoly_combine_like_terms(term->numerator, all->ring->ctx);
        fmpz_mpoly_pow_ui(term->denominator, all->weights.scale, length, all->ring->ctx);
        wgf_formula_reduce(term);
    }
    if (status == WGF_OK && length == 0) {
        status = wgf_source_weigh_empty_text(term, all->query->source, ctx);
    }
    wgf_interner_clear(&found.kinds);
    wgf_free(found.texts);
    return status;
}

/* Roughly the machine words in the common denominator of a Markov source's weights, to which each
 * context brings one of its own. */
static double scale_words(const wgf_source *source)
{
    double bits = 0;
    for (slong i = 0; i < source->weight_count; i++) {
        bits += source->numbers != NULL
                    ? (double)fmpz_bits(fmpq_denref(source->numbers + i))
                    : 20.0 * FLINT_BITS * (double)source->formulas->entries[i]->numerator->length;
    }
    return bits / (double)source->alphabet->size / FLINT_BITS;
}

double wgf_brute_work(const wgf_query *query, slong last)
{
    const wgf_source *source = query->source;
    double letters = (double)source->alphabet->size;
    double length = (double)last + 1;
    double texts = letters > 1 ? 2 * pow(letters, (double)last) : length * length;
    double counting = 30 * length * (double)query->patterns->count;
    double weights = !wgf_source_is_independent(source)
                         ? 100 * length + pow(length * scale_words(source), 2)
                         : 0;
    double paths = wgf_source_is_deterministic(source)
                       ? 1
                       : (double)wgf_graph_arc_count(&source->graph) / letters + 1;
    return texts * (counting + paths * weights + 100);
}

wgf_status wgf_brute_series(wgf_array **terms, const wgf_query *query, slong last, wgf_context *ctx)
{
    wgf_variables variables;
    wgf_status status = wgf_variables_init(&variables, query, 0, ctx);
    enumeration all = {.query = query, .ring = variables.ring};
    wgf_query_free_counts(&all.free_counts, query);
    if (status == WGF_OK) {
        status = wgf_check(ctx, WGF_LIMIT_WORK, wgf_brute_work(query, last), "brute force",
                           "ask for shorter texts");
    }
    if (status == WGF_OK) {
        wgf_array *list = wgf_array_new(all.ring, last + 1, 1);
        status = wgf_scaled_weights_init(&all.weights, query->source, all.ring, ctx);
        for (slong length = 0; length <= last && status == WGF_OK; length++) {
            status = coefficient(wgf_array_at(list, length, 0), &all, length, ctx);
        }
        wgf_scaled_weights_clear(&all.weights);
        if (status == WGF_OK) {
            *terms = list;
        } else {
            wgf_array_free(list);
        }
    }
    wgf_ids_clear(&all.free_counts);
    wgf_variables_clear(&variables);
    return status;
}
