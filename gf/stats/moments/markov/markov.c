/* Let M(z) be the row of the chances of each history by position, and A(z) and B(z) the matrices
 * of the words of two patterns, with z for each letter. The sums of E[X] z^n and of E[X Y] z^n are
 *
 *     M A 1 / w   and   (M C 1 + M A (I - z P)^-1 B 1 + M B (I - z P)^-1 A 1) / w,
 *
 * where w = 1 - z and C holds the placements that overlap. Once w M and w (I - z P)^-1 B 1 are cut
 * where they have settled, these are polynomials over w^2 and w^3, whose far terms need only jets.
 *
 * The cuts move a chance by at most e = n 2^-goal. A pattern of k lengths has at most k words at a
 * position, so they move E[X] by at most k n e, and E[X Y] by at most k k' n^2 e for each order of
 * overlapping words and twice that for each order of words that lie apart. */
#include "gf/stats/moments/markov/markov.h"

#include <math.h>

#include "gf/stats/moments/markov/trellis.h"
#include "lib/base/parallel.h"
#include "lib/base/report.h"
#include "lib/model/query_internal.h"

enum {
    ROUNDING_BITS = 12,
    SPARE_BITS = 40, /* for words that the source makes rare */
    MOST_DIGITS = 1000,
    MOST_LETTERS = 200, /* beyond these two, overlaps are so many that an automaton does better */
    MOST_LENGTHS = 32,
    STEPS_A_BIT = 8, /* enough if the second eigenvalue is below 0.9 */
    WORK_A_NODE = 1000
};

/* The words of one length in one pattern. */
typedef struct {
    slong pattern;
    const wgf_dfa *dfa;
    slong length;
    wgf_layers layers;
    /* A jet of words that end in history h, dotted with jet h here, is the expected number of pairs
     * of such a word and a later one of this part. NULL if the source did not settle. */
    arb_ptr sequel;
    bool can_occur; /* if not, all its values are exactly 0 */
    arb_ptr ends;   /* the jet of each last node, by where the word ends */
} part;

typedef struct {
    slong length;
    slong patterns;
    wgf_mixing mixing;
    arb_ptr start; /* the jets of w M */
    part *parts;
    slong *first; /* pattern i has the parts first[i] to first[i + 1] - 1 */
    arb_ptr mean;
    arb_ptr covariance;
} job;

static slong ends_of(const part *words)
{
    return words->layers.count - words->layers.first_end;
}

/* Adds the coefficient of z^n in jet / w^2. */
static void add_far_term(arb_t sum, arb_srcptr jet, const job *self)
{
    arb_addmul_ui(sum, jet, (ulong)self->length + 1, self->mixing.precision);
    arb_add(sum, sum, jet + 1, self->mixing.precision);
}

/* Replaces term k of a jet by the coefficient of z^n in jet / w^(3 - k). */
static void take_far_terms(arb_ptr jet, const job *self)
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

static wgf_status weigh_part(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)worker;
    (void)ctx;
    const job *self = data;
    part *words = self->parts + index;
    wgf_layers *layers = &words->layers;
    slong histories = self->mixing.source->histories;
    wgf_layers_weigh(layers, words->dfa, &self->mixing, self->start);
    words->can_occur = !_arb_vec_is_zero(layers->tails, histories);
    words->ends = _arb_vec_init(WGF_JET_TERMS * ends_of(words) + 1);
    for (slong id = layers->first_end; id < layers->count; id++) {
        arb_ptr end = words->ends + WGF_JET_TERMS * (id - layers->first_end);
        _arb_vec_scalar_mul(end, layers->heads + WGF_JET_TERMS * id, WGF_JET_TERMS,
                            layers->tails + id, self->mixing.precision);
        wgf_jet_shift(end, layers->length, self->mixing.precision);
    }
    arb_ptr sequel = _arb_vec_init(WGF_JET_TERMS * histories);
    if (wgf_mix(sequel, &self->mixing, layers->tails, WGF_ON_COLUMN) < 0) {
        _arb_vec_clear(sequel, WGF_JET_TERMS * histories);
        return WGF_OK;
    }
    for (slong history = 0; history < histories; history++) {
        wgf_jet_shift(sequel + WGF_JET_TERMS * history, layers->length, self->mixing.precision);
        take_far_terms(sequel + WGF_JET_TERMS * history, self);
    }
    words->sequel = sequel;
    return WGF_OK;
}

