/* Counting and ranking canonical patterns. C(j, m) is the number of ways to add m letters to a
 * prefix that uses j, so C(j, m) = j C(j, m - 1) + C(j + 1, m - 1). A walk along a word holds the
 * column of its present j, and that relation gives the next column when a new letter comes. */
#include <math.h>

#include <flint/arith.h>

#include "lib/memory.h"
#include "lib/words/cost.h"
#include "lib/words/distinct/distinct_internal.h"
#include "lib/words/family_internal.h"

typedef struct {
    wgf_strings strings;
    fmpz *first_column; /* C(0, m) for m up to the length; NULL until a word is ranked */
} pattern_family;

/* A bound on the count: each place takes any letter, or each repeat names two places. */
static double count_bits(wgf_strings strings)
{
    double length = (double)strings.length;
    double repeats = (double)(strings.length - strings.least);
    return 1 + fmin(length * log2((double)strings.most), 2 * repeats * log2(length));
}

wgf_status wgf_stirling_row(fmpz *counts, slong length, slong most, wgf_context *ctx)
{
    most = FLINT_MIN(most, length);
    double bits = (double)length * log2((double)most + 1);
    double work = (double)most * ((double)most * wgf_addition_work(bits) + wgf_product_work(bits));
    wgf_status status =
        wgf_check_cost((wgf_cost){bits, 4 * (double)most + 8, work}, "this row of Stirling numbers",
                       "ask for shorter strings, or for one number with -k", ctx);
    if (status == WGF_OK) {
        arith_stirling_number_2_vec(counts, (ulong)length, most + 1);
    }
    return status;
}

/* The count with at most K letters is the sum over i of C(K, i) D(K - i) i^n / K!, where D counts
 * derangements; no row of Stirling numbers is held. */
static void add_up_to(fmpz_t sum, slong length, slong most, int sign, wgf_context *ctx)
{
    fmpz *values = _fmpz_vec_init(4);
    fmpz *total = values;
    fmpz *binomial = values + 1;
    fmpz *derangements = values + 2;
    fmpz *term = values + 3;
    fmpz_one(binomial);
    fmpz_one(derangements);
    for (slong unused = 0; unused < most; unused++) {
        wgf_progress(ctx, "counting", (double)unused, (double)most);
        fmpz_set_si(term, most - unused);
        fmpz_pow_ui(term, term, (ulong)length);
        fmpz_mul(term, term, binomial);
        fmpz_addmul(total, term, derangements);
        fmpz_mul_si(binomial, binomial, most - unused);
        fmpz_divexact_si(binomial, binomial, unused + 1);
        fmpz_mul_si(derangements, derangements, unused + 1);
        fmpz_add_si(derangements, derangements, unused % 2 == 0 ? -1 : 1);
    }
    fmpz_fac_ui(term, (ulong)most);
    fmpz_divexact(total, total, term);
    fmpz_addmul_si(sum, total, sign);
    _fmpz_vec_clear(values, 4);
}

static wgf_status count_patterns(fmpz_t count, void *self, wgf_context *ctx)
{
    wgf_strings strings = ((pattern_family *)self)->strings;
    if (strings.most == 1 || strings.least == strings.length) {
        fmpz_one(count);
        return WGF_OK;
    }
    bool is_stirling = strings.least == strings.most;
    bool is_bell = strings.least == 1 && strings.most == strings.length;
    double bits =
        is_stirling ? count_bits(strings) : (double)strings.length * log2((double)strings.most);
    /* FLINT works modulo primes where there are many letters. */
    double term = is_stirling || is_bell ? fmin(bits / 3, wgf_product_work(bits))
                                         : 2 * wgf_product_work(bits);
    wgf_cost cost = {bits, 12, (double)strings.most * term + 10 * wgf_product_work(bits)};
    wgf_status status = wgf_check_cost(cost, "counting these patterns",
                                       "ask for shorter strings or fewer letters", ctx);
    if (status == WGF_OK && is_stirling) {
        arith_stirling_number_2(count, (ulong)strings.length, (ulong)strings.most);
    } else if (status == WGF_OK && is_bell) {
        arith_bell_number(count, (ulong)strings.length);
    } else if (status == WGF_OK) {
        add_up_to(count, strings.length, strings.most, 1, ctx);
        add_up_to(count, strings.length, strings.least - 1, -1, ctx);
    }
    return status;
}

