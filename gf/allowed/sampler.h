/* Drawing the texts of a query, or their classes under symmetry, exactly by their weights.
 *
 * Each necklace has the same number of pairs of a text in it and a rotation that fixes that text.
 * So a necklace is drawn as such a pair: the order of the rotation first, and then a period. The
 * bracelets and the Lyndon words are those necklaces that stand for one. */
#ifndef WGF_GF_ALLOWED_SAMPLER_H
#define WGF_GF_ALLOWED_SAMPLER_H

#include "lib/model/query_internal.h"
#include "lib/words/family.h"

typedef struct wgf_text_sampler wgf_text_sampler;

/* A sampler, which borrows the query. One that is `up_to_symmetry` must have passed
 * wgf_check_symmetry. If there is nothing to draw, that is WGF_BAD_INPUT. */
wgf_status wgf_text_sampler_new(wgf_text_sampler **sampler, const wgf_query *query, slong length,
                                wgf_context *ctx);

/* Frees the sampler; accepts NULL. */
void wgf_text_sampler_free(wgf_text_sampler *sampler);

/* As wgf_family_sample. */
wgf_status wgf_text_sampler_run(wgf_text_sampler *sampler, slong size, uint64_t seed,
                                wgf_word_visitor *visit, void *data, wgf_context *ctx);

#endif
