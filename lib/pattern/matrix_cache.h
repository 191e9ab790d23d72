/* The DFA of a matrix, built when it is first asked for and then kept.
 *
 * The outcome is that of building it when the matrix was read, whoever asks and whenever: it is
 * built under the limits of that time, and after the DFAs of the earlier matrices of its list, with
 * which it shares an allowance of memory. Threads may ask at once. */
#ifndef WGF_LIB_PATTERN_MATRIX_CACHE_H
#define WGF_LIB_PATTERN_MATRIX_CACHE_H

#include "lib/pattern/matrix.h"

typedef struct wgf_matrix_cache wgf_matrix_cache;

/* An empty cache with the limits of `ctx`. It borrows the matrix, its `name` for messages, and the
 * cache of the `previous` matrix of the list, which is NULL for the first. */
wgf_matrix_cache *wgf_matrix_cache_new(const wgf_matrix *matrix, const char *name,
                                       wgf_matrix_cache *previous, const wgf_context *ctx);

/* Frees the cache and its DFA; accepts NULL. */
void wgf_matrix_cache_free(wgf_matrix_cache *cache);

/* Lends the DFA, unless it is WGF_PAST_LIMIT. */
wgf_status wgf_matrix_cache_dfa(const wgf_dfa **dfa, wgf_matrix_cache *cache, wgf_context *ctx);

/* The number of words, unless it is WGF_PAST_LIMIT. It may be known of a DFA that is not kept. */
wgf_status wgf_matrix_cache_words(fmpz_t words, wgf_matrix_cache *cache, wgf_context *ctx);

#endif
