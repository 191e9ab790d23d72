#include "gf/stats/moments/overlaps/spans.h"

#include "lib/base/report.h"

/* The function of the span L that is level + slope * (L - 1) from `least` to `most`, else 0. */
typedef struct {
    slong least;
    slong most;
    slong level;
    slong slope;
} ramp;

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
    wgf_dictionary *trie = words->dictionary = WGF_NEW(wgf_dictionary, 1);
    wgf_status status = wgf_dictionary_init(trie, &by_words, patterns, true, ctx);
    if (status == WGF_OK) {
        for (slong state = 0; state < trie->graph.states; state++) {
            wgf_ids_push(&words->times,
                         wgf_marks_times(&trie->marks, trie->graph.colours[state], 0));
        }
        words->bags[words->bag_count++] =
            (wgf_word_bag){trie->graph.first, trie->graph.arcs, words->times.items};
    }
    return status;
}

static wgf_status fill_bags(wgf_count_words *words, const wgf_query *query, slong count,
                            wgf_context *ctx)
{
    slong patterns = query->counting & WGF_COUNT_TOTAL ? query->patterns->count : 1;
    wgf_ids small = {0};
    wgf_status status = WGF_OK;
    words->bags = WGF_NEW(wgf_word_bag, patterns);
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
            words->bags[words->bag_count++] =
                (wgf_word_bag){dfa->graph.first, dfa->graph.arcs, dfa->graph.colours};
        }
    }
    if (status == WGF_OK && small.length > 0) {
        status = add_trie(words, query, &small, ctx);
    }
    wgf_ids_clear(&small);
    return status;
}

