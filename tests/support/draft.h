/* A random problem in the making, for the files behind problem_random. */
#ifndef WGF_TESTS_SUPPORT_DRAFT_H
#define WGF_TESTS_SUPPORT_DRAFT_H

#include "tests/support/problem.h"

typedef struct {
    problem_storage *storage;
    problem_meaning *meaning;
    problem_text text;
    unsigned features;
    test_random *random;
} problem_draft;

/* A number from `least` to `most`. */
static inline int draft_draw(problem_draft *made, int least, int most)
{
    return (int)random_between(made->random, least, most);
}

/* True once in `odds` times if the feature is allowed, and then the problem has it. */
static inline bool draft_chance(problem_draft *made, problem_feature feature, int odds)
{
    bool taken = (made->features & feature) != 0 && draft_draw(made, 1, odds) == 1;
    made->storage->features |= taken ? feature : 0;
    return taken;
}

/* Moves a buffer's text to `room`, and returns that. */
static inline const char *draft_store(char *room, size_t size, wgf_buffer *text)
{
    assert_true((size_t)snprintf(room, size, "%s", wgf_buffer_text(text)) < size);
    wgf_buffer_clear(text);
    return room;
}

/* Draws a pattern, and appends its text. */
const regex_node *draft_pattern(wgf_buffer *text, problem_draft *made);

/* The same for an expression that whole texts are to match. */
const regex_node *draft_language(wgf_buffer *text, problem_draft *made);

/* Draws the source. */
void draft_source(problem_draft *made);

#endif
