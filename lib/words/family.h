/* Families: finite sets of words of one length, in lexicographic order, that can be counted,
 * listed, ranked and sampled without being stored. Ranks start at 0. A family keeps tables from
 * call to call, so it serves one thread at a time, and a visitor must not call it. */
#ifndef WGF_LIB_WORDS_FAMILY_H
#define WGF_LIB_WORDS_FAMILY_H

#include "lib/words/word.h"

typedef struct wgf_family wgf_family;

/* Receives a word, valid during the call, and returns whether it wants more. */
typedef bool wgf_word_visitor(void *data, wgf_word word);

/* Frees the family. */
WGF_API void wgf_family_free(wgf_family *family);

/* The length of the members. */
WGF_API slong wgf_family_length(const wgf_family *family);

/* The number of members. */
WGF_API wgf_status wgf_family_count(fmpz_t count, wgf_family *family, wgf_context *ctx);

/* Passes the members to `visit` in order, until it returns false, which is no failure. */
WGF_API wgf_status wgf_family_list(wgf_family *family, wgf_word_visitor *visit, void *data,
                                   wgf_context *ctx);

/* How many members are smaller than `word`, and, unless `is_member` is NULL, whether it is one.
 * A word of another length or with a letter outside the alphabet is WGF_BAD_INPUT. */
WGF_API wgf_status wgf_family_rank(fmpz_t rank, bool *is_member, wgf_family *family, wgf_word word,
                                   wgf_context *ctx);

/* The wgf_family_length letters of the member of this rank, for flint_free. A rank that no member
 * has is WGF_BAD_INPUT. */
WGF_API wgf_status wgf_family_unrank(wgf_letter **word, wgf_family *family, const fmpz_t rank,
                                     wgf_context *ctx);

/* Passes `size` members to `visit`, drawn independently, until it returns false. They are equally
 * likely unless the family says otherwise.
 * The members depend on the seed alone, not on the platform or FLINT's version, and a larger
 * sample starts with the smaller. A negative size, or drawing from an empty family, is
 * WGF_BAD_INPUT. */
WGF_API wgf_status wgf_family_sample(wgf_family *family, slong size, uint64_t seed,
                                     wgf_word_visitor *visit, void *data, wgf_context *ctx);

#endif
