#include "gf/route.h"

#include "gf/empty_text.h"
#include "gf/solve/solve.h"
#include "gf/system/conditions.h"

wgf_status wgf_gf(wgf_formula **function, wgf_method *used, const wgf_query *query,
                  wgf_method method, wgf_context *ctx)
{
    if ((unsigned)method > WGF_METHOD_TRANSFER) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "there is no method %d" WGF_REMEDY "use WGF_METHOD_AUTO", (int)method);
    }
    if (wgf_traits_of(query).up_to_symmetry) {
        return wgf_query_refuse_classes(query, ctx);
    }
    if (wgf_query_compares(query)) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "a condition compares counts, so the generating function need not be "
                        "rational" WGF_REMEDY "ask `series` for its terms");
    }
    wgf_system *system = NULL;
    wgf_formula *found = NULL;
    wgf_status status = wgf_system_of_query(&system, &method, query, WORD_MAX, ctx);
    status = status == WGF_OK ? wgf_solve(&found, system, ctx) : status;
    if (status == WGF_OK) {
        status = wgf_correct_function(found, query->source, ctx);
    }
    if (status == WGF_OK) {
        *function = found;
    } else {
        wgf_formula_free(found);
    }
    if (status == WGF_OK && used != NULL) {
        *used = method;
    }
    wgf_system_free(system);
    return status;
}
