/* A random problem, put to commands as text, with its texts of up to a few letters enumerated. */
#ifndef WGF_TESTS_CLI_HOSTING_TRIAL_H
#define WGF_TESTS_CLI_HOSTING_TRIAL_H

#include "tests/cli/hosting/host.h"
#include "tests/support/problem.h"

typedef struct {
    drawn_text text;
    slong counts[DRAWN_COUNTS];
    bool kept;
    fmpq weight;
} trial_text;

typedef struct {
    problem_storage storage;
    problem_text text;
    test_random *random;
    int length;
    int text_count;
    trial_text *texts;    /* by length, and then in lexicographic order */
    trial_text *longest;  /* the first of those of the full length */
    bool has_weights;     /* false if the word before the text leaves the source in no state */
    wgf_buffer line;      /* the last request, as typed in a shell */
    host_results results; /* of that request */
    bool answered;        /* any request */
    slong faults;
    wgf_context *ctx;
} trial;

/* Draws a problem and a length, and enumerates; NULL if it lacks a `wanted` feature. */
trial *trial_new(unsigned features, unsigned wanted, test_random *random, wgf_context *ctx);

/* Puts so many texts of one length, with weight 0 and without letters, in place of all. */
void trial_replace_texts(trial *self, int length, int count);

/* Frees the trial. */
void trial_free(trial *self);

/* The answer to a command with its own options, as in "dist length=3 digits=9", which lives until
 * the next one. It is NULL after a refusal, which is a fault unless its reason is true. With
 * WGF_TEST_TRACE set, each request is shown first. */
WGF_PRINTF(2, 3) json_t *trial_ask(trial *self, const char *format, ...);

/* Reports a fault, with the last request, unless `holds`. */
void trial_expect(trial *self, bool holds, const char *what);

#endif
