/* Formulas for tests, read from text. */
#ifndef WGF_TESTS_SUPPORT_WRITTEN_H
#define WGF_TESTS_SUPPORT_WRITTEN_H

#include "lib/algebra/formula_internal.h"

/* A ring of z, the marks x1 and x2, and the symbols named in `symbols`, for wgf_ring_release. */
wgf_ring *written_ring(const char *symbols);

/* The formula that `text` spells in `ring`, which must be valid. */
wgf_formula *written_formula(const wgf_ring *ring, const char *text);

/* Fails the test unless a string from the library, which it frees, is `wanted`. */
void assert_written(char *text, const char *wanted);

#endif
