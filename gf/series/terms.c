/* The terms of any query: those of its texts, or of their classes under symmetry. */
#include "gf/necklaces/burnside.h"
#include "gf/necklaces/symmetry.h"

wgf_status wgf_series(wgf_array **terms, const wgf_query *query, slong first, slong last,
                      const fmpz_t modulus, wgf_context *ctx)
{
    wgf_term_range range = {first, last, modulus};
    if (!wgf_traits_of(query).up_to_symmetry) {
        return wgf_series_of_texts(terms, query, range, ctx);
    }
    wgf_status status = wgf_check_symmetry(query, ctx);
    return status == WGF_OK ? wgf_series_of_classes(terms, query, range, ctx) : status;
}
