#include "tests/cli/hosting/answers.h"

#include <math.h>
#include <stdlib.h>

#include "lib/algebra/expression.h"

const slong mark_values[DRAWN_COUNTS] = {101, -37, 1009};

/* Reads a formula in z, with numbers for the other variables. */
static void read_function(fmpq_poly_t top, fmpq_poly_t bottom, trial *self, const json_t *value)
{
    wgf_buffer text = {0};
    const char *at = json_string_value(value);
    trial_expect(self, at != NULL, "a value is missing");
    for (at = at != NULL ? at : "1"; *at != '\0'; at++) {
        if (*at == 'x') {
            wgf_buffer_printf(&text, "(%ld)",
                              mark_values[at[1] >= '1' && at[1] <= '3' ? *++at - '1' : 0]);
        } else if (*at == 'p' || *at == 'q') {
            wgf_buffer_puts(&text, *at == 'p' ? "(2/7)" : "(3/11)");
        } else {
            wgf_buffer_putc(&text, *at);
        }
    }
    wgf_context *ctx = wgf_context_new();
    wgf_ring *ring = wgf_ring_new();
    wgf_ring_add(ring, "z", WGF_ROLE_LENGTH, "");
    wgf_formula *formula = NULL;
    assert_ok(wgf_parse_expression(&formula, text.bytes, ring, ctx), ctx);
    for (int part = 0; part < 2; part++) {
        const fmpz_mpoly_struct *terms = part == 0 ? formula->numerator : formula->denominator;
        for (slong i = 0; i < terms->length; i++) {
            slong power = fmpz_mpoly_get_term_var_exp_si(terms, i, 0, ring->ctx);
            fmpq_poly_set_coeff_fmpz(part == 0 ? top : bottom, power, terms->coeffs + i);
        }
    }
    wgf_formula_free(formula);
    wgf_ring_release(ring);
    wgf_context_free(ctx);
    wgf_buffer_clear(&text);
}

void read_number(fmpq_t number, trial *self, const json_t *value)
{
    fmpq_poly_t top;
    fmpq_poly_t bottom;
    fmpq_poly_init(top);
    fmpq_poly_init(bottom);
    read_function(top, bottom, self, value);
    fmpq_poly_div(top, top, bottom);
    fmpq_poly_get_coeff_fmpq(number, top, 0);
    fmpq_poly_clear(top);
    fmpq_poly_clear(bottom);
}

static double part_of_ball(const json_t *ball, const char *key)
{
    return strtod(json_string_value(json_object_get(ball, key)), NULL);
}

void expect_in_ball(trial *self, const json_t *ball, double wanted, const char *what)
{
    double radius = json_is_object(ball) ? part_of_ball(ball, "rad") : -1;
    trial_expect(self,
                 radius >= 0 && radius <= 1e-5 * (1 + fabs(wanted)) &&
                     fabs(part_of_ball(ball, "mid") - wanted) <= radius + 1e-14 * fabs(wanted),
                 what);
}

void expect_number(trial *self, const json_t *value, const fmpq_t wanted, const char *what)
{
    if (json_is_object(value)) {
        expect_in_ball(self, value, fmpq_get_d(wanted), what);
        return;
    }
    fmpq_t found;
    fmpq_init(found);
    read_number(found, self, value);
    trial_expect(self, fmpq_equal(found, wanted), what);
    fmpq_clear(found);
}

const json_t *item(const json_t *answer, const char *key, slong index)
{
    return json_array_get(json_object_get(answer, key), (size_t)index);
}

void read_quotient(fmpq_poly_t top, fmpq_poly_t bottom, trial *self, const json_t *answer)
{
    fmpq_poly_t divisors[2];
    fmpq_poly_init(divisors[0]);
    fmpq_poly_init(divisors[1]);
    read_function(top, divisors[0], self, json_object_get(answer, "numerator"));
    read_function(bottom, divisors[1], self, json_object_get(answer, "denominator"));
    fmpq_poly_mul(top, top, divisors[1]);
    fmpq_poly_mul(bottom, bottom, divisors[0]);
    fmpq_poly_clear(divisors[0]);
    fmpq_poly_clear(divisors[1]);
}

void expect_function(trial *self, const json_t *answer, const fmpq *terms)
{
    fmpq_poly_t top;
    fmpq_poly_t bottom;
    fmpq_poly_t series;
    fmpq_poly_init(top);
    fmpq_poly_init(bottom);
    fmpq_poly_init(series);
    read_quotient(top, bottom, self, answer);
    for (int n = 0; n <= self->length; n++) {
        fmpq_poly_set_coeff_fmpq(series, n, terms + n);
    }
    fmpq_poly_mullow(series, series, bottom, self->length + 1);
    fmpq_poly_truncate(top, self->length + 1);
    trial_expect(self, fmpq_poly_equal(top, series), "a wrong generating function");
    fmpq_poly_clear(top);
    fmpq_poly_clear(bottom);
    fmpq_poly_clear(series);
}
