#include "gf/stats/distribution/distribution_internal.h"

#include "lib/base/memory.h"

void wgf_distribution_free(wgf_distribution *distribution)
{
    if (distribution == NULL) {
        return;
    }
    if (distribution->balls != NULL) {
        _arb_vec_clear(distribution->balls, distribution->rows * WGF_ROW_COLUMNS + 1);
    }
    wgf_array_free(distribution->table);
    wgf_free(distribution->values);
    wgf_free(distribution);
}

slong wgf_distribution_rows(const wgf_distribution *distribution)
{
    return distribution->rows;
}

slong wgf_distribution_columns(const wgf_distribution *distribution)
{
    return distribution->counts;
}

slong wgf_distribution_value(const wgf_distribution *distribution, slong row, slong column)
{
    return distribution->values[row * distribution->counts + column];
}

static const wgf_formula *formula_at(const wgf_distribution *distribution, slong row, slong column)
{
    return distribution->table != NULL ? wgf_array_entry(distribution->table, row, column) : NULL;
}

static arb_srcptr ball_at(const wgf_distribution *distribution, slong row, slong column)
{
    return distribution->balls != NULL ? distribution->balls + row * WGF_ROW_COLUMNS + column
                                       : NULL;
}

const wgf_formula *wgf_distribution_weight(const wgf_distribution *distribution, slong row)
{
    return formula_at(distribution, row, WGF_ROW_WEIGHT);
}

const wgf_formula *wgf_distribution_probability(const wgf_distribution *distribution, slong row)
{
    return formula_at(distribution, row, WGF_ROW_PROBABILITY);
}

arb_srcptr wgf_distribution_weight_ball(const wgf_distribution *distribution, slong row)
{
    return ball_at(distribution, row, WGF_ROW_WEIGHT);
}

arb_srcptr wgf_distribution_probability_ball(const wgf_distribution *distribution, slong row)
{
    return ball_at(distribution, row, WGF_ROW_PROBABILITY);
}

arb_srcptr wgf_distribution_omitted(const wgf_distribution *distribution)
{
    return ball_at(distribution, distribution->rows, 0);
}
