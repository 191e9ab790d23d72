/* Random regular expressions as trees, and a backtracking matcher that shares nothing with the
 * library's parser or automata. */
#ifndef WGF_TESTS_SUPPORT_REGEX_H
#define WGF_TESTS_SUPPORT_REGEX_H

#include "lib/base/memory.h"
#include "tests/support/testing.h"

enum {
    REGEX_NODES = 32,
    REGEX_GROUPS = 2
};

typedef struct {
    char kind;        /* '[' letters, '<', '>', '&' a sequence, '|', '{' a repeat, '(' or 'k' */
    unsigned letters; /* a bit for each letter of the alphabet */
    int parts[2];
    int least;
    int most;  /* or -1 */
    int group; /* from 0 */
} regex_node;

typedef struct {
    const char *alphabet;
    regex_node nodes[REGEX_NODES]; /* the first is the root */
    int count;
    int groups;
    bool has_star;
    bool has_anchor;
    char text[512];
} random_regex;

/* An expression over these ASCII letters, which it borrows. It may hold the empty word, have no
 * word, or refer to a group in a way that is refused. */
void regex_draw(random_regex *regex, const char *alphabet, test_random *random);

/* Whether it matches a whole word, which stands at the start or the end of its text if so said. */
bool regex_matches(const random_regex *regex, const char *word, bool at_start, bool at_end);

#endif
