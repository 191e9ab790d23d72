/* Let M(z) be the row of the chances of each history by position, and A(z) and B(z) the matrices
 * of the words of two patterns, with z for each letter. The sums of E[X] z^n and of E[X Y] z^n are
 *
 *     M A 1 / w   and   (M C 1 + M A (I - z P)^-1 B 1 + M B (I - z P)^-1 A 1) / w,
 *
 * where w = 1 - z, P is the source's matrix, and C holds the pairs of words that overlap. With
 * independent letters these are the series in the proof of Theorem 6.2 of Bassino, Clément and
 * Nicodème. Truncating w M and w (I - z P)^-1 B 1 where they have converged leaves polynomials over
 * w^2 and w^3, whose coefficients of z^n need only their jets; see mixing.h.
 *
 * Truncation moves a chance by at most e = n 2^-goal. A pattern of k lengths has at most k words at
 * a position, so it moves E[X] by at most k n e. It moves E[X Y] by at most 6 k k' n^2 e: one sixth
 * for each order of two words that overlap, and two sixths for each order of two that lie apart. */
#include "gf/stats/moments/methods.h"

#include <math.h>

#include "gf/stats/moments/markov/trellis.h"
#include "lib/base/parallel.h"

enum {
    ROUNDING_BITS = 12,
    SPARE_BITS = 40, /* for words that the source makes rare */
    MOST_DIGITS = 1000,
    MOST_LETTERS = 200, /* beyond these two, overlaps are so many that an automaton does better */
    MOST_LENGTHS = 32,
    STEPS_A_BIT = 8, /* enough if the second eigenvalue is below 0.9 */
    WORK_A_NODE = 1000
};

static const char *const WHAT = "the method of overlaps";

/* The words of one length in one pattern. */
typedef struct {
    slong pattern;
    wgf_trellis trellis;
    /* A jet of words that end in history h, dotted with jet h here, is the expected number of pairs
     * of such a word and one of this set that starts after its end. */
    arb_ptr later_pairs;
    bool can_occur; /* if not, all its values are exactly 0 */
} word_set;

typedef struct {
    slong length;
    slong patterns;
    slong longest; /* of all the words */
    wgf_mixing mixing;
    arb_ptr start; /* the jets of w M */
    word_set *sets;
    slong *first; /* pattern i has the sets first[i] to first[i + 1] - 1 */
    arb_ptr mean;
    arb_ptr covariance;
} markov_sums;

/* Adds the coefficient of z^n in jet / w^2. */
static void add_coefficient(arb_t sum, arb_srcptr jet, const markov_sums *self)
{
    arb_addmul_ui(sum, jet, (ulong)self->length + 1, self->mixing.precision);
    arb_add(sum, sum, jet + 1, self->mixing.precision);
}

/* Replaces term k of a jet by the coefficient of z^n in jet / w^(3 - k). */
static void take_coefficients(arb_ptr jet, const markov_sums *self)
{
    slong precision = self->mixing.precision;
    ulong n = (ulong)self->length;
    arb_t term;
    arb_init(term);
    arb_bin_uiui(term, n + 2, 2, precision);
    arb_addmul(jet + 2, jet, term, precision);
    arb_addmul_ui(jet + 2, jet + 1, n + 1, precision);
    arb_addmul_ui(jet + 1, jet, n + 1, precision);
    arb_swap(jet, jet + 2);
    arb_clear(term);
}

static wgf_status weigh_set(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)worker;
    const markov_sums *self = data;
    word_set *words = self->sets + index;
    wgf_trellis *trellis = &words->trellis;
    slong histories = self->mixing.source->histories;
    wgf_status status = wgf_trellis_weigh(trellis, &self->mixing, self->start, ctx);
    words->can_occur = !_arb_vec_is_zero(trellis->backward, histories);
    words->later_pairs = _arb_vec_init(WGF_JET_TERMS * histories);
    slong steps = 0;
    if (status == WGF_OK) {
        status = wgf_mixing_iterate(words->later_pairs, &steps, &self->mixing, trellis->backward,
                                    WGF_COLUMN_VECTOR, ctx);
    }
    for (slong history = 0; history < histories && status == WGF_OK; history++) {
        arb_ptr jet = words->later_pairs + WGF_JET_TERMS * history;
        wgf_jet_shift(jet, trellis->length, self->mixing.precision);
        take_coefficients(jet, self);
        status = wgf_poll_at(ctx, history);
    }
    return status;
}

/* Adds the expected number of pairs in which `later` starts `least_offset` or more letters after
 * `earlier` starts: first those that overlap, and then those that lie apart. */
