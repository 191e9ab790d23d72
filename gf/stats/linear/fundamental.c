#include "gf/stats/linear/fundamental.h"

#include "gf/stats/linear/dixon.h"
#include "gf/stats/linear/symbolic_lu.h"

struct wgf_fundamental {
    wgf_dixon *numeric; /* without symbols, else NULL */
    wgf_symbolic_lu symbolic;
};

wgf_status wgf_fundamental_new(wgf_fundamental **fundamental, const wgf_sparse *q, wgf_context *ctx)
{
    wgf_fundamental *made = WGF_NEW(wgf_fundamental, 1);
    wgf_status status = q->ring->count == 0 ? wgf_dixon_new(&made->numeric, q, ctx)
                                            : wgf_symbolic_lu_init(&made->symbolic, q, ctx);
    if (status == WGF_OK) {
        *fundamental = made;
    } else {
        wgf_fundamental_free(made);
    }
    return status;
}

void wgf_fundamental_free(wgf_fundamental *fundamental)
{
    if (fundamental != NULL) {
        wgf_dixon_free(fundamental->numeric);
        wgf_symbolic_lu_clear(&fundamental->symbolic);
        wgf_free(fundamental);
    }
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
