#include "cli/commands/moments/report.h"

const wgf_formula *wgf_moment_exact(const wgf_moments_report *report, wgf_moment_index at,
                                    wgf_moment_part part)
{
    return wgf_array_entry(wgf_moments_get(report->found, at.kind, part), at.row, at.column);
}

arb_srcptr wgf_moment_ball(const wgf_moments_report *report, wgf_moment_index at)
{
    return wgf_moments_ball(report->found, at.kind, at.row, at.column);
}