static void fill_first_column(fmpz *column, wgf_strings strings, wgf_context *ctx)
{
    fmpz *row = _fmpz_vec_init(strings.most + 2);
    for (slong j = strings.least; j <= strings.most; j++) {
        fmpz_one(row + j);
    }
    for (slong m = 1; m <= strings.length; m++) {
        wgf_progress(ctx, "counting completions", (double)m, (double)strings.length);
        slong top = FLINT_MIN(strings.most, strings.length - m);
        for (slong j = FLINT_MAX(strings.least - m, 0); j <= top; j++) {
            fmpz_mul_si(row + j, row + j, j);
            fmpz_add(row + j, row + j, row + j + 1);
        }
        fmpz_set(column + m, row);
    }
    _fmpz_vec_clear(row, strings.most + 2);
}

/* A copy of the first column, for _fmpz_vec_clear. */
static wgf_status start_walk(fmpz **column, pattern_family *family, wgf_context *ctx)
{
    wgf_strings strings = family->strings;
    if (family->first_column == NULL) {
        double length = (double)strings.length;
        double bits = count_bits(strings);
        wgf_cost cost = {bits, length + (double)strings.most,
                         2 * length * (double)strings.most * wgf_addition_work(bits / 2)};
        wgf_status status = wgf_check_cost(cost, "ranking patterns this long",
                                           "ask for shorter strings, or only their count", ctx);
        if (status != WGF_OK) {
            return status;
        }
        family->first_column = _fmpz_vec_init(strings.length + 1);
        fill_first_column(family->first_column, strings, ctx);
    }
    *column = _fmpz_vec_init(strings.length + 1);
    _fmpz_vec_set(*column, family->first_column, strings.length + 1);
    return WGF_OK;
}

/* Turns C(used, 0..left + 1) into C(used + 1, 0..left). */
static void next_column(fmpz *column, slong used, slong left)
{
    for (slong m = 0; m <= left; m++) {
        fmpz_mul_si(column + m, column + m, -used);
        fmpz_add(column + m, column + m, column + m + 1);
    }
}

static wgf_status rank_pattern(fmpz_t rank, bool *is_member, void *self, const wgf_letter *word,
                               wgf_context *ctx)
{
    pattern_family *family = self;
    slong length = family->strings.length;
    fmpz *column = NULL;
    wgf_status status = start_walk(&column, family, ctx);
    if (status != WGF_OK) {
        return status;
    }
    slong used = 0;
    *is_member = true;
    for (slong left = length - 1; left >= 0 && *is_member; left--) {
        wgf_letter letter = word[length - 1 - left];
        if (letter > used) {
            fmpz_add(rank, rank, column + left + 1);
        } else {
            fmpz_addmul_ui(rank, column + left, (ulong)letter);
        }
        if (letter == used) {
            next_column(column, used++, left);
        }
        *is_member = letter < used && !fmpz_is_zero(column + left);
    }
    _fmpz_vec_clear(column, length + 1);
    return WGF_OK;
}

static wgf_status unrank_pattern(wgf_letter *word, void *self, const fmpz_t rank, wgf_context *ctx)
{
    pattern_family *family = self;
    slong length = family->strings.length;
    fmpz *column = NULL;
    wgf_status status = start_walk(&column, family, ctx);
    if (status != WGF_OK) {
        return status;
    }
    fmpz_t rest;
    fmpz_t quotient;
    fmpz_init_set(rest, rank);
    fmpz_init(quotient);
    slong used = 0;
    for (slong left = length - 1; left >= 0; left--) {
        slong letter = used;
        if (!fmpz_is_zero(column + left)) {
            fmpz_fdiv_q(quotient, rest, column + left);
            letter = fmpz_cmp_si(quotient, used) < 0 ? fmpz_get_si(quotient) : used;
        }
        fmpz_submul_ui(rest, column + left, (ulong)letter);
        word[length - 1 - left] = (wgf_letter)letter;
        if (letter == used) {
            next_column(column, used++, left);
        }
    }
    fmpz_clear(rest);
    fmpz_clear(quotient);
    _fmpz_vec_clear(column, length + 1);
    return WGF_OK;
}

static wgf_status list_patterns(void *self, wgf_word_visitor *visit, void *data, wgf_context *ctx)
{
    return wgf_list_patterns(((pattern_family *)self)->strings, visit, data, ctx);
}

static void free_family(void *self)
{
    pattern_family *family = self;
    if (family->first_column != NULL) {
        _fmpz_vec_clear(family->first_column, family->strings.length + 1);
    }
    wgf_free(family);
}

wgf_family *wgf_pattern_family(wgf_strings strings)
{
    static const wgf_family_operations operations = {count_patterns, list_patterns, rank_pattern,
                                                     unrank_pattern, free_family,   NULL};
    pattern_family *self = WGF_NEW(pattern_family, 1);
    self->strings = strings;
    return wgf_family_new(&operations, self, INT32_MAX, strings.length);
}
