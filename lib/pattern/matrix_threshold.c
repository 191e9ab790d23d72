/* The threshold for a p-value, from the exact distribution of a word's loss. Only its lower
 * tail is needed, so it is computed below a cutoff, which doubles until the p-value is reached. */
#include "lib/pattern/matrix_internal.h"

enum {
    FIRST_CUTOFF = 128,
    STEPS_FOR_A_LIMB = 16
};

wgf_losses wgf_losses_of(const wgf_matrix *matrix, const slong *scores, slong threshold)
{
    slong letters = matrix->alphabet->size;
    wgf_losses result = {matrix->width, letters, WGF_NEW(slong, matrix->width * letters), 0, 0};
    for (slong first = 0; first < matrix->width * letters; first += letters) {
        slong best = WORD_MIN;
        for (slong i = first; i < first + letters; i++) {
            best = FLINT_MAX(best, scores[i]);
        }
        for (slong i = first; i < first + letters; i++) {
            result.losses[i] = best - scores[i];
        }
        result.best += best;
    }
    result.budget = result.best - threshold;
    return result;
}

/* Sets masses[d], which start as 0, to the weight of the words that lose d, for each d below the
 * cutoff: the coefficients of the product over positions of sum_a weights[a] x^loss(a). */
static wgf_status weigh_losses(fmpz *masses, const wgf_losses *losses, const fmpz *weights,
                               slong cutoff, wgf_context *ctx)
{
    fmpz *before = _fmpz_vec_init(cutoff);
    fmpz_one(masses);
    wgf_status status = WGF_OK;
    for (slong position = 0; status == WGF_OK && position < losses->width; position++) {
        _fmpz_vec_swap(before, masses, cutoff);
        _fmpz_vec_zero(masses, cutoff);
        for (slong letter = 0; status == WGF_OK && letter < losses->letters; letter++) {
            slong loss = losses->losses[position * losses->letters + letter];
            if (loss < cutoff) {
                _fmpz_vec_scalar_addmul_fmpz(masses + loss, before, cutoff - loss,
                                             weights + letter);
                status = wgf_poll(ctx);
            }
        }
    }
    _fmpz_vec_clear(before, cutoff);
    return status;
}

/* Sets the budget to the largest loss of a word up to which the masses sum to at most `allowed`, or
 * to -1 if there is none. Says whether a higher cutoff would give the same. */
static bool find_budget(wgf_losses *losses, const fmpz *masses, const fmpz_t allowed,
                        const fmpz_t total, slong cutoff)
{
    fmpz_t sum;
    fmpz_init(sum);
    losses->budget = -1;
    for (slong loss = 0; loss < cutoff && fmpz_cmp(sum, allowed) <= 0; loss++) {
        fmpz_add(sum, sum, masses + loss);
        if (!fmpz_is_zero(masses + loss) && fmpz_cmp(sum, allowed) <= 0) {
            losses->budget = loss;
        }
    }
    bool is_final = fmpz_cmp(sum, allowed) > 0 || fmpz_equal(sum, total);
    fmpz_clear(sum);
    return is_final;
}

static wgf_status check_cutoff(const wgf_losses *losses, const fmpz_t total, slong cutoff,
                               wgf_context *ctx)
{
    static const char what[] = "the distribution of the matrix's scores";
    static const char remedy[] = "trim the matrix or lower " WGF_OPTION("site-pvalue");
    double limbs = (double)cutoff * (double)(fmpz_size(total) + 4);
    double passes = (double)losses->width * (double)losses->letters;
    wgf_status status = wgf_check(ctx, WGF_LIMIT_MEMORY, 2 * sizeof(ulong) * limbs, what, remedy);
    if (status == WGF_OK) {
        status = wgf_check(ctx, WGF_LIMIT_WORK, STEPS_FOR_A_LIMB * passes * limbs, what, remedy);
    }
    return status;
}

wgf_status wgf_matrix_find_threshold(wgf_matrix *matrix, const fmpz *weights, const fmpq_t pvalue,
                                     wgf_context *ctx)
{
    wgf_losses losses = wgf_losses_of(matrix, matrix->scores, 0);
    fmpz_t total;
    fmpz_t allowed;
    fmpz_init(total);
    fmpz_init(allowed);
    _fmpz_vec_sum(total, weights, losses.letters);
    fmpz_pow_ui(total, total, (ulong)losses.width);
    fmpz_mul(allowed, total, fmpq_numref(pvalue));
    fmpz_fdiv_q(allowed, allowed, fmpq_denref(pvalue));
    wgf_status status = WGF_OK;
    bool found = false;
    for (slong cutoff = FIRST_CUTOFF; status == WGF_OK && !found; cutoff *= 2) {
        status = check_cutoff(&losses, total, cutoff, ctx);
        if (status == WGF_OK) {
            fmpz *masses = _fmpz_vec_init(cutoff);
            status = weigh_losses(masses, &losses, weights, cutoff, ctx);
            found = status == WGF_OK && find_budget(&losses, masses, allowed, total, cutoff);
            _fmpz_vec_clear(masses, cutoff);
        }
    }
    matrix->best_only = losses.budget < 0;
    matrix->threshold = losses.best - FLINT_MAX(losses.budget, 0);
    fmpz_clear(total);
    fmpz_clear(allowed);
    wgf_free(losses.losses);
    return status;
}
