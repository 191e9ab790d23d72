/* A system gives the empty text the weight 1 of its one path, whereas its true weight is the sum of
 * the source's start weights. These functions correct a result, and leave it alone under any source
 * that has a single start of weight 1. */
#ifndef WGF_GF_EMPTY_TEXT_H
#define WGF_GF_EMPTY_TEXT_H

#include "lib/model/source/source_internal.h"

/* Corrects a generating function, whose first variable is z. */
wgf_status wgf_correct_function(wgf_formula *function, const wgf_source *source, wgf_context *ctx);

/* Corrects the coefficient of z^0, and reduces it by `modulus` unless that is NULL. */
wgf_status wgf_correct_first_term(wgf_formula *term, const fmpz_t modulus, const wgf_source *source,
                                  wgf_context *ctx);

#endif
