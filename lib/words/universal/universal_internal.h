/* The parts of the family of universal words. */
#ifndef WGF_LIB_WORDS_UNIVERSAL_UNIVERSAL_INTERNAL_H
#define WGF_LIB_WORDS_UNIVERSAL_UNIVERSAL_INTERNAL_H

#include "lib/words/universal/power_product.h"
#include "lib/words/universal/universal.h"

/* The set of k-universal words of a length, U(n, k, sigma) in Adamson's paper. */
typedef struct {
    slong letters;
    slong k;
    slong length;
} wgf_universal_set;

/* Refuses sizes that have no meaning, and a number that is no kind. */
wgf_status wgf_universal_set_check(wgf_universal_set set, wgf_universal_kind kind,
                                   wgf_context *ctx);

/* Whether the length is too short for k arches. */
static inline bool wgf_universal_set_is_empty(wgf_universal_set set)
{
    return set.k > set.length / set.letters;
}

/* The words of a set that a kind leaves out. They are the words of another set, each followed in
 * `continuations` ways; there are none if that is 0. */
typedef struct {
    wgf_universal_set set;
    slong continuations;
} wgf_excluded_words;

/* The words that this kind leaves out. */
wgf_excluded_words wgf_excluded_words_of(wgf_universal_set set, wgf_universal_kind kind);

/* Initialises `powers` with the factors 1 - a u of the generating function, a from 1 up. Then moves
 * and scales it so that its coefficient is `multiple` times the size of the set, which must not be
 * empty. It needs clearing even after a failure. */
wgf_status wgf_universal_set_expand(wgf_power_product *powers, wgf_universal_set set,
                                    slong multiple, wgf_context *ctx);

/* The work of that. */
double wgf_universal_set_expansion_work(wgf_universal_set set);

/* Lists the words of a kind, of which there is at least one; see wgf_family_list. Any kind but
 * WGF_UNIVERSAL_AT_LEAST must leave some word out. */
wgf_status wgf_universal_set_list(wgf_universal_set set, wgf_universal_kind kind,
                                  wgf_word_visitor *visit, void *data, wgf_context *ctx);

/* A word of `length` letters as a number in `base`, its first letter the highest digit. */
wgf_status wgf_digits_value(fmpz_t value, const wgf_letter *digits, slong length, slong base,
                            wgf_context *ctx);

/* The reverse, which destroys `value`. Both fail only with WGF_CANCELLED. */
wgf_status wgf_value_digits(wgf_letter *digits, slong length, fmpz_t value, slong base,
                            wgf_context *ctx);

/* A reader of arches, letter by letter. A letter is unseen if the open arch lacks it. */
typedef struct {
    slong letters;
    slong unseen; /* how many are */
    bool *is_seen;
} wgf_arch;

/* A reader at the start of an arch. */
wgf_arch wgf_arch_new(slong letters);

/* Goes back to the start of an arch. */
void wgf_arch_restart(wgf_arch *arch);

/* Reads a letter and returns whether it was unseen. After an arch's last letter all are unseen. */
bool wgf_arch_read(wgf_arch *arch, wgf_letter letter);

/* Frees the reader. */
void wgf_arch_clear(wgf_arch *arch);

#endif