/* Adds the expected number of pairs in which `later` starts `least_offset` or more after. */
static wgf_status add_pairs(arb_t sum, const job *self, const part *earlier, const part *later,
                            slong least_offset, wgf_context *ctx)
{
    const wgf_node *last_nodes = earlier->layers.nodes + earlier->layers.first_end;
    arb_ptr jet = _arb_vec_init(WGF_JET_TERMS);
    wgf_status status =
        wgf_layers_overlap(jet, &earlier->layers, &later->layers, least_offset, &self->mixing, ctx);
    add_far_term(sum, jet, self);
    for (slong i = 0; i < ends_of(earlier); i++) {
        arb_dot(jet, sum, 0, earlier->ends + WGF_JET_TERMS * i, 1,
                later->sequel + WGF_JET_TERMS * (slong)last_nodes[i].history, 1, WGF_JET_TERMS,
                self->mixing.precision);
        arb_swap(sum, jet);
    }
    _arb_vec_clear(jet, WGF_JET_TERMS);
    return status;
}

/* Widens a ball by factor * n^power * 2^-goal. */
static void add_cut(arb_t ball, const job *self, slong factor, ulong power)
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

static slong lengths_of(const job *self, slong pattern)
{
    return self->first[pattern + 1] - self->first[pattern];
}

static wgf_status fill_row(void *data, slong row, slong worker, wgf_context *ctx)
{
    (void)worker;
    const job *self = data;
    wgf_status status = WGF_OK;
    for (slong column = row; column < self->patterns && status == WGF_OK; column++) {
        arb_ptr entry = self->covariance + row * self->patterns + column;
        slong pairs = lengths_of(self, row) * lengths_of(self, column);
        slong possible = 0;
        for (slong i = 0; i < pairs && status == WGF_OK; i++) {
            const part *left = self->parts + self->first[row] + i / lengths_of(self, column);
            const part *right = self->parts + self->first[column] + i % lengths_of(self, column);
            possible += left->can_occur && right->can_occur;
            status = add_pairs(entry, self, left, right, 0, ctx);
            if (status == WGF_OK) {
                status = add_pairs(entry, self, right, left, 1, ctx);
            }
        }
        add_cut(entry, self, 6 * possible, 3);
        arb_submul(entry, self->mean + row, self->mean + column, self->mixing.precision);
        arb_set(self->covariance + column * self->patterns + row, entry);
    }
    return status;
}

/* Returns false if some part did not settle. */
static bool fill_means(const job *self)
{
    bool settled = true;
    for (const part *each = self->parts; each < self->parts + self->first[self->patterns]; each++) {
        settled = settled && each->sequel != NULL;
        for (slong i = 0; i < ends_of(each); i++) {
            add_far_term(self->mean + each->pattern, each->ends + WGF_JET_TERMS * i, self);
        }
        add_cut(self->mean + each->pattern, self, each->can_occur, 2);
    }
    return settled;
}

static bool is_within(const wgf_context *ctx, wgf_limit limit, double needed)
{
    return needed <= (double)wgf_context_limit(ctx, limit);
}

/* Each part is stepped about as long as the start was, and its nodes meet every other part.
 * Returns false if that would pass a limit. */
static bool lay_out_parts(const job *self, slong steps, wgf_context *ctx)
{
    slong count = self->first[self->patterns];
    double ball_bytes = 80 + (double)self->mixing.precision / 8;
    double work = (double)count * wgf_mix_work(&self->mixing, steps);
    double balls = (double)self->patterns * (double)self->patterns;
    bool fits = true;
    for (part *each = self->parts; each < self->parts + count && fits; each++) {
        fits = wgf_layers_init(&each->layers, each->dfa, each->length, self->mixing.source, ctx) ==
               WGF_OK;
        work += WORK_A_NODE * (double)each->layers.count * (double)count;
        balls += (2 * WGF_JET_TERMS + 1) * (double)each->layers.count;
        fits = fits && is_within(ctx, WGF_LIMIT_WORK, work) &&
               is_within(ctx, WGF_LIMIT_MEMORY, balls * ball_bytes);
    }
    return fits;
}

