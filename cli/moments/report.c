#include "cli/moments/report.h"

const char *const cli_moment_names[CLI_MOMENT_KINDS] = {"mean", "covariance", "cumulants"};

slong cli_moment_columns(const cli_moments *report, cli_moment_kind kind)
{
    return kind == CLI_MEAN ? 1 : kind == CLI_COVARIANCE ? report->counts.length : report->orders;
}

const wgf_array *cli_moment_array(const cli_moments *report, cli_moment_kind kind, wgf_part part)
{
    return kind == CLI_MEAN         ? wgf_moments_mean(report->exact, part)
           : kind == CLI_COVARIANCE ? wgf_moments_covariance(report->exact, part)
                                    : wgf_moments_cumulants(report->exact, part);
}

const wgf_formula *cli_moment_exact(const cli_moments *report, cli_moment at, wgf_part part)
{
    return wgf_array_entry(cli_moment_array(report, at.kind, part), at.row, at.column);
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

wgf_ring *cli_linear_ring(const cli_moments *report)
{
    const wgf_ring *symbols = report->query->source->symbols;
    wgf_buffer name = {0};
    do {
        wgf_buffer_putc(&name, 'n');
    } while (wgf_ring_find(symbols, name.bytes) >= 0);
    wgf_ring *ring = wgf_ring_new();
    wgf_ring_add(ring, name.bytes, WGF_ROLE_LENGTH, "the length");
    for (slong v = 0; v < symbols->count; v++) {
        wgf_ring_add(ring, symbols->variables[v].name, WGF_ROLE_SYMBOL, NULL);
    }
    wgf_buffer_clear(&name);
    return ring;
}

wgf_formula *cli_linear_term(const cli_moments *report, cli_moment at, const wgf_ring *ring)
{
    wgf_formula *term = wgf_formula_copy(cli_moment_exact(report, at, WGF_PART_RATE), ring);
    fmpz_mpoly_t length;
    fmpz_mpoly_init(length, ring->ctx);
    fmpz_mpoly_gen(length, 0, ring->ctx);
    fmpz_mpoly_mul(term->numerator, term->numerator, length, ring->ctx);
    fmpz_mpoly_clear(length, ring->ctx);
    return term;
}

char *cli_moments_scope(const cli_moments *report)
{
    wgf_buffer text = {0};
    if (report->length >= 0) {
        wgf_buffer_printf(&text, "In texts of length %ld%s", (long)report->length,
                          wgf_query_is_restricted(report->query) ? ", given the conditions" : "");
        return wgf_buffer_release(&text);
    }
    wgf_ring *ring = cli_linear_ring(report);
    const char *n = ring->variables[0].name;
    slong from = wgf_moments_exact_from(report->exact);
    wgf_buffer_printf(&text, "In texts of length %s, ", n);
    if (from < 0) {
        wgf_buffer_puts(&text, "up to terms that vanish exponentially");
    } else if (from == 0) {
        wgf_buffer_printf(&text, "exactly for every %s", n);
    } else {
        wgf_buffer_printf(&text, "exactly from %s = %ld on", n, (long)from);
    }
    wgf_ring_release(ring);
    return wgf_buffer_release(&text);
}
