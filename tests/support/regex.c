#include "tests/support/regex.h"

#include <stdio.h>
#include <string.h>

static void put(random_regex *regex, const char *text)
{
    size_t length = strlen(regex->text);
    snprintf(regex->text + length, sizeof regex->text - length, "%s", text);
}

static void draw_leaf(random_regex *regex, regex_node *node, test_random *random)
{
    slong size = (slong)strlen(regex->alphabet);
    slong choice = random_between(random, 0, 11);
    if (choice < 2) {
        node->kind = choice == 0 ? '<' : '>';
        regex->has_anchor = true;
        put(regex, choice == 0 ? "<" : "$");
    } else if (choice < 7 && regex->groups > 0) {
        *node = (regex_node){'k', .group = (int)random_between(random, 0, regex->groups - 1)};
        put(regex, node->group == 0 ? "\\1" : "\\k<2>");
    } else {
        slong letters = choice % 3 == 0 ? random_between(random, 1, (1 << size) - 1)
                                        : 1 << random_between(random, 0, size - 1);
        *node = (regex_node){'[', .letters = (unsigned)letters};
        put(regex, "[");
        for (slong i = 0; i < size; i++) {
            put(regex, letters >> i & 1 ? (char[]){regex->alphabet[i], '\0'} : "");
        }
        put(regex, "]");
    }
}

static void draw_bounds(random_regex *regex, regex_node *node, test_random *random)
{
    static const struct {
        const char *text;
        int least;
        int most;
    } repeats[] = {{"*", 0, -1}, {"+", 1, -1}, {"{2,}", 2, -1}, {"?", 0, 1}, {"{1,3}", 1, 3}};
    slong choice = random_between(random, 0, WGF_LENGTH(repeats) - 1);
    node->least = repeats[choice].least;
    node->most = repeats[choice].most;
    regex->has_star |= node->most < 0;
    put(regex, repeats[choice].text);
}

static int draw_node(random_regex *regex, int depth, test_random *random)
{
    int index = regex->count++;
    regex_node *node = &regex->nodes[index];
    node->kind = "&&&&|{{([["[depth == 0 ? 9 : random_between(random, 0, index == 0 ? 5 : 9)];
    if (node->kind == '[' || (node->kind == '(' && regex->groups == REGEX_GROUPS)) {
        draw_leaf(regex, node, random);
        return index;
    }
    node->group = node->kind == '(' ? regex->groups++ : 0;
    put(regex, node->kind == '(' ? "(" : node->kind == '&' ? "" : "(?:");
    node->parts[0] = draw_node(regex, depth - 1, random);
    if (node->kind == '&' || node->kind == '|') {
        put(regex, node->kind == '|' ? "|" : "");
        node->parts[1] = draw_node(regex, depth - 1, random);
    }
    put(regex, node->kind == '&' ? "" : ")");
    if (node->kind == '{') {
        draw_bounds(regex, node, random);
    }
    return index;
}

void regex_draw(random_regex *regex, const char *alphabet, test_random *random)
{
    *regex = (random_regex){.alphabet = alphabet};
    draw_node(regex, (int)random_between(random, 2, 3), random);
}

/* What is left to match, as a list. A node that is met again has its number of rounds so far. */
typedef struct regex_goal {
    int node;
    int rounds;
    int since; /* where its last round began */
    int idle;  /* its last rounds that read nothing */
    const struct regex_goal *next;
} regex_goal;

typedef struct {
    const random_regex *regex;
    const char *word;
    bool at_start;
    bool at_end;
    int from[REGEX_GROUPS]; /* -1 until the group has matched */
    int length[REGEX_GROUPS];
} regex_attempt;

static bool reach(regex_attempt attempt, const regex_goal *goal, int at);

/* A round that reads nothing can still empty a group, so there may be one for each group. */
static bool repeat(regex_attempt attempt, const regex_goal *goal, int at)
{
    const regex_node *node = &attempt.regex->nodes[goal->node];
    int idle = goal->rounds > 0 && at == goal->since ? goal->idle + 1 : 0;
    if (goal->rounds > node->least && idle > attempt.regex->groups) {
        return false;
    }
    regex_goal again = {goal->node, goal->rounds + 1, at, idle, goal->next};
    return (goal->rounds >= node->least && reach(attempt, goal->next, at)) ||
           (goal->rounds != node->most &&
            reach(attempt, &(regex_goal){node->parts[0], .next = &again}, at));
}

static bool reach(regex_attempt attempt, const regex_goal *goal, int at)
{
    const char *rest = attempt.word + at;
    if (goal == NULL) {
        return *rest == '\0';
    }
    const char *alphabet = attempt.regex->alphabet;
    const regex_node *node = &attempt.regex->nodes[goal->node];
    regex_goal first = {node->parts[0], .next = goal->next};
    regex_goal second = {node->parts[1], .next = goal->next};
    int *from = &attempt.from[node->group];
    int *length = &attempt.length[node->group];
    switch (node->kind) {
    case '[':
        return *rest != '\0' && (node->letters >> (strchr(alphabet, *rest) - alphabet) & 1) &&
               reach(attempt, goal->next, at + 1);
    case '<':
        return at == 0 && attempt.at_start && reach(attempt, goal->next, at);
    case '>':
        return *rest == '\0' && attempt.at_end && reach(attempt, goal->next, at);
    case '&':
        first.next = &second;
        return reach(attempt, &first, at);
    case '|':
        return reach(attempt, &first, at) || reach(attempt, &second, at);
    case '{':
        return repeat(attempt, goal, at);
    case 'k':
        return *from >= 0 && strncmp(rest, attempt.word + *from, (size_t)*length) == 0 &&
               reach(attempt, goal->next, at + *length);
    default:
        if (goal->rounds == 0) {
            regex_goal closing = {goal->node, 1, at, .next = goal->next};
            return reach(attempt, &(regex_goal){node->parts[0], .next = &closing}, at);
        }
        *from = goal->since;
        *length = at - goal->since;
        return reach(attempt, goal->next, at);
    }
}

bool regex_matches(const random_regex *regex, const char *word, bool at_start, bool at_end)
{
    regex_attempt attempt = {regex, word, at_start, at_end, .from = {-1, -1}};
    return reach(attempt, &(regex_goal){0}, 0);
}
