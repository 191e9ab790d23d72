/* The scores and p-values of sites as text. A genome has a million sites but far fewer different
 * scores, and turning a ball into digits is slow, so the texts are kept. */
#ifndef WGF_CLI_COMMANDS_LOCATE_SCORES_H
#define WGF_CLI_COMMANDS_LOCATE_SCORES_H

#include "automata/match/locate.h"

typedef struct {
    char score[28];
    char p_value[24]; /* empty if no digit is known */
    char radius[12];  /* of a ball */
} wgf_score_texts;

typedef struct wgf_score_cache wgf_score_cache;

/* An empty cache for the patterns, which it borrows, or NULL if none is a matrix. A p-value is
 * written as the middle and radius of a ball, or else with the digits that are certain. */
wgf_score_cache *wgf_score_cache_new(const wgf_patterns *patterns, bool as_balls);

/* Frees the cache; accepts NULL. */
void wgf_score_cache_free(wgf_score_cache *cache);

/* The texts of a site, in the cache or else in `room`. They are empty unless its pattern is a
 * matrix. Threads may ask at once. */
const wgf_score_texts *wgf_texts_of_site(wgf_score_texts *room, wgf_score_cache *cache,
                                         const wgf_site *site);

#endif
