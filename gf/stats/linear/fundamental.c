#include "gf/stats/linear/fundamental.h"

wgf_status wgf_fundamental_init(wgf_fundamental *fundamental, const wgf_sparse *q, wgf_context *ctx)
{
    return q->ring->count == 0 ? wgf_dixon_new(&fundamental->numeric, q, ctx)
                               : wgf_symbolic_lu_init(&fundamental->symbolic, q, ctx);
}

void wgf_fundamental_clear(wgf_fundamental *fundamental)
{
    wgf_dixon_free(fundamental->numeric);
    wgf_symbolic_lu_clear(&fundamental->symbolic);
}

wgf_status wgf_fundamental_apply(wgf_vector *vector, const wgf_fundamental *fundamental,
                                 wgf_orientation orientation, wgf_context *ctx)
{
    wgf_status status = wgf_vector_reduce(vector, ctx);
    if (status != WGF_OK || wgf_vector_is_zero(vector)) {
        return status;
    }
    return fundamental->numeric != NULL
               ? wgf_dixon_solve(vector, fundamental->numeric, orientation, ctx)
               : wgf_symbolic_lu_solve(vector, &fundamental->symbolic, orientation, ctx);
}
