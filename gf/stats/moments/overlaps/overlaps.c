/* Proposition 6.1 and Theorem 6.2 of Bassino, Clément and Nicodème, made exact at every length.
 * With independent letters, only occurrences that share a letter are correlated. A word, or two
 * that overlap, with a span of L letters fit at max(0, n - L + 1) positions. So each moment is
 *
 *     the sum over L of c(L) max(0, n - L + 1).
 *
 * For a mean, c(L) is the probability pi of the words of L letters. For a covariance it is the
 * correlation of the two sets of words, less pi(u) pi(v) for each of the |u| + |v| - 1 offsets at
 * which u and v share a position. The sum of the c(L) is then the rate in their equation (29), and
 * in (28) for one word. */
#include "gf/stats/moments/methods.h"

#include <math.h>

#include "automata/build/dictionary.h"
#include "gf/stats/moments/overlaps/correlation.h"

/* The words of one count, in the form that correlations need. */
typedef struct {
    slong set_count;
    const wgf_graph **sets; /* multisets of words, which add up; see wgf_add_correlation */
    wgf_graph trie;         /* the set that holds all the small patterns of a total */
    slong shortest;         /* of the words that can occur */
    slong longest;
    fmpz_mpoly_struct *lengths; /* at L, the probability of the words of L letters, times scale^L */
} count_words;

/* A total of many words is one trie, which spares comparing each word with each. Large motifs stay
 * apart, since their union can be far larger than they are. */
static bool is_small(const wgf_dfa *dfa)
{
    return wgf_dfa_size(dfa).letters <= 4 * (double)wgf_graph_arc_count(&dfa->graph);
}

