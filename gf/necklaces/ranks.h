/* Ranking classes of circular texts by their least texts. A class is not below w just if none of
 * its texts is, which says that it avoids the words that leave w by a smaller letter. So the rank
 * is the difference of two counts, one with those words forbidden. */
#ifndef WGF_GF_NECKLACES_RANKS_H
#define WGF_GF_NECKLACES_RANKS_H

#include "lib/model/query_internal.h"
#include "lib/words/word.h"

/* The total weight of the classes of one length, for a query that has passed wgf_check_symmetry
 * and whose weights are numbers. */
wgf_status wgf_weigh_classes(fmpq_t weight, const wgf_query *query, slong length, wgf_context *ctx);

/* As wgf_family_rank, for such a query that counts texts and has `total` classes. */
wgf_status wgf_rank_class(fmpz_t rank, bool *is_member, const wgf_query *query, const fmpz_t total,
                          wgf_word word, wgf_context *ctx);

/* Likewise sets the `length` letters of the class of a rank below the total. */
wgf_status wgf_unrank_class(wgf_letter *word, const wgf_query *query, const fmpz_t total,
                            slong length, const fmpz_t rank, wgf_context *ctx);

#endif
