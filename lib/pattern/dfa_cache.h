/* The DFA of a pattern, built when it is first asked for and then kept.
 *
 * It is built under the limits of the time when the pattern was read, whoever asks and whenever.
 * The matrices of a list share an allowance of memory. Threads may ask at once. Work that goes
 * through many patterns in turn uses copies instead, whose DFAs end with them. */
#ifndef WGF_LIB_PATTERN_DFA_CACHE_H
#define WGF_LIB_PATTERN_DFA_CACHE_H

#include "lib/pattern/matrix.h"
#include "lib/pattern/regex.h"

typedef struct wgf_dfa_cache wgf_dfa_cache;

/* An empty cache with the limits of `ctx`. It borrows the matrix, its `name` for messages, and the
 * cache of any `earlier` matrix of the list, which is NULL for the first. */
wgf_dfa_cache *wgf_dfa_cache_of_matrix(const wgf_matrix *matrix, const char *name,
                                       wgf_dfa_cache *earlier, const wgf_context *ctx);

/* The same for an expression, which it borrows with its `text`. */
wgf_dfa_cache *wgf_dfa_cache_of_regex(const wgf_regex *regex, const char *text,
                                      const wgf_context *ctx);

/* An empty cache of the same pattern, under the lower of its limits and those of `lower`, which may
 * be NULL. It borrows the original, and tells it a matrix's number of words. `earlier` is as above.
 */
wgf_dfa_cache *wgf_dfa_cache_copy(wgf_dfa_cache *original, wgf_dfa_cache *earlier,
                                  const wgf_context *lower);

/* Makes a refusal start with a place, such as a file and line. It takes over the text. */
void wgf_dfa_cache_locate(wgf_dfa_cache *cache, char *place);

/* Frees the cache and its DFA; accepts NULL. */
void wgf_dfa_cache_free(wgf_dfa_cache *cache);

/* Lends the DFA, unless it is WGF_PAST_LIMIT. */
wgf_status wgf_dfa_cache_dfa(const wgf_dfa **dfa, wgf_dfa_cache *cache, wgf_context *ctx);

/* The words of a matrix, unless it is WGF_PAST_LIMIT. It may be known of a DFA that is not kept. */
wgf_status wgf_dfa_cache_words(fmpz_t words, wgf_dfa_cache *cache, wgf_context *ctx);

#endif
