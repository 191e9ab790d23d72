/* The choice between the two kinds, and the sizes for which both are trivial. */
#include <math.h>

#include "lib/base/memory.h"
#include "lib/base/report.h"
#include "lib/words/distinct/distinct_internal.h"
#include "lib/words/family_internal.h"

/* Each new letter of a string that is canonical for its borders at least doubles the length. */
slong wgf_distinct_most_letters(wgf_distinct_kind kind, slong length)
{
    length = FLINT_MAX(length, 0);
    return kind == WGF_DISTINCT_PATTERNS ? length : (slong)FLINT_BIT_COUNT((ulong)length);
}

wgf_status wgf_check_string_memory(wgf_strings strings, size_t bytes, wgf_context *ctx)
{
    double needed = (double)strings.length * (double)bytes;
    return wgf_check(ctx, WGF_LIMIT_MEMORY, strings.length < INT32_MAX / 2 ? needed : INFINITY,
                     "a string this long", "ask for shorter strings");
}

/* A trivial family is empty or holds just the empty word; `self` says which. */
static wgf_status count_trivial(fmpz_t count, void *self, wgf_context *ctx)
{
    (void)ctx;
    fmpz_set_ui(count, *(bool *)self);
    return WGF_OK;
}

static wgf_status list_trivial(void *self, wgf_word_visitor *visit, void *data, wgf_context *ctx)
{
    (void)ctx;
    if (*(bool *)self) {
        visit(data, (wgf_word){(const wgf_letter[]){0}, 0});
    }
    return WGF_OK;
}

static wgf_status rank_trivial(fmpz_t rank, bool *is_member, void *self, const wgf_letter *word,
                               wgf_context *ctx)
{
    (void)word;
    (void)ctx;
    fmpz_zero(rank);
    *is_member = *(bool *)self;
    return WGF_OK;
}

/* NOLINTNEXTLINE(readability-non-const-parameter): the table of operations fixes the type. */
static wgf_status unrank_trivial(wgf_letter *word, void *self, const fmpz_t rank, wgf_context *ctx)
{
    (void)word;
    (void)self;
    (void)rank;
    (void)ctx;
    return WGF_OK;
}

static wgf_family *trivial_family(slong length, bool has_empty_word)
{
    static const wgf_family_operations operations = {count_trivial,  list_trivial, rank_trivial,
                                                     unrank_trivial, wgf_free,     NULL};
    bool *self = WGF_NEW(bool, 1);
    *self = has_empty_word;
    return wgf_family_new(&operations, self, INT32_MAX, length);
}

static wgf_status check_question(wgf_distinct_kind kind, slong length, slong least, slong most,
                                 wgf_context *ctx)
{
    if ((unsigned)kind > WGF_DISTINCT_BORDERS) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "%d is no equivalence; give a wgf_distinct_kind",
                        (int)kind);
    }
    if (length < 0 || least < 0 || most < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the length or a number of letters is negative; give 0 or more");
    }
    return WGF_OK;
}

wgf_status wgf_family_of_distinct(wgf_family **family, wgf_distinct_kind kind, slong length,
                                  slong least, slong most, wgf_context *ctx)
{
    wgf_status status = check_question(kind, length, least, most, ctx);
    if (status != WGF_OK) {
        return status;
    }
    slong possible = wgf_distinct_most_letters(kind, length);
    wgf_strings strings = {length, FLINT_MAX(least, 1), FLINT_MIN(most, possible)};
    if (strings.least > strings.most) {
        *family = trivial_family(length, length == 0 && least == 0);
    } else if (kind == WGF_DISTINCT_PATTERNS || strings.most <= 2) {
        /* Over two letters the border array tells the pattern. */
        *family = wgf_pattern_family(strings);
    } else {
        *family = wgf_border_family(strings);
    }
    return WGF_OK;
}

/* The most letters come first: they cost the most, so a refusal comes at once. */
static wgf_status borders_by_letters(fmpz *counts, fmpz *last, slong length, slong most,
                                     wgf_context *ctx)
{
    slong top = FLINT_MIN(most, wgf_distinct_most_letters(WGF_DISTINCT_BORDERS, length));
    wgf_status status = WGF_OK;
    for (slong k = top; k >= 1 && status == WGF_OK; k--) {
        status = wgf_count_borders(counts + k, last + k + 1, (wgf_strings){length, 1, k}, ctx);
    }
    for (slong k = top; k >= 1; k--) {
        fmpz_sub(counts + k, counts + k, counts + k - 1);
    }
    fmpz_set_ui(last + 1, length == 1);
    return status;
}

static wgf_status patterns_by_letters(fmpz *counts, fmpz *last, slong length, slong most,
                                      wgf_context *ctx)
{
    wgf_status status = wgf_stirling_row(last + 1, length - 1, most, ctx);
    for (slong k = 1; k <= most && status == WGF_OK; k++) {
        fmpz_set(counts + k, last + k);
        fmpz_addmul_ui(counts + k, last + k + 1, (ulong)k);
    }
    return status;
}

wgf_status wgf_distinct_by_letters(fmpz *counts, fmpz *last, wgf_distinct_kind kind, slong length,
                                   slong most, wgf_context *ctx)
{
    wgf_status status = check_question(kind, length, 0, most, ctx);
    if (status != WGF_OK) {
        return status;
    }
    fmpz *all = _fmpz_vec_init(most + 1);
    fmpz *ending = _fmpz_vec_init(most + 2);
    if (length == 0) {
        fmpz_one(all);
    } else if (kind == WGF_DISTINCT_PATTERNS || most <= 2) {
        status = patterns_by_letters(all, ending, length, most, ctx);
    } else {
        status = borders_by_letters(all, ending, length, most, ctx);
    }
    if (status == WGF_OK) {
        _fmpz_vec_swap(counts, all, most + 1);
    }
    if (status == WGF_OK && last != NULL) {
        _fmpz_vec_swap(last, ending, most + 1);
    }
    _fmpz_vec_clear(all, most + 1);
    _fmpz_vec_clear(ending, most + 2);
    return status;
}
