#include "gf/check/brute.h"

#include <math.h>
#include <string.h>

#include "gf/variables.h"
#include "lib/algebra/mpoly.h"
#include "lib/base/report.h"
#include "lib/pattern/syntax.h"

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
    wgf_regex **languages;
} enumeration;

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
        bool kept = false;
        status = wgf_brute_keeps(&kept, counts, query, all->languages,
                                 (wgf_brute_text){text, .length = length}, ctx);
        if (status == WGF_OK && kept) {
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

/* For one text. The expression of a language is taken to be a short one. */
static double counting_work(const wgf_query *query, slong length)
{
    wgf_query_traits traits = wgf_traits_of(query);
    slong whole = length + query->after.length;
    double work = 0;
    for (slong i = 0; i < wgf_query_patterns(query); i++) {
        work += wgf_patterns_by_ends(query->patterns, i)
                    ? wgf_brute_match_work(wgf_patterns_regex(query->patterns, i),
                                           traits.circular ? 4 * whole : whole)
                    : 30;
    }
    work = work * (double)(whole + 1) + 200 * (double)(length * query->language_count);
    return traits.up_to_symmetry ? work / (double)(length + 1) : work;
}

double wgf_brute_work(const wgf_query *query, slong last)
{
    const wgf_source *source = query->source;
    double letters = (double)source->alphabet->size;
    double length = (double)last + 1;
    double texts = letters > 1 ? 2 * pow(letters, (double)last) : length * length;
    double counting = counting_work(query, last);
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
    all.languages = WGF_NEW(wgf_regex *, query->language_count);
    for (slong i = 0; status == WGF_OK && i < query->language_count; i++) {
        status = wgf_parse_regex(all.languages + i, query->languages[i].expression,
                                 query->source->alphabet, ctx);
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
    for (slong i = 0; i < query->language_count; i++) {
        wgf_regex_free(all.languages[i]);
    }
    wgf_free(all.languages);
    wgf_ids_clear(&all.free_counts);
    wgf_variables_clear(&variables);
    return status;
}
