/* The masses of a distribution, from its exact rows or from the bulk. */
#include "gf/stats/distribution/distribution_internal.h"

#include <stdlib.h>
#include <string.h>

#include "gf/stats/tails/bulk.h"
#include "gf/stats/tails/digits.h"
#include "gf/system/conditions.h"
#include "lib/graph/graph.h"

enum {
    GUARD_BITS = 128 /* of which a power to the length may cost half */
};

static void masses_init(wgf_masses *masses, slong capacity, slong counts, slong digits)
{
    *masses = (wgf_masses){.counts = counts,
                           .values = WGF_NEW(slong, capacity * counts),
                           .masses = _arb_vec_init(capacity + 1),
                           .capacity = capacity + 1,
                           .precision = wgf_bits_of_digits(digits) + GUARD_BITS};
    arb_init(masses->unit);
    arb_one(masses->unit);
    mag_init(masses->unseen);
    arb_init(masses->total);
}

void wgf_masses_clear(wgf_masses *masses)
{
    if (masses->masses != NULL) {
        wgf_free(masses->values);
        _arb_vec_clear(masses->masses, masses->capacity);
        arb_clear(masses->unit);
        mag_clear(masses->unseen);
        arb_clear(masses->total);
    }
    *masses = (wgf_masses){0};
}

/* Adds to the last row if that has the same values, and else to a new one. */
static wgf_status add_mass(wgf_masses *masses, const slong *values, const arb_t mass,
                           wgf_context *ctx)
{
    slong *next = masses->values + masses->rows * masses->counts;
    size_t size = (size_t)masses->counts * sizeof *values;
    if (masses->rows == 0 || memcmp(next - masses->counts, values, size) != 0) {
        memcpy(next, values, size);
        masses->rows++;
    }
    arb_ptr sum = masses->masses + masses->rows - 1;
    arb_add(sum, sum, mass, masses->precision);
    arb_add(masses->total, masses->total, mass, masses->precision);
    return wgf_poll_at(ctx, masses->rows);
}

wgf_status wgf_masses_of_exact(wgf_masses *masses, const wgf_query *query, slong length,
                               slong digits, wgf_context *ctx)
{
    wgf_distribution *exact = NULL;
    wgf_status status = wgf_distribution_new(&exact, query, length, ctx);
    if (status != WGF_OK) {
        return status;
    }
    double bytes = 3 * (double)exact->rows * (sizeof(arb_struct) + (double)digits / 2);
    status = wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, "the table", "ask for fewer digits");
    masses_init(masses, status == WGF_OK ? exact->rows : 0, exact->counts, digits);
    fmpq_t weight;
    arb_t mass;
    fmpq_init(weight);
    arb_init(mass);
    for (slong row = 0; status == WGF_OK && row < exact->rows; row++) {
        wgf_formula_get_fmpq(weight, wgf_distribution_weight(exact, row));
        arb_set_fmpq(mass, weight, masses->precision);
        status = add_mass(masses, exact->values + row * exact->counts, mass, ctx);
    }
    fmpq_clear(weight);
    arb_clear(mass);
    wgf_distribution_free(exact);
    return status;
}

/* A record is the number of values that follow, a row's free counts, and the row's index. */
static int compare_records(const void *left, const void *right)
{
    const slong *one = left;
    const slong *other = right;
    slong i = 1;
    while (i < one[0] && one[i] == other[i]) {
        i++;
    }
    return (one[i] > other[i]) - (one[i] < other[i]);
}

static wgf_status gather(wgf_masses *masses, const wgf_bulk *bulk, const wgf_query *query,
                         slong digits, wgf_context *ctx)
{
    wgf_ids free_counts = {0};
    wgf_query_free_counts(&free_counts, query);
    slong width = free_counts.length + 2;
    slong *records = WGF_NEW(slong, bulk->rows * width);
    slong *end = records;
    for (slong row = 0; row < bulk->rows; row++) {
        const slong *values = bulk->values + row * bulk->counts;
        if (wgf_query_allows(query, values)) {
            *end++ = width - 1;
            for (slong i = 0; i < free_counts.length; i++) {
                *end++ = values[free_counts.items[i]];
            }
            *end++ = row;
        }
    }
    slong kept = (end - records) / width;
    qsort(records, (size_t)kept, (size_t)width * sizeof *records, compare_records);
    masses_init(masses, kept, free_counts.length, digits);
    wgf_status status = WGF_OK;
    for (const slong *record = records; status == WGF_OK && record < end; record += width) {
        status = add_mass(masses, record + 1, bulk->probabilities + record[width - 1], ctx);
    }
    wgf_free(records);
    wgf_ids_clear(&free_counts);
    return status;
}

static void count_all_texts(arb_t texts, const wgf_source *source, slong length, slong precision)
{
    arb_zero(texts);
    for (wgf_letter letter = 0; letter < source->alphabet->size; letter++) {
        const fmpq *weight = source->numbers + wgf_source_weight(source, 0, letter);
        arb_add_fmpz(texts, texts, fmpq_numref(weight), precision);
    }
    arb_pow_ui(texts, texts, (ulong)length, precision);
}

wgf_status wgf_masses_of_bulk(wgf_masses *masses, const wgf_query *query, slong length,
                              slong digits, wgf_context *ctx)
{
    wgf_bulk *bulk = NULL;
    wgf_counting counting = query->counting & ~(wgf_counting)WGF_COUNT_AVOID;
    wgf_query *all = wgf_query_recounted(query, query->source, counting);
    wgf_status status = wgf_bulk_new(&bulk, all, length, digits, ctx);
    if (status == WGF_OK) {
        status = gather(masses, bulk, query, digits, ctx);
        arb_get_mag(masses->unseen, bulk->probabilities + bulk->rows);
        arb_add_error_mag(masses->total, masses->unseen);
        if (query->source->counting) {
            count_all_texts(masses->unit, query->source, length, masses->precision);
        }
        arb_mul(masses->unit, masses->unit, bulk->kept, masses->precision);
    }
    wgf_bulk_free(bulk);
    wgf_query_free(all);
    return status;
}
