#include "cli/moments/report.h"

slong cli_moment_columns(const cli_moments *report, wgf_moment_kind kind)
{
    return kind == WGF_MOMENT_MEAN         ? 1
           : kind == WGF_MOMENT_COVARIANCE ? report->counts.length
                                           : report->orders;
}

const wgf_formula *cli_moment_exact(const cli_moments *report, cli_moment at, wgf_part part)
{
    return wgf_array_entry(wgf_moments_get(report->exact, at.kind, part), at.row, at.column);
}

bool cli_moment_ball(arb_t ball, const cli_moments *report, cli_moment at, wgf_part part)
{
    if (report->exact == NULL) {
        arb_set(ball,
                report->balls[at.kind] + at.row * cli_moment_columns(report, at.kind) + at.column);
        return true;
    }
    const wgf_formula *value = cli_moment_exact(report, at, part);
    fmpq_t number;
    fmpq_init(number);
    bool known = value != NULL && wgf_formula_get_fmpq(number, value);
    arb_set_fmpq(ball, number, 4 * report->digits + 64);
    fmpq_clear(number);
    return known;
}