static wgf_status add_pairs(arb_t sum, const markov_sums *self, const word_set *earlier,
                            const word_set *later, slong least_offset, wgf_context *ctx)
{
    const wgf_trellis *first = &earlier->trellis;
    arb_ptr jet = _arb_vec_init(WGF_JET_TERMS);
    wgf_status status =
        wgf_trellis_overlap(jet, first, &later->trellis, least_offset, &self->mixing, ctx);
    add_coefficient(sum, jet, self);
    for (slong id = first->first_end; id < first->graph.states; id++) {
        slong history = first->graph.colours[id];
        arb_dot(jet, sum, 0, first->forward + WGF_JET_TERMS * id, 1,
                later->later_pairs + WGF_JET_TERMS * history, 1, WGF_JET_TERMS,
                self->mixing.precision);
        arb_swap(sum, jet);
    }
    _arb_vec_clear(jet, WGF_JET_TERMS);
    return status;
}

/* Widens a ball by factor * n^power * 2^-goal. */
static void add_truncation_error(arb_t ball, const markov_sums *self, slong factor, ulong power)
{
    mag_t error;
    mag_init(error);
    mag_set_ui(error, (ulong)self->length);
    mag_pow_ui(error, error, power);
    mag_mul_ui(error, error, (ulong)factor);
    mag_mul_2exp_si(error, error, -self->mixing.goal);
    arb_add_error_mag(ball, error);
    mag_clear(error);
}

static wgf_status fill_row(void *data, slong row, slong worker, wgf_context *ctx)
{
    (void)worker;
    const markov_sums *self = data;
    wgf_status status = WGF_OK;
    for (slong column = row; column < self->patterns && status == WGF_OK; column++) {
        arb_ptr entry = self->covariance + row * self->patterns + column;
        slong columns = self->first[column + 1] - self->first[column];
        slong pairs = (self->first[row + 1] - self->first[row]) * columns;
        slong possible = 0;
        for (slong i = 0; i < pairs && status == WGF_OK; i++) {
            const word_set *left = self->sets + self->first[row] + i / columns;
            const word_set *right = self->sets + self->first[column] + i % columns;
            possible += left->can_occur && right->can_occur;
            status = add_pairs(entry, self, left, right, 0, ctx);
            status = status == WGF_OK ? add_pairs(entry, self, right, left, 1, ctx) : status;
        }
        add_truncation_error(entry, self, 6 * possible, 3);
        arb_submul(entry, self->mean + row, self->mean + column, self->mixing.precision);
        arb_set(self->covariance + column * self->patterns + row, entry);
    }
    return status;
}

static void fill_means(const markov_sums *self)
{
    for (const word_set *set = self->sets; set < self->sets + self->first[self->patterns]; set++) {
        for (slong id = set->trellis.first_end; id < set->trellis.graph.states; id++) {
            add_coefficient(self->mean + set->pattern, set->trellis.forward + WGF_JET_TERMS * id,
                            self);
        }
        add_truncation_error(self->mean + set->pattern, self, set->can_occur, 2);
    }
}

/* Each set is iterated for about as many `steps` as the start was, and its nodes meet every set. */
static wgf_status build_trellises(const markov_sums *self, slong steps, wgf_context *ctx)
{
    slong count = self->first[self->patterns];
    double ball_bytes = 80 + (double)self->mixing.precision / 8;
    double work = (double)count * wgf_mixing_work(&self->mixing, steps);
    double balls = (double)self->patterns * (double)self->patterns;
    wgf_status status = WGF_OK;
    for (word_set *set = self->sets; set < self->sets + count && status == WGF_OK; set++) {
        status = wgf_trellis_build(&set->trellis, self->mixing.source, ctx);
        work += WORK_A_NODE * (double)set->trellis.graph.states * (double)count;
        balls += (2 * WGF_JET_TERMS + 1) * (double)set->trellis.graph.states;
        status = status == WGF_OK ? wgf_check(ctx, WGF_LIMIT_WORK, work, WHAT, NULL) : status;
        if (status == WGF_OK) {
            status = wgf_check(ctx, WGF_LIMIT_MEMORY, balls * ball_bytes, WHAT, NULL);
        }
    }
    return status;
}

static wgf_status fill_all(markov_sums *self, wgf_context *ctx)
{
    const wgf_mixing *mixing = &self->mixing;
    slong steps = mixing->most_steps;
    wgf_status status = wgf_check(ctx, WGF_LIMIT_WORK, wgf_mixing_work(mixing, steps), WHAT, NULL);
    if (status == WGF_OK) {
        arb_ptr first_history = _arb_vec_init(mixing->source->histories);
        arb_one(first_history);
        status =
            wgf_mixing_iterate(self->start, &steps, mixing, first_history, WGF_ROW_VECTOR, ctx);
        _arb_vec_clear(first_history, mixing->source->histories);
    }
    status = status == WGF_OK ? build_trellises(self, steps, ctx) : status;
    if (status == WGF_OK) {
        status = wgf_parallel(weigh_set, self, self->first[self->patterns], "means", ctx);
    }
    if (status == WGF_OK) {
        fill_means(self);
        status = wgf_parallel(fill_row, self, self->patterns, "covariances", ctx);
    }
    return status;
}

