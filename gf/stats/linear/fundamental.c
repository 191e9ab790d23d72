#include "gf/stats/linear/fundamental.h"

#include "gf/stats/linear/dixon.h"
#include "gf/stats/linear/symbolic_lu.h"

struct wgf_fundamental {
    wgf_ordering ordering;
    wgf_lifting *numeric; /* without symbols */
    wgf_array *symbolic;  /* with symbols */
};

wgf_status wgf_fundamental_new(wgf_fundamental **fundamental, const wgf_sparse *q, wgf_context *ctx)
{
    wgf_fundamental *made = WGF_NEW(wgf_fundamental, 1);
    wgf_status status = WGF_OK;
    if (q->ring->count == 0) {
        status = wgf_lifting_new(&made->numeric, q, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_ordering_init(&made->ordering, q, ctx);
    }
    if (status == WGF_OK && made->numeric != NULL) {
        wgf_lifting_factor(made->numeric, &made->ordering);
    } else if (status == WGF_OK) {
        status = wgf_symbolic_factor(&made->symbolic, q, &made->ordering, ctx);
    }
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
        wgf_lifting_free(fundamental->numeric);
        wgf_array_free(fundamental->symbolic);
        wgf_ordering_clear(&fundamental->ordering);
        wgf_free(fundamental);
    }
}

wgf_status wgf_fundamental_apply(wgf_vector *vector, const wgf_fundamental *fundamental,
                                 wgf_side side, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    wgf_vector_reduce(vector);
    if (wgf_vector_is_zero(vector)) {
        return WGF_OK;
    }
    if (fundamental->numeric != NULL) {
        status = wgf_lifting_solve(vector, fundamental->numeric, side, ctx);
    } else {
        status =
            wgf_symbolic_solve(vector, fundamental->symbolic, &fundamental->ordering, side, ctx);
    }
    return status;
}
