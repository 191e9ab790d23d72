/* From a profile to integer scores. Logarithms come from Arb, not from the C library, so that a
 * matrix has the same words on every machine. */
#include "lib/pattern/matrix_internal.h"

#include <flint/fmpq_vec.h>

enum {
    PRECISION = 128,
    PSEUDOCOUNT = 1,
    BIT_DECIMALS = 1,
    MOST_DECIMALS = 9,
    WIDEST_SPREAD = 500, /* of the scores that a file's weights get at one position */
    LARGEST_NUMBER = 100000
};

/* The score of a letter of probability 0. It is below any threshold, yet 2 * WGF_WIDEST_MATRIX of
 * them sum without overflow. */
#define IMPOSSIBLE (-WORD(4000000000000000))

typedef struct {
    const wgf_profile *profile;
    slong *columns; /* the profile's place for each letter of the alphabet */
    fmpq *shares;   /* the background, in the profile's order, summing to 1 */
} scoring;

static wgf_status match_letters(slong *columns, const wgf_profile *profile,
                                const wgf_alphabet *alphabet, wgf_context *ctx)
{
    bool matched = profile->size == alphabet->size;
    for (slong letter = 0; letter < alphabet->size; letter++) {
        columns[letter] = WGF_NONE;
    }
    const char *next = profile->letters;
    for (slong column = 0; matched && column < profile->size; column++) {
        uint32_t code = 0;
        next += wgf_utf8_decode(&code, next);
        wgf_letter letter = wgf_alphabet_find_alike(alphabet, code);
        matched = letter != WGF_NONE && columns[letter] == WGF_NONE;
        if (matched) {
            columns[letter] = column;
        }
    }
    if (!matched) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the matrix is over %s, but the alphabet is %s%s" WGF_REMEDY
                        "use the same for both",
                        wgf_excerpt_of(profile->letters).text, wgf_excerpt_of(alphabet->name).text,
                        alphabet->rest != WGF_NONE ? " and other letters" : "");
    }
    return WGF_OK;
}

static bool is_moderate(const fmpq_t value)
{
    return fmpq_cmp_si(value, LARGEST_NUMBER) <= 0 && fmpq_cmp_si(value, -LARGEST_NUMBER) >= 0;
}

static wgf_status check_sizes(const wgf_profile *profile, wgf_context *ctx)
{
    if (profile->width > WGF_WIDEST_MATRIX) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the matrix has %ld positions" WGF_REMEDY "give at most %d", profile->width,
                        WGF_WIDEST_MATRIX);
    }
    bool moderate = is_moderate(profile->threshold);
    for (slong i = 0; profile->kind == WGF_PROFILE_WEIGHTS && i < profile->width * profile->size;
         i++) {
        moderate &= is_moderate(profile->values + i);
    }
    if (!moderate) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "a weight or threshold is beyond %d" WGF_REMEDY "scale them down",
                        LARGEST_NUMBER);
    }
    return WGF_OK;
}

/* The integer nearest to value * 10^decimals; a half goes up. */
static slong round_decimal(const fmpq_t value, int decimals)
{
    fmpz_t scaled;
    fmpz_init(scaled);
    fmpz_mul_ui(scaled, fmpq_numref(value), 2 * n_pow(10, (ulong)decimals));
    fmpz_add(scaled, scaled, fmpq_denref(value));
    fmpz_fdiv_q(scaled, scaled, fmpq_denref(value));
    fmpz_fdiv_q_2exp(scaled, scaled, 1);
    slong rounded = fmpz_get_si(scaled);
    fmpz_clear(scaled);
    return rounded;
}

/* No logarithm of a fraction lies exactly half way between two scores, so the midpoint of its ball
 * is rounded. */
static slong round_logarithm(const fmpq_t odds, bool in_bits, int decimals)
{
    if (fmpq_is_zero(odds)) {
        return IMPOSSIBLE;
    }
    arb_t logarithm;
    arb_init(logarithm);
    arb_set_fmpq(logarithm, odds, PRECISION);
    if (in_bits) {
        arb_log_base_ui(logarithm, logarithm, 2, PRECISION);
    } else {
        arb_log(logarithm, logarithm, PRECISION);
    }
    arb_mul_ui(logarithm, logarithm, n_pow(10, (ulong)decimals), PRECISION);
    slong rounded = arf_get_si(arb_midref(logarithm), ARF_RND_NEAR);
    arb_clear(logarithm);
    return rounded;
}

