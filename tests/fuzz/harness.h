/* What the fuzz targets share. An input is a few lines of settings and then the text under test,
 * so that seeds and findings can be read. */
#ifndef WGF_TESTS_FUZZ_HARNESS_H
#define WGF_TESTS_FUZZ_HARNESS_H

#include "lib/io/text/stream.h"
#include "lib/model/alphabet/alphabet.h"

typedef struct {
    char *rest; /* terminated, but it may hold zero bytes */
    slong length;
    wgf_context *ctx; /* with low limits */
} fuzz_input;

/* Each target defines this. */
void fuzz_target(fuzz_input *input);

/* Takes the next line off the input; NULL if it is empty. */
const char *fuzz_setting(fuzz_input *input);

/* The number of up to two digits that starts the next line, or 0. */
int fuzz_number(fuzz_input *input);

/* The alphabet that the next line gives, or NULL. */
wgf_alphabet *fuzz_alphabet(fuzz_input *input);

/* The name under which the input's context reads the rest of the input as a file. */
const char *fuzz_path(const fuzz_input *input);

/* Aborts unless `fact` holds. */
void fuzz_require(bool fact);

/* Whether the status is WGF_OK; any other must come with one line of valid UTF-8. */
bool fuzz_ok(wgf_status status, const fuzz_input *input);

#endif