static bool fill_all(job *self, wgf_context *ctx)
{
    if (!is_within(ctx, WGF_LIMIT_WORK, wgf_mix_work(&self->mixing, self->mixing.most_steps))) {
        return false;
    }
    slong histories = self->mixing.source->histories;
    arb_ptr first_history = _arb_vec_init(histories);
    arb_one(first_history);
    slong steps = wgf_mix(self->start, &self->mixing, first_history, WGF_ON_ROW);
    _arb_vec_clear(first_history, histories);
    return steps >= 0 && lay_out_parts(self, steps, ctx) &&
           wgf_parallel(weigh_part, self, self->first[self->patterns], "means", ctx) == WGF_OK &&
           fill_means(self) &&
           wgf_parallel(fill_row, self, self->patterns, "covariances", ctx) == WGF_OK;
}

/* Returns the length of the longest word, or -1 if some pattern does not suit this method. */
static slong list_parts(job *self, const wgf_patterns *patterns, wgf_context *ctx)
{
    slong capacity = 0;
    slong longest = 0;
    for (slong pattern = 0; pattern < self->patterns; pattern++) {
        const wgf_dfa *dfa = NULL;
        if (wgf_patterns_dfa(&dfa, patterns, pattern, ctx) != WGF_OK || dfa->longest < 1 ||
            dfa->longest > MOST_LETTERS || dfa->longest - dfa->shortest >= MOST_LENGTHS) {
            return -1;
        }
        slong count = self->first[pattern];
        for (slong length = dfa->shortest; length <= dfa->longest; length++) {
            WGF_RESERVE(part, self->parts, capacity, count + 1);
            self->parts[count++] = (part){.pattern = pattern, .dfa = dfa, .length = length};
        }
        self->first[pattern + 1] = count;
        longest = FLINT_MAX(longest, dfa->longest);
    }
    return longest;
}

static void clear_parts(const job *self)
{
    for (part *each = self->parts; each < self->parts + self->first[self->patterns]; each++) {
        if (each->ends != NULL) {
            _arb_vec_clear(each->ends, WGF_JET_TERMS * ends_of(each) + 1);
        }
        if (each->sequel != NULL) {
            _arb_vec_clear(each->sequel, WGF_JET_TERMS * self->mixing.source->histories);
        }
        wgf_layers_clear(&each->layers);
    }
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
static bool enclose(job *self, const wgf_source *source, slong longest, slong digits,
                    wgf_context *ctx)
{
    slong bits = digits * 10 / 3 + ROUNDING_BITS;
    double rarity = (double)longest * log2((double)source->alphabet->size);
    slong goal = bits + SPARE_BITS + (slong)(2 * (rarity + log2((double)self->length)));
    wgf_mixing_init(&self->mixing, source, goal,
                    FLINT_MIN(STEPS_A_BIT * goal, self->length / 2 - longest));
    self->start = _arb_vec_init(WGF_JET_TERMS * source->histories);
    bool found = fill_all(self, ctx) && have_bits(self->mean, self->patterns, bits) &&
                 have_bits(self->covariance, self->patterns * self->patterns, bits);
    clear_parts(self);
    _arb_vec_clear(self->start, WGF_JET_TERMS * source->histories);
    wgf_mixing_clear(&self->mixing);
    return found;
}

bool wgf_markov_moments(arb_ptr mean, arb_ptr covariance, const wgf_query *query, slong length,
                        slong digits, wgf_context *ctx)
{
    wgf_source *source = NULL;
    if (wgf_source_is_independent(query->source) || query->counting != 0 ||
        wgf_query_is_restricted(query) || length < 1 || digits < 1 || digits > MOST_DIGITS ||
        wgf_source_probabilities(&source, query->source, ctx) != WGF_OK) {
        return false;
    }
    slong patterns = query->patterns->count;
    job self = {length, patterns, .first = WGF_NEW(slong, patterns + 1),
                .mean = _arb_vec_init(patterns), .covariance = _arb_vec_init(patterns * patterns)};
    slong longest = list_parts(&self, query->patterns, ctx);
    bool found = longest > 0 && enclose(&self, source, longest, digits, ctx);
    if (found) {
        _arb_vec_set(mean, self.mean, patterns);
        _arb_vec_set(covariance, self.covariance, patterns * patterns);
    }
    _arb_vec_clear(self.mean, patterns);
    _arb_vec_clear(self.covariance, patterns * patterns);
    wgf_source_free(source);
    wgf_free(self.parts);
    wgf_free(self.first);
    return found;
}
