#include "gf/solve/modular/compiled_system.h"

#define WHAT "solving for the generating function"
#define FEWER_VARIABLES                                                                            \
    "use fewer variables (" WGF_OPTION("total") ", " WGF_OPTION("avoid") ", numbers for weights)"

enum {
    CACHED_CELLS = 16384,
    MOST_SLOWING = 8
};

/* The items of an equation's key, by which equations are sorted. */
enum {
    LEVEL, /* the longest path from it by terms of delay 0, whose equations must run first */
    TERMS,
    UNKNOWN,
    KEY_ITEMS
};

const char *wgf_solver_remedy(const wgf_compiled_system *compiled)
{
    return compiled->axes.length > 1 ? FEWER_VARIABLES ", or ask for `moments` or " WGF_FIRST_TERMS
                                     : "ask for " WGF_FIRST_TERMS ", or for `moments` or `pvalue`";
}

wgf_status wgf_check_solver_work(double work, const wgf_compiled_system *compiled, wgf_context *ctx)
{
    return wgf_check(ctx, WGF_LIMIT_WORK, work, WHAT, wgf_solver_remedy(compiled));
}

/* An equation's terms are sorted by source, so those of the constant come first. */
static slong first_term(const wgf_system *system, slong unknown, bool with_constants)
{
    slong first = system->first[unknown];
    while (!with_constants && first < system->first[unknown + 1] &&
           system->terms[first].source == WGF_NONE) {
        first++;
    }
    return first;
}

/* The equations in the order in which they run. Within a level those of one length run together, so
 * that the processor can predict the loops: that saves a quarter of the time on 1000 words. */
static wgf_ids schedule(const wgf_system *system, bool with_constants)
{
    slong length = KEY_ITEMS * system->unknowns;
    wgf_ids keys = {WGF_NEW(wgf_id, length), length, length};
    for (wgf_id unknown = 0; unknown < system->unknowns; unknown++) {
        slong first = first_term(system, unknown, with_constants);
        wgf_id *key = keys.items + (slong)unknown * KEY_ITEMS;
        key[TERMS] = (wgf_id)(system->first[unknown + 1] - first);
        key[UNKNOWN] = unknown;
        for (slong i = first; i < system->first[unknown + 1]; i++) {
            wgf_term term = system->terms[i];
            if (term.delay == 0 && term.source != WGF_NONE) {
                key[LEVEL] = FLINT_MAX(key[LEVEL], keys.items[term.source * KEY_ITEMS + LEVEL] + 1);
            }
        }
    }
    wgf_ids_sort(&keys, KEY_ITEMS);
    return keys;
}

static wgf_ids code_of(const wgf_system *system, const slong *newest, bool with_constants)
{
    wgf_ids code = {0};
    wgf_ids keys = schedule(system, with_constants);
    for (const wgf_id *key = keys.items; key < keys.items + keys.length; key += KEY_ITEMS) {
        wgf_ids_append(&code, (const wgf_id[]){(wgf_id)newest[key[UNKNOWN]], key[TERMS]}, 2);
        slong end = system->first[key[UNKNOWN] + 1];
        for (slong i = end - key[TERMS]; i < end; i++) {
            wgf_term term = system->terms[i];
            wgf_ids_push(&code, (wgf_id)(newest[wgf_term_column(system, term)] - term.delay));
            wgf_ids_push(&code, term.coefficient);
        }
    }
    wgf_ids_clear(&keys);
    wgf_ids_append(&code, (const wgf_id[WGF_CODE_AHEAD]){0}, WGF_CODE_AHEAD);
    code.length -= WGF_CODE_AHEAD;
    return code;
}

/* Sets the axes and lays out the table of their powers, unless an evaluator would be too large.
 * That also keeps the indices in the code within 32 bits. */
