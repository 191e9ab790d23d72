#include "cli/commands/series/terms.h"

#include <string.h>

#include "gf/export/export.h"
#include "lib/base/memory.h"
#include "lib/base/parallel.h"

enum {
    BATCH = 1024,
    BATCH_BITS = 1 << 26,
    SHARED_FROM_BITS = 1 << 16, /* below this a batch is not worth waking threads for */
    SPLIT_FROM_BITS = 1 << 19
};

typedef struct {
    fmpz_t values[2];
    char *texts[2];
} halves;

static wgf_status spell_half(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)worker;
    (void)ctx;
    halves *parts = data;
    parts->texts[index] = fmpz_get_str(NULL, 10, parts->values[index]);
    return WGF_OK;
}

/* GMP would make this division first as well, and then take the halves one after the other. */
static char *spell_by_halves(const fmpz_t positive, wgf_context *ctx)
{
    size_t low_digits = fmpz_sizeinbase(positive, 10) / 2;
    halves parts;
    fmpz_t power;
    fmpz_init(parts.values[0]);
    fmpz_init(parts.values[1]);
    fmpz_init_set_ui(power, 10);
    fmpz_pow_ui(power, power, low_digits);
    fmpz_tdiv_qr(parts.values[0], parts.values[1], positive, power);
    wgf_parallel(spell_half, &parts, 2, NULL, ctx);
    size_t high = strlen(parts.texts[0]);
    size_t low = strlen(parts.texts[1]);
    char *text = WGF_NEW(char, high + low_digits + 1);
    memcpy(text, parts.texts[0], high);
    memset(text + high, '0', low_digits - low);
    memcpy(text + high + low_digits - low, parts.texts[1], low);
    for (int i = 0; i < 2; i++) {
        fmpz_clear(parts.values[i]);
        wgf_free(parts.texts[i]);
    }
    fmpz_clear(power);
    return text;
}

bool wgf_is_integer(const wgf_formula *formula)
{
    return fmpz_mpoly_is_fmpz(wgf_formula_numerator(formula), wgf_formula_mpoly_ctx(formula)) &&
           fmpz_mpoly_is_one(wgf_formula_denominator(formula), wgf_formula_mpoly_ctx(formula));
}

/* The value of a formula that is a positive integer, else NULL. */
static const fmpz *positive_integer(const wgf_formula *formula)
{
    const fmpz_mpoly_struct *numerator = wgf_formula_numerator(formula);
    bool is_positive = numerator->length == 1 && fmpz_sgn(numerator->coeffs) > 0;
    return is_positive && wgf_is_integer(formula) ? numerator->coeffs : NULL;
}

static slong bits_of(const wgf_formula *formula)
{
    const fmpz_mpoly_struct *numerator = wgf_formula_numerator(formula);
    return numerator->length * FLINT_ABS(fmpz_mpoly_max_bits(numerator));
}

typedef struct {
    const wgf_array *list;
    slong first;
    slong count;
    char *texts[BATCH];
} batch;

static wgf_status spell_entry(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)worker;
    (void)ctx;
    batch *terms = data;
    const wgf_formula *term = wgf_array_entry(terms->list, terms->first + index, 0);
    const fmpz *integer = positive_integer(term);
    terms->texts[index] = integer != NULL ? fmpz_get_str(NULL, 10, integer)
                                          : wgf_formula_string(term, WGF_NOTATION_PLAIN);
    return WGF_OK;
}

static void spell_batch(batch *terms, wgf_context *ctx)
{
    slong most = FLINT_MIN(BATCH, wgf_array_rows(terms->list) - terms->first);
    slong bits = 0;
    for (terms->count = 0; terms->count < most && bits < BATCH_BITS; terms->count++) {
        bits += bits_of(wgf_array_entry(terms->list, terms->first + terms->count, 0));
    }
    const fmpz *integer = positive_integer(wgf_array_entry(terms->list, terms->first, 0));
    if (terms->count == 1 && integer != NULL && bits >= SPLIT_FROM_BITS &&
        wgf_worker_count(ctx) > 1) {
        terms->texts[0] = spell_by_halves(integer, ctx);
    } else if (bits >= SHARED_FROM_BITS) {
        wgf_parallel(spell_entry, terms, terms->count, NULL, ctx);
    } else {
        for (slong i = 0; i < terms->count; i++) {
            spell_entry(terms, i, 0, ctx);
        }
    }
}

void wgf_stream_terms(const wgf_array *list, wgf_term_writer *write, const void *data,
                      wgf_context *ctx)
{
    batch terms = {.list = list};
    for (bool wanted = true; wanted && terms.first < wgf_array_rows(list);) {
        spell_batch(&terms, ctx);
        for (slong i = 0; i < terms.count; i++) {
            wanted = wanted && write(data, terms.first + i, terms.texts[i]);
            wgf_free(terms.texts[i]);
        }
        terms.first += terms.count;
    }
}
