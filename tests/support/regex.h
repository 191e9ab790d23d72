/* Random regular expressions as trees, and a backtracking matcher that shares nothing with the
 * library's parser or automata. */
#ifndef WGF_TESTS_SUPPORT_REGEX_H
#define WGF_TESTS_SUPPORT_REGEX_H

#include "lib/base/memory.h"
#include "tests/support/testing.h"

enum {
    REGEX_NODES = 32,  /* in a random_regex */
    REGEX_GROUPS = 9,  /* with a number, in one expression */
    DRAWN_LENGTH = 15, /* with any word before it */
    REGEX_STAR = 1000  /* repeats under a star */
};

typedef enum {
    NODE_LETTER, /* one of the set `letters` */
    NODE_START,
    NODE_END,
    NODE_SEQUENCE, /* left, then right */
    NODE_EITHER,
    NODE_GROUP,    /* left in parentheses; its number is `group`, or 0 for none */
    NODE_REPEAT,   /* left, from `least` to `most` times */
    NODE_REFERENCE /* to `group` */
} regex_kind;

typedef struct regex_node {
    regex_kind kind;
    const char *sign; /* how a leaf, an alternative or a repeat is written */
    const struct regex_node *left;
    const struct regex_node *right;
    unsigned letters;
    int group;
    int least;
    int most;
} regex_node;

typedef struct {
    int letters[DRAWN_LENGTH];
    int length;
} drawn_text;

/* Whether a tree has a node of this kind; of repeats, only stars count. Accepts NULL. */
bool regex_has(const regex_node *tree, regex_kind kind);

/* The set of the lengths of a tree's matches from `start`. Those above 63, which go round and round
 * a circular text, are shortened by whole laps. */
uint64_t regex_lengths(const regex_node *tree, const drawn_text *text, bool circular, int start);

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
 * word, or refer to a group in a way that is refused. It is not to be copied. */
void regex_draw(random_regex *regex, const char *alphabet, test_random *random);

/* Whether it matches a whole word, which stands at the start or the end of its text if so said. */
bool regex_matches(const random_regex *regex, const char *word, bool at_start, bool at_end);

#endif
