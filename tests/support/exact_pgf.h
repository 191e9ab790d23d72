/* Exact distributions of one count, against which balls are tested. */
#ifndef WGF_TESTS_SUPPORT_EXACT_PGF_H
#define WGF_TESTS_SUPPORT_EXACT_PGF_H

#include "tests/support/problem.h"

#include <flint/fmpq_poly.h>

/* The probability generating function of a count in one text, by the exact series. */
void exact_pgf(fmpq_poly_t law, const wgf_query *query, slong count, slong length);

/* The cumulant of some order, from 1 on, of such a function. */
void exact_cumulant(fmpq_t cumulant, const fmpq_poly_t law, slong order);

/* Whether a ball's radius is at most 10^-digits of its midpoint. */
bool ball_has_digits(const arb_t ball, slong digits);

#endif