static wgf_status add_trie(count_words *words, const wgf_query *query, const wgf_ids *patterns,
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

static wgf_status fill_sets(count_words *words, const wgf_query *query, slong count,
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

/* Fills `words`, which starts as `{0}`. */
static wgf_status find_words(count_words *words, const wgf_query *query, slong count,
                             wgf_correlator *correlator, const wgf_ring *ring, wgf_context *ctx)
{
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

/* The coefficients c(L) of one moment. */
typedef struct {
    const wgf_scaled_weights *weights;
    const count_words *left;
    const count_words *right; /* NULL for a mean */
    slong widest;             /* c(L) is 0 beyond this */
    fmpz_mpoly_struct *joint; /* scale^L c(L), before any pi(u) pi(v) is subtracted */
} span_coefficients;

/* The function f(L) = level + slope * (L - 1) for spans L from `least` to `most`, and else 0. */
typedef struct {
    slong least;
    slong most;
    slong level;
    slong slope;
} span_weight;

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
static void subtract_independent(fmpz_mpoly_t sum, fmpz_mpoly_t scratch,
                                 const span_coefficients *spans, span_weight f, slong total)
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
static wgf_status weighted_sum(fmpz_mpoly_t sum, const span_coefficients *spans, span_weight f,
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

/* Raises `from` to the least length from which rate * n + constant is exact. If L is the last span
 * with c(L) not 0, that is n = L - 1, since the form is off by c(L) at n = L - 2. */
static wgf_status find_exact_from(slong *from, const span_coefficients *spans, wgf_context *ctx)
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

/* Fills each part that is wanted of one moment: its value, or its rate and constant. */
static wgf_status fill_parts(const wgf_moment_problem *problem, wgf_moment_kind kind, slong row,
                             slong column, const span_coefficients *spans, wgf_context *ctx)
{
    const span_weight of_part[] = {[WGF_PART_VALUE] = {1, problem->length, problem->length, -1},
                                   [WGF_PART_RATE] = {1, WORD_MAX, 1, 0},
                                   [WGF_PART_CONSTANT] = {1, WORD_MAX, 0, -1}};
    for (int part = 0; part < WGF_PARTS; part++) {
        if (problem->result->exact[part][kind] != NULL) {
            wgf_formula *value = wgf_array_at(problem->result->exact[part][kind], row, column);
            if (weighted_sum(value->numerator, spans, of_part[part], ctx) != WGF_OK) {
                return WGF_CANCELLED;
            }
            fmpz_mpoly_pow_ui(value->denominator, spans->weights->scale, spans->widest,
                              value->ring->ctx);
            wgf_formula_reduce(value);
        }
    }
    return problem->length == WGF_LINEAR ? find_exact_from(problem->exact_from + row, spans, ctx)
                                         : WGF_OK;
}

static wgf_status fill_covariance(const wgf_moment_problem *problem, slong row, slong column,
                                  double *work, const count_words *words,
                                  wgf_correlator *correlator, wgf_context *ctx)
{
    const wgf_scaled_weights *weights = &problem->weights;
    const count_words *left = words + row;
    const count_words *right = words + column;
    slong widest = left->longest + right->longest;
    span_coefficients spans = {weights, left, right, widest,
                               wgf_polynomials_new(widest + 1, weights->ring)};
    *work +=
        (double)widest * (100 + (double)widest * (double)fmpz_bits(weights->scale->coeffs) / 32);
    wgf_status status =
        wgf_check(ctx, WGF_LIMIT_WORK, *work, "summing the overlaps", "use shorter patterns");
    for (slong i = 0; i < left->set_count * right->set_count && status == WGF_OK; i++) {
        status =
            wgf_add_correlation(spans.joint, work, correlator, left->sets[i / right->set_count],
                                right->sets[i % right->set_count], ctx);
    }
    if (status == WGF_OK) {
        status = fill_parts(problem, WGF_MOMENT_COVARIANCE, row, column, &spans, ctx);
    }
    wgf_polynomials_free(spans.joint, widest + 1, weights->ring);
    return status;
}

/* `data` is the words of each row, which are found along the diagonal. */
static wgf_status fill_entries(const wgf_moment_problem *problem, slong row, slong first,
                               slong last, double *work, void *data, wgf_context *ctx)
{
    count_words *own = (count_words *)data + row;
    wgf_correlator *correlator = wgf_correlator_new(problem->query.source, &problem->weights);
    wgf_status status = WGF_OK;
    if (first == row) {
        status = find_words(own, &problem->query, problem->counts.items[row], correlator,
                            problem->weights.ring, ctx);
        span_coefficients spans = {&problem->weights, own, NULL, own->longest, own->lengths};
        status =
            status == WGF_OK ? fill_parts(problem, WGF_MOMENT_MEAN, row, 0, &spans, ctx) : status;
    }
    for (slong column = first; column <= last && status == WGF_OK; column++) {
        status = fill_covariance(problem, row, column, work, data, correlator, ctx);
    }
    wgf_correlator_free(correlator);
    return status;
}

/* The work for two patterns is about the geometric mean of the work for each with itself. */
static wgf_status check_pairs(const wgf_moment_problem *problem, const double *work,
                              wgf_context *ctx)
{
    double roots = 0;
    for (slong row = 0; row < problem->counts.length; row++) {
        roots += sqrt(work[row]);
    }
    return wgf_check(ctx, WGF_LIMIT_WORK, roots * roots / 2, "the covariance matrix",
                     "give fewer patterns at a time");
}

wgf_status wgf_moments_by_overlaps(const wgf_moment_problem *problem, wgf_context *ctx)
{
    count_words *words = WGF_NEW(count_words, problem->counts.length);
    wgf_status status = wgf_moment_problem_fill(
        problem, (wgf_moment_method){fill_entries, check_pairs, "variances", words}, ctx);
    for (slong row = 0; row < problem->counts.length; row++) {
        wgf_graph_clear(&words[row].trie);
        wgf_free(words[row].sets);
        wgf_polynomials_free(words[row].lengths, words[row].longest + 1, problem->weights.ring);
    }
    wgf_free(words);
    return status;
}
