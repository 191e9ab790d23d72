#include "lib/pattern/sites.h"

#include "lib/base/buffer.h"
#include "lib/pattern/patterns_internal.h"

wgf_status wgf_patterns_set_site_pvalue(wgf_patterns *patterns, const fmpq_t pvalue,
                                        wgf_context *ctx)
{
    if (fmpq_sgn(pvalue) <= 0 || fmpq_cmp_ui(pvalue, 1) > 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "a p-value lies above 0 and at most at 1" WGF_REMEDY
                        "give one such as 1e-4");
    }
    fmpq_set(patterns->site_pvalue, pvalue);
    return WGF_OK;
}

static wgf_status check_shape(const fmpq_mat_t values, wgf_matrix_kind kind,
                              const wgf_alphabet *alphabet, wgf_context *ctx)
{
    if ((unsigned)kind > WGF_MATRIX_WEIGHTS) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "%d is not a wgf_matrix_kind", (int)kind);
    }
    if (fmpq_mat_nrows(values) < 1 || fmpq_mat_ncols(values) != alphabet->size) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "the matrix is %ld by %ld" WGF_REMEDY
                        "give a row for each position, and a column for each of the %ld letters",
                        fmpq_mat_nrows(values), fmpq_mat_ncols(values), alphabet->size);
    }
    return WGF_OK;
}

static wgf_profile *profile_of(const fmpq_mat_t values, wgf_matrix_kind kind,
                               const wgf_alphabet *alphabet)
{
    wgf_buffer letters = {0};
    for (wgf_letter letter = 0; letter < alphabet->size; letter++) {
        wgf_buffer_puts(&letters, wgf_alphabet_letter(alphabet, letter));
    }
    wgf_profile *profile =
        wgf_profile_new(kind == WGF_MATRIX_COUNTS ? WGF_PROFILE_COUNTS : WGF_PROFILE_WEIGHTS,
                        letters.bytes, fmpq_mat_nrows(values));
    for (slong i = 0; i < profile->width * profile->size; i++) {
        fmpq_set(profile->values + i, fmpq_mat_entry(values, i / profile->size, i % profile->size));
    }
    wgf_buffer_clear(&letters);
    return profile;
}

static wgf_status check_signs(const wgf_profile *profile, wgf_context *ctx)
{
    for (slong i = 0; i < profile->width * profile->size; i++) {
        if (profile->kind == WGF_PROFILE_COUNTS && fmpq_sgn(profile->values + i) < 0) {
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "a count is negative" WGF_REMEDY "give scores as WGF_MATRIX_WEIGHTS");
        }
    }
    for (slong letter = 0; letter < profile->size; letter++) {
        if (fmpq_sgn(profile->background + letter) <= 0) {
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "a weight of the background is not positive" WGF_REMEDY "correct it");
        }
    }
    return WGF_OK;
}

wgf_status wgf_patterns_add_matrix(wgf_patterns *patterns, const char *name,
                                   const fmpq_mat_t values, wgf_matrix_kind kind,
                                   const fmpq *background, const fmpq *threshold, wgf_context *ctx)
{
    if ((name != NULL && wgf_require_utf8(name, "the name ", ctx) != WGF_OK) ||
        wgf_alphabet_require_names(patterns->alphabet, "a matrix", ctx) != WGF_OK ||
        check_shape(values, kind, patterns->alphabet, ctx) != WGF_OK) {
        return WGF_BAD_INPUT;
    }
    wgf_profile *profile = profile_of(values, kind, patterns->alphabet);
    for (slong letter = 0; background != NULL && letter < profile->size; letter++) {
        fmpq_set(profile->background + letter, background + letter);
    }
    if (threshold != NULL) {
        profile->has_threshold = true;
        fmpq_set(profile->threshold, threshold);
    }
    wgf_status status = check_signs(profile, ctx);
    if (status == WGF_OK) {
        status = wgf_patterns_add_profile(patterns, name, profile, ctx);
    }
    wgf_profile_free(profile);
    return status;
}

bool wgf_patterns_threshold(fmpq_t threshold, wgf_score_unit *unit, const wgf_patterns *patterns,
                            slong index)
{
    const wgf_matrix *matrix = wgf_patterns_matrix(patterns, index);
    if (matrix != NULL) {
        fmpq_set_si(threshold, matrix->threshold, n_pow(10, (ulong)matrix->decimals));
        *unit = matrix->unit;
    }
    return matrix != NULL;
}

bool wgf_patterns_best_only(const wgf_patterns *patterns, slong index)
{
    const wgf_matrix *matrix = wgf_patterns_matrix(patterns, index);
    return matrix != NULL && matrix->best_only;
}

wgf_status wgf_patterns_sites(fmpz_t count, const wgf_patterns *patterns, slong index,
                              wgf_context *ctx)
{
    const wgf_matrix *matrix = wgf_patterns_matrix(patterns, index);
    if (matrix == NULL) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "the pattern '%s' is not a matrix, and has no sites",
                        wgf_excerpt_of(wgf_patterns_name(patterns, index)).text);
    }
    return wgf_dfa_cache_words(count, patterns->items[index].cache, ctx);
}
