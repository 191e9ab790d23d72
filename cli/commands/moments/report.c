#include "cli/commands/moments/report.h"

const wgf_formula *cli_moment_exact(const cli_moments *report, cli_moment at, wgf_moment_part part)
{
    return wgf_array_entry(wgf_moments_get(report->found, at.kind, part), at.row, at.column);
}

arb_srcptr cli_moment_ball(const cli_moments *report, cli_moment at)
{
    return wgf_moments_ball(report->found, at.kind, at.row, at.column);
}
