/* The choice between the two kinds of canonical strings. */
#include "lib/words/distinct/border_count.h"

/* Each new letter of a b-canonical string at least doubles the length: Theorem 3.3 (a). */
slong wgf_distinct_most_letters(wgf_distinct_kind kind, slong length)
{
    length = FLINT_MAX(length, 0);
    return kind == WGF_DISTINCT_PATTERNS ? length : (slong)FLINT_BIT_COUNT((ulong)length);
}

static wgf_status check_question(wgf_distinct_kind kind, slong length, slong least, slong most,
                                 wgf_context *ctx)
{
    if ((unsigned)kind > WGF_DISTINCT_BORDERS) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "%d is no equivalence" WGF_REMEDY "give a wgf_distinct_kind", (int)kind);
    }
    if (length < 0 || least < 0 || most < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the length or a number of letters is negative" WGF_REMEDY
                        "give 0 or more");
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
    wgf_strings strings = {length, FLINT_MAX(least, length > 0), FLINT_MIN(most, possible)};
    /* Over two letters the border array determines the pattern: Theorem 3.3 (c). */
    bool as_patterns =
        kind == WGF_DISTINCT_PATTERNS || strings.most <= 2 || strings.least > strings.most;
    *family = as_patterns ? wgf_pattern_family(strings) : wgf_border_family(strings);
    return WGF_OK;
}

/* The most letters come first: they cost the most, so a refusal comes at once. */
static wgf_status borders_by_letters(fmpz *counts, fmpz *last, slong length, slong most,
                                     wgf_context *ctx)
{
    slong top = FLINT_MIN(most, wgf_distinct_most_letters(WGF_DISTINCT_BORDERS, length));
    wgf_status status = WGF_OK;
    for (slong k = top; k >= 1 && status == WGF_OK; k--) {
        wgf_border_counts at_most = {.strings = {length, 1, k}};
        status = wgf_count_borders(&at_most, ctx);
        if (status == WGF_OK) {
            fmpz_swap(counts + k, at_most.before + at_most.prefixes);
            _fmpz_vec_sum(last + k + 1, at_most.one_over, at_most.prefixes);
        }
        wgf_border_counts_clear(&at_most);
    }
    for (slong k = top; k >= 1; k--) {
        fmpz_sub(counts + k, counts + k, counts + k - 1);
    }
    fmpz_set_ui(last + 1, length == 1);
    return status;
}

/* Theorem 2.1 (d): S(n, k) = S(n - 1, k - 1) + k S(n - 1, k), whose first term is last[k]. */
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
