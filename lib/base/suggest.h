/* "Did you mean": the known name nearest to a mistyped one. */
#ifndef WGF_LIB_BASE_SUGGEST_H
#define WGF_LIB_BASE_SUGGEST_H

typedef struct {
    const char *typed;
    const char *best; /* NULL while nothing offered is near enough */
    int distance;
} wgf_suggestion;

/* Starts a search for what `typed` was meant to be. */
wgf_suggestion wgf_suggestion_for(const char *typed);

/* Keeps `name` if it is the nearest so far. */
void wgf_suggestion_offer(wgf_suggestion *suggestion, const char *name);

#endif