static wgf_status find_axes(wgf_compiled_system *compiled, wgf_context *ctx)
{
    const wgf_system *system = compiled->system;
    slong *degrees = wgf_system_degrees(system);
    slong highest = 0;
    compiled->powers = WGF_NEW(slong, system->ring->count + 1);
    for (wgf_id v = 0; v < system->ring->count; v++) {
        if (degrees[v] > 0) {
            slong *start = compiled->powers + compiled->axes.length;
            start[1] = start[0] + FLINT_MIN(degrees[v], INT32_MAX); /* more is refused below */
            wgf_ids_push(&compiled->axes, v);
            highest = FLINT_MAX(highest, degrees[v]);
        }
    }
    wgf_free(degrees);
    double vectors = 1.2 * (double)compiled->layout.width + 8 * (double)compiled->order_bound;
    vectors += (double)highest * (double)system->ring->count + (double)system->coefficients.count;
    double bytes = vectors < INT32_MAX ? 3 * vectors * sizeof(wgf_residues) : 1e300;
    return wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, WHAT, "ask for " WGF_FIRST_TERMS);
}

static void write_monomials(wgf_compiled_system *compiled)
{
    const wgf_coefficients *table = &compiled->system->coefficients;
    ulong *exponents = WGF_NEW(ulong, table->ring->count);
    for (slong i = 0; i < table->count; i++) {
        for (slong term = 0; term < table->values[i].length; term++) {
            fmpz_mpoly_get_term_exp_ui(exponents, table->values + i, term, table->ring->ctx);
            slong count_at = compiled->monomials.length;
            wgf_ids_push(&compiled->monomials, 0);
            for (slong axis = 0; axis < compiled->axes.length; axis++) {
                slong exponent = (slong)exponents[compiled->axes.items[axis]];
                if (exponent > 0) {
                    wgf_ids_push(&compiled->monomials,
                                 (wgf_id)(compiled->powers[axis] + exponent - 1));
                    compiled->monomials.items[count_at]++;
                }
            }
        }
    }
    wgf_free(exponents);
}

wgf_status wgf_compiled_init(wgf_compiled_system *compiled, const wgf_system *system,
                             wgf_instructions instructions, wgf_context *ctx)
{
    *compiled = (wgf_compiled_system){.system = system,
                                      .kernels = wgf_kernels_for(instructions),
                                      .order_bound = wgf_system_order_bound(system),
                                      .layout = wgf_system_shift_register(system)};
    fmpz_init(compiled->multiplier);
    wgf_status status = find_axes(compiled, ctx);
    double items = (double)system->unknowns;
    for (slong i = 0; i < system->term_count; i++) {
        items += system->terms[i].source != WGF_NONE;
    }
    /* A register that outgrows the caches makes each term several times dearer. */
    double slowing = FLINT_MAX(1, (double)compiled->layout.width / CACHED_CELLS);
    compiled->step_work = 4 * items * FLINT_MIN(slowing, MOST_SLOWING);
    /* Images are proved twice: to find the order, and to confirm the function. */
    double proving = 2 * (double)compiled->order_bound * compiled->step_work;
    status = status == WGF_OK ? wgf_check_solver_work(proving, compiled, ctx) : status;
    if (status != WGF_OK) {
        return status;
    }
    /* Half of a simplified transfer system's terms can be constants, which soon add nothing. Code
     * without them saves a tenth of the time or more. */
    const slong *newest = compiled->layout.newest;
    compiled->opening = code_of(system, newest, true);
    compiled->opening_steps = newest[system->unknowns] - newest[system->unknowns - 1];
    compiled->code = code_of(system, newest, false);
    write_monomials(compiled);
    return WGF_OK;
}

void wgf_compiled_clear(wgf_compiled_system *compiled)
{
    wgf_ids_clear(&compiled->axes);
    wgf_free(compiled->layout.newest);
    wgf_ids_clear(&compiled->opening);
    wgf_ids_clear(&compiled->code);
    wgf_ids_clear(&compiled->monomials);
    wgf_free(compiled->powers);
    fmpz_clear(compiled->multiplier);
}

