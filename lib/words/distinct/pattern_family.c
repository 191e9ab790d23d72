/* Ranking canonical patterns. C(j, m) is the number of ways to add m letters to a
 * prefix that uses j, so C(j, m) = j C(j, m - 1) + C(j + 1, m - 1). A walk along a word holds the
 * column of its present j, and that relation gives the next column when a new letter comes. */

#include "lib/base/memory.h"
#include "lib/words/cost.h"
#include "lib/words/distinct/distinct_internal.h"
#include "lib/words/family_internal.h"

typedef struct {
    wgf_strings strings;
    fmpz *first_column; /* C(0, m) for m up to the length; NULL until a word is ranked */
} pattern_family;

static wgf_status count_patterns(fmpz_t count, void *self, wgf_context *ctx)
{
    return wgf_count_patterns(count, ((pattern_family *)self)->strings, ctx);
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

static wgf_status prepare_ranks(void *self, wgf_context *ctx)
{
    pattern_family *family = self;
    wgf_strings strings = family->strings;
    if (family->first_column != NULL) {
        return WGF_OK;
    }
    double length = (double)strings.length;
    double bits = wgf_pattern_count_bits(strings);
    wgf_cost cost = {bits, length + (double)strings.most,
                     2 * length * (double)strings.most * wgf_addition_work(bits / 2)};
    wgf_status status = wgf_check_cost(cost, "ranking patterns this long",
                                       "ask for shorter strings, or only their count", ctx);
    if (status == WGF_OK) {
        family->first_column = _fmpz_vec_init(strings.length + 1);
        fill_first_column(family->first_column, strings, ctx);
    }
    return status;
}

/* A copy of the first column, for _fmpz_vec_clear. */
static wgf_status start_walk(fmpz **column, pattern_family *family, wgf_context *ctx)
{
    wgf_status status = prepare_ranks(family, ctx);
    if (status == WGF_OK) {
        *column = _fmpz_vec_init(family->strings.length + 1);
        _fmpz_vec_set(*column, family->first_column, family->strings.length + 1);
    }
    return status;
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
                                                     unrank_pattern, free_family,   prepare_ranks};
    pattern_family *self = WGF_NEW(pattern_family, 1);
    self->strings = strings;
    return wgf_family_new(&operations, self, INT32_MAX, strings.length);
}