/* The letter's probability at the position over its probability in the background. */
static void set_odds(fmpq_t odds, const scoring *how, slong position, slong column)
{
    const wgf_profile *profile = how->profile;
    const fmpq *share = how->shares + column;
    fmpq_t total;
    fmpq_init(total);
    wgf_profile_total(total, profile, position);
    fmpq_div(odds, profile->values + position * profile->size + column, share);
    if (profile->kind != WGF_PROFILE_COUNTS) {
        fmpq_div(odds, odds, total);
    }
    if (profile->kind == WGF_PROFILE_FREQUENCIES) {
        fmpq_mul(odds, odds, profile->sites);
        fmpq_set(total, profile->sites);
    }
    if (profile->kind != WGF_PROFILE_HOMER) {
        fmpq_add_si(odds, odds, PSEUDOCOUNT);
        fmpq_add_si(total, total, PSEUDOCOUNT);
        fmpq_div(odds, odds, total);
    }
    fmpq_clear(total);
}

/* As many decimals as keep the scores of each position within WIDEST_SPREAD of each other. */
static int decimals_of_weights(const wgf_profile *profile)
{
    slong spread = 0;
    for (slong position = 0; position < profile->width; position++) {
        slong least = WORD_MAX;
        slong most = WORD_MIN;
        for (slong i = position * profile->size; i < (position + 1) * profile->size; i++) {
            slong weight = round_decimal(profile->values + i, MOST_DECIMALS);
            least = FLINT_MIN(least, weight);
            most = FLINT_MAX(most, weight);
        }
        spread = FLINT_MAX(spread, most - least);
    }
    int decimals = MOST_DECIMALS;
    for (; decimals > 0 && spread > WIDEST_SPREAD; decimals--) {
        spread /= 10;
    }
    return decimals;
}

static wgf_status set_scores(wgf_matrix *matrix, const scoring *how, wgf_context *ctx)
{
    const wgf_profile *profile = how->profile;
    bool weights = profile->kind == WGF_PROFILE_WEIGHTS;
    bool homer = profile->kind == WGF_PROFILE_HOMER;
    matrix->unit = weights ? WGF_SCORE_WEIGHTS : homer ? WGF_SCORE_NATS : WGF_SCORE_BITS;
    /* Only the search for a threshold needs coarse scores. */
    matrix->decimals = profile->has_threshold ? MOST_DECIMALS
                       : weights              ? decimals_of_weights(profile)
                                              : BIT_DECIMALS;
    matrix->scores = WGF_NEW(slong, profile->width * profile->size);
    fmpq_t odds;
    fmpq_init(odds);
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < profile->width * profile->size; i++) {
        slong position = i / profile->size;
        slong column = how->columns[i % profile->size];
        if (weights) {
            matrix->scores[i] = round_decimal(profile->values + position * profile->size + column,
                                              matrix->decimals);
        } else {
            set_odds(odds, how, position, column);
            matrix->scores[i] = round_logarithm(odds, !homer, matrix->decimals);
        }
        status = wgf_poll_at(ctx, i);
    }
    fmpq_clear(odds);
    return status;
}

static void set_consensus(wgf_matrix *matrix, const scoring *how)
{
    const wgf_profile *profile = how->profile;
    wgf_letter *word = WGF_NEW(wgf_letter, profile->width);
    for (slong position = 0; position < profile->width; position++) {
        const fmpq *values = profile->values + position * profile->size;
        for (wgf_letter letter = 1; letter < profile->size; letter++) {
            if (fmpq_cmp(values + how->columns[letter], values + how->columns[word[position]]) >
                0) {
                word[position] = letter;
            }
        }
    }
    matrix->consensus = wgf_alphabet_decode(matrix->alphabet, word, profile->width);
    wgf_free(word);
}

