/* The parts of the family of universal words. */
#ifndef WGF_LIB_WORDS_UNIVERSAL_UNIVERSAL_INTERNAL_H
#define WGF_LIB_WORDS_UNIVERSAL_UNIVERSAL_INTERNAL_H

#include "lib/words/universal/power_product.h"
#include "lib/words/universal/universal.h"

typedef struct {
    slong letters;
    slong k;
    slong length;
} wgf_universe;

/* Refuses sizes that have no meaning, and a number that is no kind. */
wgf_status wgf_universe_check(wgf_universe universe, wgf_universal_kind kind, wgf_context *ctx);

/* Whether the length is too short for k arches. */
static inline bool wgf_universe_is_empty(wgf_universe universe)
{
    return universe.k > universe.length / universe.letters;
}

/* The k-universal words that are not of some kind: those of `universe`, each followed in
 * `continuations` ways. There are none if that is 0. */
typedef struct {
    wgf_universe universe;
    slong continuations;
} wgf_excess;

/* The excess of a universe over the words of this kind. */
wgf_excess wgf_universe_excess(wgf_universe universe, wgf_universal_kind kind);

/* Starts `powers` with root i + 1 in place i, and moves it to the degree at which its coefficient
 * is the number of words, in a universe that is not empty. Its quotients are scaled alike. */
void wgf_universe_expand(wgf_powers *powers, wgf_universe universe, wgf_context *ctx);

/* The work of that. */
double wgf_universe_expansion_work(wgf_universe universe);

/* Lists the words of a kind, of which there is at least one; see wgf_family_list. Any kind but
 * WGF_UNIVERSAL_AT_LEAST must have an excess. */
wgf_status wgf_universe_list(wgf_universe universe, wgf_universal_kind kind,
                             wgf_word_visitor *visit, void *data, wgf_context *ctx);

/* A reader of arches, letter by letter. A letter is fresh if the open arch lacks it. */
typedef struct {
    slong letters;
    slong fresh; /* how many are */
    bool *is_seen;
} wgf_arch;

/* A reader at the start of an arch. */
wgf_arch wgf_arch_new(slong letters);

/* Goes back to the start of an arch. */
void wgf_arch_restart(wgf_arch *arch);

/* Reads a letter and returns whether it was fresh. After an arch's last letter all are fresh. */
bool wgf_arch_read(wgf_arch *arch, wgf_letter letter);

/* Frees the reader. */
void wgf_arch_clear(wgf_arch *arch);

#endif
