/* "Did you mean": the known name nearest to a mistyped one. */
#ifndef WGF_CLI_SUGGEST_H
#define WGF_CLI_SUGGEST_H

typedef struct {
    const char *typed;
    const char *best; /* NULL while nothing offered is near enough */
    int distance;
} cli_suggestion;

/* Starts a search for what `typed` was meant to be. */
cli_suggestion cli_suggestion_for(const char *typed);

/* Keeps `name` if it is the nearest so far. */
void cli_suggestion_offer(cli_suggestion *suggestion, const char *name);

#endif
