/* What an implementation of a family supplies. Arguments are checked before they reach it. */
#ifndef WGF_LIB_WORDS_FAMILY_INTERNAL_H
#define WGF_LIB_WORDS_FAMILY_INTERNAL_H

#include "lib/words/family.h"

/* Each operation checks its own cost against the limits, and builds the tables it needs into
 * `self` on first use: a family that is too large to count may still be listed. Outputs may be
 * spoilt by a failure. */
typedef struct {
    /* `count` is 0 on entry. Not called again once it has succeeded. */
    wgf_status (*count)(fmpz_t count, void *self, wgf_context *ctx);
    /* See wgf_family_list. */
    wgf_status (*list)(void *self, wgf_word_visitor *visit, void *data, wgf_context *ctx);
    /* The word has the family's length and letters; `rank` is 0 on entry. */
    wgf_status (*rank)(fmpz_t rank, bool *is_member, void *self, const wgf_letter *word,
                       wgf_context *ctx);
    /* Fills `word` for 0 <= rank < count. `prepare` and `count` have succeeded before. */
    wgf_status (*unrank)(wgf_letter *word, void *self, const fmpz_t rank, wgf_context *ctx);
    void (*free)(void *self);
    /* May be NULL. Comes before `count` if words are to be picked, so that tables which are past a
     * limit are refused before a long count. */
    wgf_status (*prepare)(void *self, wgf_context *ctx);
    /* May be NULL, to draw by rank. Else it is wgf_family_sample for a size above 0. */
    wgf_status (*sample)(void *self, slong size, uint64_t seed, wgf_word_visitor *visit, void *data,
                         wgf_context *ctx);
} wgf_family_operations;

/* A family of words of `length` over letters 0 to letters - 1. It owns `self`, and `operations`
 * must outlive it. */
wgf_family *wgf_family_new(const wgf_family_operations *operations, void *self, slong letters,
                           slong length);

#endif