/* The least common denominator of an equation once z is unscaled. */
static void denominator_of(fmpz_t result, const wgf_system *system, slong unknown)
{
    fmpz_t power;
    fmpz_t common;
    fmpz_init(power);
    fmpz_init(common);
    fmpz_one(result);
    for (slong i = system->first[unknown]; i < system->first[unknown + 1]; i++) {
        const fmpz_mpoly_struct *value = wgf_term_value(system, system->terms[i]);
        fmpz_pow_ui(power, system->scale->coeffs, (ulong)system->terms[i].delay);
        _fmpz_vec_content(common, value->coeffs, value->length);
        fmpz_gcd(common, common, power);
        fmpz_divexact(power, power, common);
        fmpz_lcm(result, result, power);
    }
    fmpz_clear(power);
    fmpz_clear(common);
}

/* With each equation cleared of its denominator, Cramer's rule gives integer polynomials, and the
 * determinant's constant term is the product of those denominators. By Gauss's lemma, cancelling a
 * common factor keeps them integers. */
void wgf_compiled_choose_multiplier(wgf_compiled_system *compiled, slong order)
{
    const wgf_system *system = compiled->system;
    if (!fmpz_mpoly_is_fmpz(system->scale, system->ring->ctx)) {
        return;
    }
    flint_bitcnt_t worthwhile = (ulong)order * (fmpz_bits(system->scale->coeffs) - 1) / 2;
    fmpz *product = compiled->multiplier;
    fmpz_t factor;
    fmpz_init(factor);
    fmpz_one(product);
    for (slong i = 0; i < system->unknowns && fmpz_bits(product) < worthwhile; i++) {
        denominator_of(factor, system, i);
        fmpz_mul(product, product, factor);
    }
    if (fmpz_bits(product) >= worthwhile) {
        fmpz_zero(product);
        compiled->stays_scaled = true;
    }
    fmpz_clear(factor);
}

void wgf_compiled_coefficients_at(wgf_residues *values, wgf_residues *powers,
                                  const wgf_compiled_system *compiled, const wgf_residues *point,
                                  const wgf_moduli *moduli)
{
    for (slong axis = 0; axis < compiled->axes.length; axis++) {
        powers[compiled->powers[axis]] = point[axis];
        for (slong i = compiled->powers[axis] + 1; i < compiled->powers[axis + 1]; i++) {
            powers[i] = WGF_REDUCE(powers[i - 1] * point[axis], *moduli);
        }
    }
    const wgf_coefficients *table = &compiled->system->coefficients;
    const wgf_id *next = compiled->monomials.items;
    for (slong i = 0; i < table->count; i++) {
        wgf_residues sum = {0};
        for (slong term = 0; term < table->values[i].length; term++) {
            wgf_residues product;
            wgf_residues_set_fmpz(&product, table->values[i].coeffs + term, moduli);
            for (wgf_id left = *next++; left > 0; left--) {
                product *= powers[*next++];
                product = WGF_REDUCE(product, *moduli);
            }
            sum += product;
            sum = WGF_REDUCE(sum, *moduli);
        }
        values[i] = sum;
    }
}

double wgf_compiled_primes(const wgf_compiled_system *compiled, slong order)
{
    /* Without weights, coefficients gain a bit for every 5 to 40 of the order, and one or more for
     * each power to which conditions raise the denominator. */
    double bits = (double)order / 16 + (double)FLINT_MIN(compiled->system->multiplicity, order) +
                  (double)fmpz_bits(compiled->multiplier);
    if (compiled->stays_scaled) {
        bits +=
            (double)order * (double)(FLINT_ABS(fmpz_mpoly_max_bits(compiled->system->scale)) - 1);
    }
    return 1 + bits / WGF_PRIME_BITS;
}

double wgf_compiled_image_work(const wgf_compiled_system *compiled, slong order)
{
    double degree = (double)order + 1;
    double evaluating = 8 * (double)compiled->monomials.length +
                        compiled->system->coefficients.bytes +
                        8 * (double)compiled->powers[compiled->axes.length];
    return 2 * degree * compiled->step_work + 4 * (3 * degree * degree + evaluating);
}
