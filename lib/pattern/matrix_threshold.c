/* The threshold for a p-value, from the exact distribution of a word's loss. */
#include "lib/pattern/matrix_internal.h"

#include "lib/base/report.h"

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

/* Entry d is the weight of the words that lose d, for each d below the cutoff. */
static fmpz *weigh_losses(const wgf_losses *losses, const fmpz *weights, slong cutoff)
{
    fmpz *before = _fmpz_vec_init(cutoff);
    fmpz *after = _fmpz_vec_init(cutoff);
    fmpz_one(before);
    for (slong position = 0; position < losses->width; position++) {
        _fmpz_vec_zero(after, cutoff);
        for (slong letter = 0; letter < losses->letters; letter++) {
            slong loss = losses->losses[position * losses->letters + letter];
            if (loss < cutoff) {
                _fmpz_vec_scalar_addmul_fmpz(after + loss, before, cutoff - loss, weights + letter);
            }
        }
        fmpz *spare = before;
        before = after;
        after = spare;
    }
    _fmpz_vec_clear(after, cutoff);
    return before;
}

/* Spends `allowed` on the least losses, and says whether that settles the budget: it does once a
 * loss cannot be paid for. The budget is -1 if not even the best words can. */
static bool spend(wgf_losses *losses, const fmpz *weights, const fmpz_t allowed, const fmpz_t total,
                  slong cutoff)
{
    fmpz *spread = weigh_losses(losses, weights, cutoff);
    fmpz_t spent;
    fmpz_init(spent);
    losses->budget = -1;
    for (slong loss = 0; loss < cutoff && fmpz_cmp(spent, allowed) <= 0; loss++) {
        fmpz_add(spent, spent, spread + loss);
        if (!fmpz_is_zero(spread + loss) && fmpz_cmp(spent, allowed) <= 0) {
            losses->budget = loss;
        }
    }
    bool settled = fmpz_cmp(spent, allowed) > 0 || fmpz_equal(spent, total);
    fmpz_clear(spent);
    _fmpz_vec_clear(spread, cutoff);
    return settled;
}

static wgf_status check_cutoff(const wgf_losses *losses, const fmpz_t total, slong cutoff,
                               wgf_context *ctx)
{
    static const char what[] = "the distribution of the matrix's scores";
    static const char remedy[] = "trim the matrix or lower --site-pvalue";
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
    bool settled = false;
    for (slong cutoff = FIRST_CUTOFF; status == WGF_OK && !settled; cutoff *= 2) {
        status = check_cutoff(&losses, total, cutoff, ctx);
        settled = status == WGF_OK && spend(&losses, weights, allowed, total, cutoff);
    }
    matrix->best_only = losses.budget < 0;
    matrix->threshold = losses.best - FLINT_MAX(losses.budget, 0);
    fmpz_clear(total);
    fmpz_clear(allowed);
    wgf_free(losses.losses);
    return status;
}
