/* The DFA of a pattern, built when it is first asked for and then kept.
 *
 * The outcome is that of building it when the pattern was read, whoever asks and whenever: it is
 * built under the limits of that time. That of a matrix is built after the DFAs of the earlier
 * matrices of its list, with which it shares an allowance of memory. Threads may ask at once. */
#ifndef WGF_LIB_PATTERN_DFA_CACHE_H
#define WGF_LIB_PATTERN_DFA_CACHE_H

#include "lib/pattern/matrix.h"
#include "lib/pattern/regex.h"

typedef struct wgf_dfa_cache wgf_dfa_cache;

/* An empty cache with the limits of `ctx`. It borrows the matrix, its `name` for messages, and the
 * cache of the `previous` matrix of the list, which is NULL for the first. */
wgf_dfa_cache *wgf_dfa_cache_of_matrix(const wgf_matrix *matrix, const char *name,
                                       wgf_dfa_cache *previous, const wgf_context *ctx);

/* The same for an expression, which it borrows with its `text`. */
wgf_dfa_cache *wgf_dfa_cache_of_regex(const wgf_regex *regex, const char *text,
                                      const wgf_context *ctx);

/* Frees the cache and its DFA; accepts NULL. */
void wgf_dfa_cache_free(wgf_dfa_cache *cache);

/* Lends the DFA, unless it is WGF_PAST_LIMIT. */
wgf_status wgf_dfa_cache_dfa(const wgf_dfa **dfa, wgf_dfa_cache *cache, wgf_context *ctx);

/* The words of a matrix, unless it is WGF_PAST_LIMIT. It may be known of a DFA that is not kept. */
wgf_status wgf_dfa_cache_words(fmpz_t words, wgf_dfa_cache *cache, wgf_context *ctx);

#endif
