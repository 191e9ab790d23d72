#include "gf/stats/moments/overlaps/spans.h"

#include "automata/build/dictionary.h"

/* The function f(L) = level + slope * (L - 1) for spans L from `least` to `most`, and else 0. */
typedef struct {
    slong least;
    slong most;
    slong level;
    slong slope;
} span_weight;

/* A total of many words is one trie, which spares comparing each word with each. Large motifs stay
 * apart, since their union can be far larger than they are. */
static bool is_small(const wgf_dfa *dfa)
{
    double words = 0;
    double letters = 0;
    wgf_dfa_size(&words, &letters, dfa);
    return letters <= 4 * (double)dfa->graph.first[dfa->graph.states];
}

static wgf_status add_trie(wgf_count_words *words, const wgf_query *query, const wgf_ids *patterns,
                           wgf_context *ctx)
{
    wgf_query by_words = *query;
    by_words.counting = WGF_COUNT_TOTAL;
    wgf_dictionary dictionary;
    wgf_status status = wgf_dictionary_init(&dictionary, &by_words, patterns, true, ctx);
    words->trie = dictionary.graph;
    words->sets[words->set_count++] = &words->trie;
    for (slong state = 0; state < words->trie.states && status == WGF_OK; state++) {
        wgf_id *colour = words->trie.colours + state;
        *colour = wgf_marks_times(&dictionary.marks, *colour, 0);
    }
    dictionary.graph = (wgf_graph){0};
    wgf_dictionary_clear(&dictionary);
    return status;
}

static wgf_status fill_sets(wgf_count_words *words, const wgf_query *query, slong count,
                            wgf_context *ctx)
{
    slong patterns = query->counting & WGF_COUNT_TOTAL ? query->patterns->count : 1;
    wgf_ids small = {0};
    wgf_status status = WGF_OK;
    words->sets = WGF_NEW(const wgf_graph *, patterns);
    for (slong pattern = count; pattern < count + patterns && status == WGF_OK; pattern++) {
        const wgf_dfa *dfa = NULL;
        status = wgf_patterns_dfa(&dfa, query->patterns, pattern, ctx);
        if (status != WGF_OK) {
            break;
        }
        words->longest = FLINT_MAX(words->longest, dfa->longest);
        if (patterns > 1 && is_small(dfa)) {
            wgf_ids_push(&small, pattern);
        } else {
            words->sets[words->set_count++] = &dfa->graph;
        }
    }
    if (status == WGF_OK && small.length > 0) {
        status = add_trie(words, query, &small, ctx);
    }
    wgf_ids_clear(&small);
    return status;
}

wgf_status wgf_count_words_init(wgf_count_words *words, const wgf_query *query, slong count,
                                wgf_correlator *correlator, wgf_context *ctx)
{
    const wgf_ring *ring = wgf_correlator_weights(correlator)->ring;
    wgf_status status = fill_sets(words, query, count, ctx);
    double work = 0;
    words->lengths = wgf_polynomials_new(words->longest + 1, ring);
    for (slong i = 0; i < words->set_count && status == WGF_OK; i++) {
        status = wgf_add_correlation(words->lengths, &work, correlator, words->sets[i], NULL, ctx);
    }
    /* Words with a letter of probability 0 are as good as absent. */
    while (words->longest > 0 && words->lengths[words->longest].length == 0) {
        fmpz_mpoly_clear(words->lengths + words->longest--, ring->ctx);
    }
    while (words->shortest <= words->longest && words->lengths[words->shortest].length == 0) {
        words->shortest++;
    }
    return status;
}

void wgf_count_words_clear(wgf_count_words *words, const wgf_ring *ring)
{
    wgf_graph_clear(&words->trie);
    wgf_free(words->sets);
    wgf_polynomials_free(words->lengths, words->longest + 1, ring);
}

wgf_status wgf_spans_init(wgf_spans *spans, double *work, const wgf_count_words *left,
                          const wgf_count_words *right, wgf_correlator *correlator,
                          wgf_context *ctx)
{
    const wgf_scaled_weights *weights = wgf_correlator_weights(correlator);
    *spans = (wgf_spans){weights, left, right, left->longest, left->lengths};
    if (right == NULL) {
        return WGF_OK;
    }
    spans->widest += right->longest;
    spans->joint = wgf_polynomials_new(spans->widest + 1, weights->ring);
    double widest = (double)spans->widest;
    *work += widest * (100 + widest * (double)fmpz_bits(weights->scale->coeffs) / 32);
    wgf_status status =
        wgf_check(ctx, WGF_LIMIT_WORK, *work, "summing the overlaps", "use shorter patterns");
    for (slong i = 0; i < left->set_count * right->set_count && status == WGF_OK; i++) {
        status =
            wgf_add_correlation(spans->joint, work, correlator, left->sets[i / right->set_count],
                                right->sets[i % right->set_count], ctx);
    }
    return status;
}

void wgf_spans_clear(wgf_spans *spans)
{
    if (spans->right != NULL) {
        wgf_polynomials_free(spans->joint, spans->widest + 1, spans->weights->ring);
    }
}