static void set_reverse(wgf_matrix *matrix)
{
    slong letters = matrix->alphabet->size;
    matrix->reverse = WGF_NEW(slong, matrix->width * letters);
    for (slong i = 0; i < matrix->width * letters; i++) {
        wgf_letter other = wgf_alphabet_complement(matrix->alphabet, (wgf_letter)(i % letters));
        matrix->reverse[i] = matrix->scores[(matrix->width - 1 - i / letters) * letters + other];
    }
}

static wgf_status take_threshold(wgf_matrix *matrix, const wgf_profile *profile, wgf_context *ctx)
{
    matrix->threshold = round_decimal(profile->threshold, matrix->decimals);
    wgf_losses losses = wgf_losses_of(matrix, matrix->scores, matrix->threshold);
    wgf_free(losses.losses);
    if (losses.budget < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "no word reaches the threshold %.6f, since the best scores %.6f" WGF_REMEDY
                        "lower it",
                        fmpq_get_d(profile->threshold),
                        (double)losses.best / (double)n_pow(10, (ulong)matrix->decimals));
    }
    return WGF_OK;
}

/* The search for a threshold takes the background as coprime integers, in the alphabet's order. */
static wgf_status score(wgf_matrix *matrix, scoring *how, const fmpq_t pvalue, wgf_context *ctx)
{
    const wgf_profile *profile = how->profile;
    fmpz *weights = _fmpz_vec_init(profile->size);
    fmpz_t sum;
    fmpz_init(sum);
    for (slong letter = 0; letter < profile->size; letter++) {
        fmpq_set(how->shares + letter, profile->background + how->columns[letter]);
    }
    _fmpq_vec_get_fmpz_vec_fmpz(weights, sum, how->shares, profile->size);
    _fmpz_vec_content(sum, weights, profile->size);
    _fmpz_vec_scalar_divexact_fmpz(weights, weights, profile->size, sum);
    _fmpz_vec_sum(sum, weights, profile->size);
    matrix->background = WGF_NEW(double, profile->size);
    for (slong letter = 0; letter < profile->size; letter++) {
        fmpq_set_fmpz_frac(how->shares + how->columns[letter], weights + letter, sum);
        matrix->background[letter] = fmpq_get_d(how->shares + how->columns[letter]);
    }
    set_consensus(matrix, how);
    wgf_status status = set_scores(matrix, how, ctx);
    if (status == WGF_OK) {
        status = profile->has_threshold ? take_threshold(matrix, profile, ctx)
                                        : wgf_matrix_find_threshold(matrix, weights, pvalue, ctx);
    }
    fmpz_clear(sum);
    _fmpz_vec_clear(weights, profile->size);
    return status;
}

wgf_status wgf_matrix_new(wgf_matrix **result, const wgf_profile *profile,
                          const wgf_alphabet *alphabet, const fmpq_t pvalue, bool both_strands,
                          wgf_context *ctx)
{
    scoring how = {profile, WGF_NEW(slong, alphabet->size), _fmpq_vec_init(profile->size)};
    wgf_matrix *matrix = WGF_NEW(wgf_matrix, 1);
    matrix->alphabet = alphabet;
    matrix->width = profile->width;
    wgf_status status = match_letters(how.columns, profile, alphabet, ctx);
    if (status == WGF_OK) {
        status = check_sizes(profile, ctx);
    }
    if (status == WGF_OK) {
        status = score(matrix, &how, pvalue, ctx);
    }
    wgf_free(how.columns);
    _fmpq_vec_clear(how.shares, profile->size);
    if (status != WGF_OK) {
        wgf_matrix_free(matrix);
        return status;
    }
    if (both_strands) {
        set_reverse(matrix);
    }
    *result = matrix;
    return WGF_OK;
}

void wgf_matrix_free(wgf_matrix *matrix)
{
    if (matrix != NULL) {
        wgf_free(matrix->scores);
        wgf_free(matrix->reverse);
        wgf_free(matrix->background);
        wgf_free(matrix->consensus);
        wgf_free(matrix);
    }
}
