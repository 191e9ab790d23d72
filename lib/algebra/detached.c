#include "lib/algebra/detached.h"

#include <string.h>

#include "lib/algebra/mpoly.h"
#include "lib/base/memory.h"
#include "lib/base/parallel.h"

/* From this size on an operation takes milliseconds, so that starting a thread adds little. */
enum {
    LARGE_BYTES = 1 << 18,
    MANY_DIGITS_BITS = 1 << 19
};

typedef struct {
    void (*operation)(wgf_operands *);
    wgf_operands operands;
} pending_operation;

void wgf_operands_clear(wgf_operands *operands)
{
    wgf_formula_free(operands->formulas[0]);
    wgf_formula_free(operands->formulas[1]);
    fmpz_clear(operands->integer);
    wgf_free(operands->text);
    *operands = (wgf_operands){0};
}

static void run_pending(void *data)
{
    pending_operation *pending = data;
    pending->operation(&pending->operands);
}

static void discard_pending(void *pending)
{
    wgf_operands_clear(&((pending_operation *)pending)->operands);
    wgf_free(pending);
}

wgf_status wgf_operate(void (*operation)(wgf_operands *), wgf_operands *operands, bool is_long,
                       wgf_context *ctx)
{
    if (!is_long) {
        operation(operands);
        return WGF_OK;
    }
    pending_operation *pending = WGF_NEW(pending_operation, 1);
    *pending = (pending_operation){operation, *operands};
    *operands = (wgf_operands){0};
    wgf_status status = wgf_run_detached(run_pending, discard_pending, pending, ctx);
    if (status == WGF_OK) {
        *operands = pending->operands;
        wgf_free(pending);
    }
    return status;
}

static double bytes_of(const wgf_formula *formula)
{
    return wgf_polynomial_bytes(formula->numerator, formula->ring) +
           wgf_polynomial_bytes(formula->denominator, formula->ring);
}

bool wgf_formula_is_large(const wgf_formula *formula)
{
    return bytes_of(formula) > LARGE_BYTES;
}

/* The work grows as the product of the sizes, and a small number has 32 bytes. */
bool wgf_formulas_are_large(const wgf_formula *left, const wgf_formula *right)
{
    return bytes_of(left) * bytes_of(right) > 32.0 * LARGE_BYTES;
}

void wgf_formula_swap(wgf_formula *first, wgf_formula *second)
{
    fmpz_mpoly_swap(first->numerator, second->numerator, first->ring->ctx);
    fmpz_mpoly_swap(first->denominator, second->denominator, first->ring->ctx);
}

static void apply(wgf_operands *operands)
{
    operands->arithmetic(operands->formulas[0], operands->formulas[0], operands->formulas[1]);
}

wgf_status wgf_formula_apply(wgf_formula_operation *arithmetic, wgf_formula *left,
                             const wgf_formula *right, bool is_long, wgf_context *ctx)
{
    if (!is_long) {
        arithmetic(left, left, right);
        return wgf_poll(ctx);
    }
    wgf_operands operands = {{wgf_formula_new(left->ring)}, .arithmetic = arithmetic};
    operands.formulas[1] = right != NULL ? wgf_formula_copy(right, right->ring) : NULL;
    wgf_formula_swap(operands.formulas[0], left);
    wgf_status status = wgf_operate(apply, &operands, true, ctx);
    if (status == WGF_OK) {
        wgf_formula_swap(operands.formulas[0], left);
    }
    wgf_operands_clear(&operands);
    return status;
}

static void reduce(wgf_formula *result, const wgf_formula *same, const wgf_formula *none)
{
    (void)same;
    (void)none;
    wgf_formula_reduce(result);
}

wgf_status wgf_formula_reduce_detached(wgf_formula *formula, wgf_context *ctx)
{
    return wgf_formula_apply(reduce, formula, NULL, wgf_formula_is_large(formula), ctx);
}

static void raise_integer(wgf_operands *operands)
{
    fmpz_pow_ui(operands->integer, operands->integer, (ulong)operands->n);
}

wgf_status wgf_raise_detached(fmpz_t base, slong n, wgf_context *ctx)
{
    bool is_long = (double)fmpz_bits(base) * (double)n > 8.0 * LARGE_BYTES;
    wgf_operands operands = {.n = n};
    fmpz_swap(operands.integer, base);
    wgf_status status = wgf_operate(raise_integer, &operands, is_long, ctx);
    fmpz_swap(operands.integer, base);
    wgf_operands_clear(&operands);
    return status;
}

static void write_digits(wgf_operands *operands)
{
    operands->text = fmpz_get_str(NULL, 10, operands->integer);
}

static wgf_status write_half(void *halves, slong index, slong worker, wgf_context *ctx)
{
    (void)worker;
    (void)ctx;
    write_digits(((wgf_operands **)halves)[index]);
    return WGF_OK;
}

/* GMP would make this division first as well, and then take the halves one after the other. */
static void write_digits_by_halves(wgf_operands *operands)
{
    size_t low_digits = fmpz_sizeinbase(operands->integer, 10) / 2;
    wgf_operands low = {0};
    fmpz_set_ui(low.integer, 10);
    fmpz_pow_ui(low.integer, low.integer, low_digits);
    fmpz_tdiv_qr(operands->integer, low.integer, operands->integer, low.integer);
    fmpz_abs(low.integer, low.integer);
    wgf_operands *halves[] = {operands, &low};
    wgf_context *own = wgf_context_new(); /* the caller's may be gone by now */
    wgf_context_set_threads(own, 2);
    if (wgf_parallel(write_half, halves, 2, NULL, own) == WGF_OK) {
        size_t high = strlen(operands->text);
        size_t zeros = low_digits - strlen(low.text);
        operands->text = flint_realloc(operands->text, high + low_digits + 1);
        memset(operands->text + high, '0', zeros);
        memcpy(operands->text + high + zeros, low.text, low_digits - zeros + 1);
    }
    wgf_context_free(own);
    wgf_operands_clear(&low);
}

char *wgf_digits_detached(const fmpz_t value, wgf_context *ctx)
{
    if (ctx == NULL || fmpz_bits(value) < MANY_DIGITS_BITS) {
        return fmpz_get_str(NULL, 10, value);
    }
    wgf_operands operands = {0};
    fmpz_set(operands.integer, value);
    wgf_status status = wgf_operate(
        wgf_worker_count(ctx) > 1 ? write_digits_by_halves : write_digits, &operands, true, ctx);
    fmpz_clear(operands.integer);
    return status == WGF_OK ? operands.text : NULL;
}
