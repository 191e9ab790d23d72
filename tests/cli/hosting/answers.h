/* Reading the values in a trial's answers, and comparing them with the wanted ones. Marks take the
 * values below, and symbols those of a drawn_source. */
#ifndef WGF_TESTS_CLI_HOSTING_ANSWERS_H
#define WGF_TESTS_CLI_HOSTING_ANSWERS_H

#include <flint/fmpq_poly.h>

#include "tests/cli/hosting/trial.h"

extern const slong mark_values[DRAWN_COUNTS];

/* An item of the list with this key, or NULL. */
const json_t *item(const json_t *answer, const char *key, slong index);

/* Reads an exact value. */
void read_number(fmpq_t number, trial *self, const json_t *value);

/* Reads the "numerator" and "denominator" of an answer, as polynomials in z. */
void read_quotient(fmpq_poly_t top, fmpq_poly_t bottom, trial *self, const json_t *answer);

/* Reports a fault unless the ball is narrow, and holds the wanted value. */
void expect_in_ball(trial *self, const json_t *ball, double wanted, const char *what);

/* The same for a value that may also be exact. */
void expect_number(trial *self, const json_t *value, const fmpq_t wanted, const char *what);

/* The same for the coefficients of such a quotient, up to the trial's length. */
void expect_function(trial *self, const json_t *answer, const fmpq *terms);

#endif
