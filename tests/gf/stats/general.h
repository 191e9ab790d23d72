/* Random problems in which the statistics' special cases fail: the chain is reducible or periodic,
 * the source hidden, and counts depend on both ends of the text. */
#ifndef WGF_TESTS_GF_STATS_GENERAL_H
#define WGF_TESTS_GF_STATS_GENERAL_H

#include <stdio.h>

#include "lib/base/memory.h"
#include "tests/support/problem.h"

#define GENERAL_PICK(list, random) (list)[random_between(random, 0, WGF_LENGTH(list) - 1)]

static inline void general_source(problem_text *text, unsigned features, test_random *random)
{
    static const char *const weights[] = {"a=1/3", "aa=1/4,ab=3/4,ba=2/3,bb=1/3",
                                          "a=1,b=0,aa=1/2,ab=1/2,ba=1,bb=0"};
    static const char *const symbolic[] = {"a=p", "aa=p,ab=1-p,ba=1/2,bb=1/2"};
    static const char *const models[] = {
        /* hidden */
        "start s 1/2\nstart t 1/2\ns a s 1/2\ns b s 1/4\ns a t 1/4\n"
        "t b t 1/2\nt a t 1/6\nt b s 1/3\n",
        /* of period 3 */
        "start u 1\nu a v 1/2\nu b v 1/2\nv a w 1/4\nv b w 3/4\nw a u 2/3\nw b u 1/3\n",
        /* a mixture of two coins, one of which alternates */
        "start s 1/3\nstart t 2/3\ns a s 1/2\ns b s 1/2\n"
        "t a u 3/4\nt b u 1/4\nu a t 1/3\nu b t 2/3\n"};
    slong kind = random_between(random, 0, 3);
    if (kind == 1) {
        text->weights = GENERAL_PICK(weights, random);
    } else if (kind == 2) {
        text->model = GENERAL_PICK(models, random);
    } else if (kind == 3 && (features & WITH_SYMBOLS)) {
        text->weights = GENERAL_PICK(symbolic, random);
    }
}

/* One or two patterns over a and b. Of the features, WITH_SYMBOLS, WITH_RINGS and WITH_CONDITIONS
 * matter, and the last allows forbidden patterns and expressions to match. */
static inline problem_text general_problem(problem_storage *storage, unsigned features,
                                           test_random *random)
{
    static const char *const finite[] = {"aa", "aba", "a,bab", "ab,b.b", "a.?a", "b,aab"};
    static const char *const stars[] = {"ab*a", "a.*b", "b(aa)+b", "aa.*b", "a{2,}b"};
    static const char *const anchored[] = {"^(aa)+",  "^a.*b",   "ab$",     "^a.?b",
                                           "^(..)+$", "ba(b|$)", "a(bb)*$", "^b(...)*a"};
    static const char *const forbidden[] = {"bbb", "^bb", "aaa$", "ab*aaab"};
    static const char *const matched[] = {".*b|a?", "(a|ba)*", "(..)*|b.*", "a*b*"};
    static const char *const words[] = {"a", "ab", "aa", "aaba"};
    static const wgf_counting by_ends[] = {0, 0, WGF_COUNT_NON_OVERLAPPING, WGF_COUNT_TOTAL,
                                           WGF_COUNT_COVERAGE};
    static const wgf_counting by_words[] = {WGF_COUNT_CLUMPS, WGF_COUNT_COVERAGE, 0,
                                            WGF_COUNT_NON_OVERLAPPING, WGF_COUNT_CLUMPS};
    problem_text text = {.alphabet = "ab", .patterns = storage->patterns};
    slong kind = random_between(random, 0, 2);
    const char *first = kind == 0   ? GENERAL_PICK(finite, random)
                        : kind == 1 ? GENERAL_PICK(stars, random)
                                    : GENERAL_PICK(anchored, random);
    const char *second = kind == 2 ? GENERAL_PICK(anchored, random) : GENERAL_PICK(finite, random);
    snprintf(storage->patterns, sizeof storage->patterns, "%s %s", first,
             random_between(random, 0, 2) == 0 ? second : "");
    text.counting = kind == 0 ? GENERAL_PICK(by_words, random) : GENERAL_PICK(by_ends, random);
    general_source(&text, features, random);
    if ((features & WITH_RINGS) &&
        (kind == 0 || (kind == 1 && text.counting != WGF_COUNT_COVERAGE)) &&
        text.counting != WGF_COUNT_NON_OVERLAPPING && random_between(random, 0, 3) == 0) {
        text.counting |= WGF_COUNT_CIRCULAR;
        return text;
    }
    text.after = random_between(random, 0, 2) == 0 ? GENERAL_PICK(words, random) : NULL;
    slong filter = features & WITH_CONDITIONS ? random_between(random, 0, 3) : 0;
    text.forbid = filter == 1 ? GENERAL_PICK(forbidden, random) : NULL;
    text.match = filter == 2 ? GENERAL_PICK(matched, random) : NULL;
    return text;
}

#endif
