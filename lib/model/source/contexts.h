/* The contexts of a Markov chain: the words of at most `order` letters, numbered by length and then
 * lexicographically. So a shorter context h, followed by letter b, is context h * letters + b + 1.
 */
#ifndef WGF_LIB_MODEL_SOURCE_CONTEXTS_H
#define WGF_LIB_MODEL_SOURCE_CONTEXTS_H

#include "lib/model/alphabet/alphabet_internal.h"

typedef struct {
    slong letters;
    slong order;
    slong count;
    slong shorter; /* those of fewer than `order` letters, which come first */
} wgf_contexts;

/* Sets the contexts, if a chain with `period` copies of them is within the limits. */
wgf_status wgf_contexts_init(wgf_contexts *contexts, const wgf_alphabet *alphabet, slong order,
                             slong period, wgf_context *ctx);

/* The context after one more letter; a full one forgets its first. */
static inline wgf_id wgf_context_after(const wgf_contexts *contexts, slong context,
                                       wgf_letter letter)
{
    slong shorter = contexts->shorter;
    if (context < shorter) {
        return (wgf_id)(context * contexts->letters + letter + 1);
    }
    return (wgf_id)(shorter + ((context - shorter) * contexts->letters + letter) %
                                  (contexts->count - shorter));
}

/* A context's letters, for wgf_free. */
char *wgf_context_word(const wgf_contexts *contexts, const wgf_alphabet *alphabet, slong context);

#endif