/* sum += times * (f(least) + ... + f(most)). */
static void add_weights(fmpz_t sum, span_weight f, slong least, slong most, slong times)
{
    least = FLINT_MAX(least, f.least);
    most = FLINT_MIN(most, f.most);
    if (least <= most) {
        fmpz_t ends;
        fmpz_init_set_si(ends, f.level + f.slope * (least - 1));
        fmpz_add_si(ends, ends, f.level + f.slope * (most - 1));
        fmpz_mul_si(ends, ends, times * (most - least + 1));
        fmpz_divexact_ui(ends, ends, 2);
        fmpz_add(sum, sum, ends);
        fmpz_clear(ends);
    }
}

/* Subtracts pi(u) pi(v) f(L), times scale^total, for the words with |u| + |v| = total and each
 * offset at which they share a position. With lengths a and b, the shorter lies within the longer
 * at |a - b| + 1 offsets, and each span from max(a, b) + 1 to a + b - 1 arises at two. */
static void subtract_independent(fmpz_mpoly_t sum, fmpz_mpoly_t scratch, const wgf_spans *spans,
                                 span_weight f, slong total)
{
    const wgf_ring *ring = spans->weights->ring;
    slong least = FLINT_MAX(spans->left->shortest, total - spans->right->longest);
    slong most = FLINT_MIN(spans->left->longest, total - spans->right->shortest);
    fmpz_t ways;
    fmpz_init(ways);
    for (slong a = least; a <= most; a++) {
        slong b = total - a;
        fmpz_zero(ways);
        add_weights(ways, f, FLINT_MAX(a, b), FLINT_MAX(a, b), -FLINT_ABS(a - b) - 1);
        add_weights(ways, f, FLINT_MAX(a, b) + 1, total - 1, -2);
        fmpz_mpoly_scalar_mul_fmpz(scratch, spans->left->lengths + a, ways, ring->ctx);
        wgf_polynomial_addmul(sum, scratch, spans->right->lengths + b, ring);
    }
    fmpz_clear(ways);
}

/* Sets `sum` to scale^widest times the sum of c(L) f(L), by Horner's rule. */
static wgf_status weighted_sum(fmpz_mpoly_t sum, const wgf_spans *spans, span_weight f,
                               wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    const wgf_ring *ring = spans->weights->ring;
    fmpz_mpoly_t scratch;
    fmpz_mpoly_init(scratch, ring->ctx);
    fmpz_mpoly_zero(sum, ring->ctx);
    for (slong span = f.least; span <= spans->widest && status == WGF_OK; span++) {
        if (sum->length > 0) {
            fmpz_mpoly_swap(sum, scratch, ring->ctx);
            fmpz_mpoly_zero(sum, ring->ctx);
            wgf_polynomial_addmul(sum, scratch, spans->weights->scale, ring);
        }
        if (span <= f.most && spans->joint[span].length > 0) {
            fmpz_mpoly_set_si(scratch, f.level + f.slope * (span - 1), ring->ctx);
            wgf_polynomial_addmul(sum, scratch, spans->joint + span, ring);
        }
        if (spans->right != NULL) {
            subtract_independent(sum, scratch, spans, f, span);
        }
        status = wgf_poll_entry(span, sum, ctx);
    }
    fmpz_mpoly_clear(scratch, ring->ctx);
    return status;
}

wgf_status wgf_spans_moment(wgf_formula *value, const wgf_spans *spans, wgf_moment_part part,
                            slong length, wgf_context *ctx)
{
    const span_weight of_part[] = {[WGF_PART_VALUE] = {1, length, length, -1},
                                   [WGF_PART_RATE] = {1, WORD_MAX, 1, 0},
                                   [WGF_PART_CONSTANT] = {1, WORD_MAX, 0, -1}};
    wgf_status status = weighted_sum(value->numerator, spans, of_part[part], ctx);
    if (status == WGF_OK) {
        fmpz_mpoly_pow_ui(value->denominator, spans->weights->scale, spans->widest,
                          value->ring->ctx);
        wgf_formula_reduce(value);
    }
    return status;
}

/* If L is the last span with c(L) not 0, the linear form is exact from n = L - 1 on, and is off by
 * c(L) at n = L - 2. */
wgf_status wgf_spans_exact_from(slong *from, const wgf_spans *spans, wgf_context *ctx)
{
    const wgf_ring *ring = spans->weights->ring;
    wgf_status status = WGF_OK;
    fmpz_mpoly_t coefficient;
    fmpz_mpoly_init(coefficient, ring->ctx);
    for (slong span = spans->widest - (spans->right != NULL); span - 1 > *from && status == WGF_OK;
         span--) {
        status = weighted_sum(coefficient, spans, (span_weight){span, span, 1, 0}, ctx);
        *from = coefficient->length > 0 ? span - 1 : *from;
    }
    fmpz_mpoly_clear(coefficient, ring->ctx);
    return status;
}
