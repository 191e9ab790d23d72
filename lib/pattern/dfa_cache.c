#include "lib/pattern/dfa_cache.h"

#include <stdatomic.h>

#include "lib/pattern/matrix_internal.h"

enum {
    MEMORY_PARTS = 4 /* the DFAs of a list get one part of the limit, and the questions the rest */
};

/* What came of building a DFA. It never changes once it is in a cache. */
typedef struct {
    wgf_dfa *dfa;      /* NULL if it is past a limit */
    wgf_error failure; /* that limit */
    fmpz_t words;      /* 0 if not even they could be counted */
    double bytes;      /* of the DFAs that are kept for this matrix and all before it */
} cached_dfa;

struct wgf_dfa_cache {
    const wgf_matrix *matrix; /* one of these two is NULL */
    const wgf_regex *regex;
    const char *name;
    wgf_dfa_cache *previous;
    slong most_states;
    slong most_bytes;
    slong most_work;
    _Atomic(cached_dfa *) content; /* NULL until it is asked for */
};

static wgf_dfa_cache *new_cache(const char *name, const wgf_context *ctx)
{
    wgf_dfa_cache *cache = WGF_NEW(wgf_dfa_cache, 1);
    *cache = (wgf_dfa_cache){.name = name,
                             .most_states = wgf_context_limit(ctx, WGF_LIMIT_STATES),
                             .most_bytes = wgf_context_limit(ctx, WGF_LIMIT_MEMORY),
                             .most_work = wgf_context_limit(ctx, WGF_LIMIT_WORK)};
    return cache;
}

wgf_dfa_cache *wgf_dfa_cache_of_matrix(const wgf_matrix *matrix, const char *name,
                                       wgf_dfa_cache *previous, const wgf_context *ctx)
{
    wgf_dfa_cache *cache = new_cache(name, ctx);
    cache->matrix = matrix;
    cache->previous = previous;
    return cache;
}

wgf_dfa_cache *wgf_dfa_cache_of_regex(const wgf_regex *regex, const char *text,
                                      const wgf_context *ctx)
{
    wgf_dfa_cache *cache = new_cache(text, ctx);
    cache->regex = regex;
    return cache;
}

static void free_content(cached_dfa *content)
{
    if (content != NULL) {
        wgf_dfa_free(content->dfa);
        wgf_error_clear(&content->failure);
        fmpz_clear(content->words);
        wgf_free(content);
    }
}

void wgf_dfa_cache_free(wgf_dfa_cache *cache)
{
    if (cache != NULL) {
        free_content(atomic_load(&cache->content));
        wgf_free(cache);
    }
}

/* Counts the words, and keeps the DFA if there is room for it beside `content->bytes`. */
static wgf_status build_content(cached_dfa *content, const wgf_matrix *matrix, wgf_context *ctx)
{
    wgf_dfa *dfa = NULL;
    wgf_status status = wgf_matrix_dfa(&dfa, matrix, ctx);
    if (status != WGF_OK) {
        return status;
    }
    double states = (double)dfa->graph.states;
    double bytes = content->bytes + states * (sizeof(slong) + sizeof(wgf_id)) +
                   (double)wgf_graph_arc_count(&dfa->graph) * sizeof(wgf_arc);
    status = wgf_dfa_count_words(content->words, dfa, ctx);
    if (status == WGF_OK) {
        status = wgf_check(ctx, WGF_LIMIT_STATES, states, WGF_MATRIX_DFA, WGF_MATRIX_DFA_REMEDY);
    }
    if (status == WGF_OK) {
        status = wgf_check(ctx, WGF_LIMIT_MEMORY, MEMORY_PARTS * bytes,
                           "keeping the automata of all matrices", "give fewer at a time");
    }
    if (status != WGF_OK) {
        wgf_dfa_free(dfa);
        return status;
    }
    content->dfa = dfa;
    content->bytes = bytes;
    return WGF_OK;
}

/* Fills a cache whose predecessor is filled. Threads that race build equal contents, and the first
 * is kept. A lock would make a cancelled call wait for another, and could be held across a fork. */
static wgf_status fill_cache(wgf_dfa_cache *cache, wgf_context *ctx)
{
    cached_dfa *content = WGF_NEW(cached_dfa, 1);
    content->bytes = cache->previous != NULL ? atomic_load(&cache->previous->content)->bytes : 0;
    wgf_context *attempt = wgf_context_child(ctx);
    wgf_context_set_limit(attempt, WGF_LIMIT_STATES, cache->most_states);
    wgf_context_set_limit(attempt, WGF_LIMIT_MEMORY, cache->most_bytes);
    wgf_context_set_limit(attempt, WGF_LIMIT_WORK, cache->most_work);
    wgf_status status = cache->matrix != NULL ? build_content(content, cache->matrix, attempt)
                                              : wgf_regex_dfa(&content->dfa, cache->regex, attempt);
    if (status == WGF_PAST_LIMIT) {
        wgf_locate(attempt, cache->matrix != NULL ? "%s" : "pattern '%s'",
                   wgf_excerpt_of(cache->name).text);
        wgf_error_save(&content->failure, attempt);
        status = WGF_OK;
    } else if (status != WGF_OK) {
        wgf_context_adopt(ctx, attempt);
    }
    cached_dfa *empty = NULL;
    if (status != WGF_OK || !atomic_compare_exchange_strong(&cache->content, &empty, content)) {
        free_content(content);
    }
    wgf_context_free(attempt);
    return status;
}

/* Fills the cache and all before it, from the first on. */
static wgf_status fill_up_to(wgf_dfa_cache *cache, wgf_context *ctx)
{
    wgf_dfa_cache **empty = NULL;
    slong count = 0;
    slong capacity = 0;
    for (; cache != NULL && atomic_load(&cache->content) == NULL; cache = cache->previous) {
        WGF_RESERVE(wgf_dfa_cache *, empty, capacity, count + 1);
        empty[count++] = cache;
    }
    wgf_status status = WGF_OK;
    while (status == WGF_OK && count-- > 0) {
        status =
            atomic_load(&empty[count]->content) == NULL ? fill_cache(empty[count], ctx) : WGF_OK;
    }
    wgf_free((void *)empty);
    return status;
}

wgf_status wgf_dfa_cache_dfa(const wgf_dfa **dfa, wgf_dfa_cache *cache, wgf_context *ctx)
{
    wgf_status status = fill_up_to(cache, ctx);
    if (status != WGF_OK) {
        return status;
    }
    const cached_dfa *content = atomic_load(&cache->content);
    if (content->dfa == NULL) {
        wgf_set_error(ctx, &content->failure);
        return WGF_PAST_LIMIT;
    }
    *dfa = content->dfa;
    return WGF_OK;
}

wgf_status wgf_dfa_cache_words(fmpz_t words, wgf_dfa_cache *cache, wgf_context *ctx)
{
    const wgf_dfa *dfa = NULL;
    wgf_status status = wgf_dfa_cache_dfa(&dfa, cache, ctx);
    const cached_dfa *content = atomic_load(&cache->content);
    if (status == WGF_CANCELLED || fmpz_is_zero(content->words)) {
        return status;
    }
    fmpz_set(words, content->words);
    return WGF_OK;
}
