#include "cli/dist/rows.h"

#include "lib/query_internal.h"

enum {
    GUARD_BITS = 128
};

slong cli_row_count(const cli_rows *rows)
{
    return rows->bulk != NULL ? wgf_bulk_rows(rows->bulk) : wgf_distribution_rows(rows->exact);
}

slong cli_row_value(const cli_rows *rows, slong row, slong index)
{
    return rows->bulk != NULL ? wgf_bulk_count(rows->bulk, row, index)
                              : wgf_distribution_count(rows->exact, row, index);
}

const wgf_formula *cli_row_exact(const cli_rows *rows, slong row, cli_quantity which)
{
    return which == CLI_WEIGHT ? wgf_distribution_weight(rows->exact, row)
                               : wgf_distribution_probability(rows->exact, row);
}

/* The number of all texts, which turns a probability into a number of texts. */
static void multiply_by_all_texts(arb_t value, const cli_rows *rows, slong precision)
{
    const wgf_source *source = rows->query->source;
    arb_t letters;
    arb_init(letters);
    for (wgf_letter letter = 0; letter < source->alphabet->size; letter++) {
        wgf_id weight = wgf_source_weight(source, 0, letter);
        if (weight != WGF_NONE) {
            arb_add_fmpz(letters, letters, fmpq_numref(source->numbers + weight), precision);
        }
    }
    arb_pow_ui(letters, letters, rows->length, precision);
    arb_mul(value, value, letters, precision);
    arb_clear(letters);
}

void cli_row_ball(arb_t ball, const cli_rows *rows, slong row, cli_quantity which)
{
    slong precision = 4 * rows->digits + GUARD_BITS;
    fmpq_t number;
    fmpq_init(number);
    if (rows->bulk != NULL) {
        arb_set(ball, wgf_bulk_probability(rows->bulk, row));
        if (which == CLI_WEIGHT && wgf_source_is_counting(rows->query->source)) {
            multiply_by_all_texts(ball, rows, precision);
        }
    } else if (wgf_formula_get_fmpq(number, cli_row_exact(rows, row, which))) {
        arb_set_fmpq(ball, number, precision);
    } else {
        arb_indeterminate(ball);
    }
    fmpq_clear(number);
}

double cli_row_chance(const cli_rows *rows, slong row)
{
    arb_t ball;
    arb_init(ball);
    cli_row_ball(ball, rows, row, CLI_PROBABILITY);
    double chance = arf_get_d(arb_midref(ball), ARF_RND_NEAR);
    arb_clear(ball);
    return chance;
}
