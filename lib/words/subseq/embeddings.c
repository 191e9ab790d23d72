/* The embeddings of one word in another: the leftmost, and their number. */
#include <math.h>

#include "lib/words/subseq/subseq_internal.h"

static bool embed(slong *places, wgf_word x, wgf_word u)
{
    slong found = 0;
    for (slong i = 0; i < x.length && found < u.length; i++) {
        if (places != NULL) {
            places[found] = i; /* which stays if the letters match */
        }
        found += x.letters[i] == u.letters[found];
    }
    return found >= u.length;
}

bool wgf_subseq_leftmost(slong *places, wgf_word x, wgf_word u)
{
    return embed(NULL, x, u) && (places == NULL || embed(places, x, u));
}

/* Lemma 8 of Elzinga, Rahmann and Wang. prefixes[j] counts the embeddings of the first j letters of
 * u, and is kept up to date only while the rest of u can still follow. */
static wgf_status count_embeddings(fmpz_t count, wgf_word x, wgf_word u, wgf_loop loop,
                                   wgf_context *ctx)
{
    fmpz *prefixes = _fmpz_vec_init(u.length + 1);
    fmpz_one(prefixes);
    wgf_status status = WGF_OK;
    for (slong i = 0; i < x.length && status == WGF_OK; i++) {
        status = wgf_loop_progress(loop, i, ctx);
        slong shortest = FLINT_MAX(u.length - (x.length - i), 0);
        for (slong j = FLINT_MIN(i, u.length - 1); j >= shortest; j--) {
            if (u.letters[j] == x.letters[i]) {
                fmpz_add(prefixes + j + 1, prefixes + j + 1, prefixes + j);
            }
        }
    }
    if (status == WGF_OK) {
        fmpz_swap(count, prefixes + u.length);
    }
    _fmpz_vec_clear(prefixes, u.length + 1);
    return status;
}

wgf_status wgf_subseq_embeddings(fmpz_t count, wgf_word x, wgf_word u, wgf_context *ctx)
{
    wgf_status status = wgf_subseq_check_words((wgf_word[]){x, u}, 2, ctx);
    if (status != WGF_OK) {
        return status;
    }
    if (u.length > x.length) {
        fmpz_zero(count);
        return WGF_OK;
    }
    double skipped = (double)(x.length - u.length);
    double bits =
        fmin((double)x.length, fmin((double)u.length, skipped) * log2((double)x.length + 1));
    wgf_cost cost = {bits, (double)u.length,
                     (double)u.length * (skipped + 1) * wgf_addition_work(bits / 2) / 2};
    status = wgf_check_cost(cost, "counting these embeddings",
                            "shorten the sequences, as " WGF_OPTION("collapse") " does", ctx);
    wgf_loop loop =
        wgf_loop_of("counting embeddings", x.length, 1 + cost.work / (double)(x.length + 1));
    return status == WGF_OK ? count_embeddings(count, x, u, loop, ctx) : status;
}