/* Splits each pattern by the lengths of its words, and finds the longest of all. */
static wgf_status list_sets(markov_sums *self, const wgf_patterns *patterns, wgf_context *ctx)
{
    slong capacity = 0;
    for (slong pattern = 0; pattern < self->patterns; pattern++) {
        const wgf_dfa *dfa = NULL;
        wgf_status status = wgf_patterns_dfa(&dfa, patterns, pattern, ctx);
        if (status != WGF_OK) {
            return status;
        }
        if (dfa->longest < 1 || dfa->longest > MOST_LETTERS ||
            dfa->longest - dfa->shortest >= MOST_LENGTHS) {
            return wgf_fail(ctx, WGF_BAD_INPUT, "a pattern is empty, or has too many overlaps");
        }
        slong count = self->first[pattern];
        for (slong length = dfa->shortest; length <= dfa->longest; length++) {
            WGF_RESERVE(word_set, self->sets, capacity, count + 1);
            self->sets[count++] = (word_set){pattern, .trellis = {.dfa = dfa, .length = length}};
        }
        self->first[pattern + 1] = count;
        self->longest = FLINT_MAX(self->longest, dfa->longest);
    }
    return WGF_OK;
}

static bool have_bits(arb_srcptr balls, slong count, slong bits)
{
    bool accurate = true;
    for (slong i = 0; i < count && accurate; i++) {
        accurate = arb_rel_accuracy_bits(balls + i) >= bits;
    }
    return accurate;
}

/* A covariance is about n times the two patterns' chances, and is off by n^3 2^-goal. */
static wgf_status enclose(markov_sums *self, const wgf_source *source, slong digits,
                          wgf_context *ctx)
{
    slong bits = digits * 10 / 3 + ROUNDING_BITS;
    double rarity = (double)self->longest * log2((double)source->alphabet->size);
    slong goal = bits + SPARE_BITS + (slong)(2 * (rarity + log2((double)self->length)));
    wgf_mixing_init(&self->mixing, source, goal,
                    FLINT_MIN(STEPS_A_BIT * goal, self->length / 2 - self->longest));
    self->start = _arb_vec_init(WGF_JET_TERMS * source->histories);
    wgf_status status = fill_all(self, ctx);
    if (status == WGF_OK && !(have_bits(self->mean, self->patterns, bits) &&
                              have_bits(self->covariance, self->patterns * self->patterns, bits))) {
        status = wgf_fail(ctx, WGF_BAD_INPUT, "a moment is too near 0 to get its digits");
    }
    if (status != WGF_OK) {
        _arb_vec_zero(self->mean, self->patterns);
        _arb_vec_zero(self->covariance, self->patterns * self->patterns);
    }
    for (word_set *set = self->sets; set < self->sets + self->first[self->patterns]; set++) {
        if (set->later_pairs != NULL) {
            _arb_vec_clear(set->later_pairs, WGF_JET_TERMS * source->histories);
        }
        wgf_trellis_clear(&set->trellis);
    }
    _arb_vec_clear(self->start, WGF_JET_TERMS * source->histories);
    wgf_mixing_clear(&self->mixing);
    return status;
}

wgf_status wgf_markov_moments(arb_ptr mean, arb_ptr covariance, const wgf_query *query,
                              slong length, slong digits, wgf_context *ctx)
{
    wgf_query_traits traits = wgf_traits_of(query);
    if (traits.independent || !wgf_source_is_deterministic(query->source) || !traits.additive ||
        traits.circular || (query->counting & WGF_COUNT_TOTAL) || wgf_query_is_restricted(query) ||
        length < 1 || digits < 1 || digits > MOST_DIGITS) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "the question does not suit the method of overlaps");
    }
    slong patterns = query->patterns->count;
    markov_sums self = {length, patterns, .first = WGF_NEW(slong, patterns + 1), .mean = mean,
                        .covariance = covariance};
    wgf_source *source = NULL;
    wgf_status status = wgf_source_probabilities(&source, query->source, ctx);
    status = status == WGF_OK ? list_sets(&self, query->patterns, ctx) : status;
    status = status == WGF_OK ? enclose(&self, source, digits, ctx) : status;
    wgf_source_free(source);
    wgf_free(self.sets);
    wgf_free(self.first);
    return status;
}