wgf_status wgf_count_words_init(wgf_count_words *words, const wgf_query *query, slong count,
                                wgf_sweep *sweep, wgf_context *ctx)
{
    const wgf_ring *ring = wgf_sweep_weights(sweep)->ring;
    wgf_status status = fill_bags(words, query, count, ctx);
    double work = 0;
    words->lengths = wgf_polynomials_new(words->longest + 1, ring);
    for (slong i = 0; i < words->bag_count && status == WGF_OK; i++) {
        status = wgf_add_placements(words->lengths, &work, sweep, words->bags + i, NULL, ctx);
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
    if (words->dictionary != NULL) {
        wgf_dictionary_clear(words->dictionary);
    }
    wgf_free(words->dictionary);
    wgf_free(words->bags);
    wgf_ids_clear(&words->times);
    wgf_polynomials_free(words->lengths, words->longest + 1, ring);
}

wgf_status wgf_overlaps_init(wgf_overlaps *overlaps, double *work, const wgf_count_words *left,
                             const wgf_count_words *right, wgf_sweep *sweep, wgf_context *ctx)
{
    const wgf_scaled_weights *weights = wgf_sweep_weights(sweep);
    *overlaps = (wgf_overlaps){weights, left, right, left->longest, left->lengths};
    if (right == NULL) {
        return WGF_OK;
    }
    overlaps->reach += right->longest;
    overlaps->spans = wgf_polynomials_new(overlaps->reach + 1, weights->ring);
    double reach = (double)overlaps->reach;
    *work += reach * (100 + reach * (double)fmpz_bits(weights->scale->coeffs) / 32);
    wgf_status status =
        wgf_check(ctx, WGF_LIMIT_WORK, *work, "summing the overlaps", "use shorter patterns");
    for (slong i = 0; i < left->bag_count * right->bag_count && status == WGF_OK; i++) {
        status = wgf_add_placements(overlaps->spans, work, sweep, left->bags + i / right->bag_count,
                                    right->bags + i % right->bag_count, ctx);
    }
    return status;
}

void wgf_overlaps_clear(wgf_overlaps *overlaps)
{
    if (overlaps->right != NULL) {
        wgf_polynomials_free(overlaps->spans, overlaps->reach + 1, overlaps->weights->ring);
    }
}

/* sum += times * (f(least) + ... + f(most)). */
static void add_ramp(fmpz_t sum, ramp f, slong least, slong most, slong times)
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

/* Subtracts the placements of independent words whose lengths sum to `total`. The shorter lies
 * within the longer in |a - b| + 1 ways, and each wider span arises in two. */
static void subtract_independent(fmpz_mpoly_t sum, fmpz_mpoly_t scratch,
                                 const wgf_overlaps *overlaps, ramp f, slong total)
{
    const wgf_ring *ring = overlaps->weights->ring;
    slong least = FLINT_MAX(overlaps->left->shortest, total - overlaps->right->longest);
    slong most = FLINT_MIN(overlaps->left->longest, total - overlaps->right->shortest);
    fmpz_t ways;
    fmpz_init(ways);
    for (slong a = least; a <= most; a++) {
        slong b = total - a;
        fmpz_zero(ways);
        add_ramp(ways, f, FLINT_MAX(a, b), FLINT_MAX(a, b), -FLINT_ABS(a - b) - 1);
        add_ramp(ways, f, FLINT_MAX(a, b) + 1, total - 1, -2);
        fmpz_mpoly_scalar_mul_fmpz(scratch, overlaps->left->lengths + a, ways, ring->ctx);
        wgf_polynomial_addmul(sum, scratch, overlaps->right->lengths + b, ring);
    }
    fmpz_clear(ways);
}

/* Sets `sum` to scale^reach times the sum of c(L) f(L), by Horner's rule. */
static void weigh(fmpz_mpoly_t sum, const wgf_overlaps *overlaps, ramp f)
{
    const wgf_ring *ring = overlaps->weights->ring;
    fmpz_mpoly_t scratch;
    fmpz_mpoly_init(scratch, ring->ctx);
    fmpz_mpoly_zero(sum, ring->ctx);
    for (slong span = f.least; span <= overlaps->reach; span++) {
        if (sum->length > 0) {
            fmpz_mpoly_swap(sum, scratch, ring->ctx);
            fmpz_mpoly_zero(sum, ring->ctx);
            wgf_polynomial_addmul(sum, scratch, overlaps->weights->scale, ring);
        }
        if (span <= f.most && overlaps->spans[span].length > 0) {
            fmpz_mpoly_set_si(scratch, f.level + f.slope * (span - 1), ring->ctx);
            wgf_polynomial_addmul(sum, scratch, overlaps->spans + span, ring);
        }
        if (overlaps->right != NULL) {
            subtract_independent(sum, scratch, overlaps, f, span);
        }
    }
    fmpz_mpoly_clear(scratch, ring->ctx);
}

void wgf_overlaps_part(wgf_formula *value, const wgf_overlaps *overlaps, wgf_moment_part part,
                       slong length)
{
    const ramp ramps[] = {[WGF_PART_VALUE] = {1, length, length, -1},
                          [WGF_PART_RATE] = {1, WORD_MAX, 1, 0},
                          [WGF_PART_CONSTANT] = {1, WORD_MAX, 0, -1}};
    weigh(value->numerator, overlaps, ramps[part]);
    fmpz_mpoly_pow_ui(value->denominator, overlaps->weights->scale, overlaps->reach,
                      value->ring->ctx);
    wgf_formula_reduce(value);
}

/* If L is the last span whose coefficient is not 0, the linear form is off by c(L) at n = L - 2. */
slong wgf_overlaps_exact_from(const wgf_overlaps *overlaps, slong known)
{
    const wgf_ring *ring = overlaps->weights->ring;
    fmpz_mpoly_t coefficient;
    fmpz_mpoly_init(coefficient, ring->ctx);
    for (slong span = overlaps->reach - (overlaps->right != NULL); span - 1 > known; span--) {
        weigh(coefficient, overlaps, (ramp){span, span, 1, 0});
        known = coefficient->length > 0 ? span - 1 : known;
    }
    fmpz_mpoly_clear(coefficient, ring->ctx);
    return known;
}
