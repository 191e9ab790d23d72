#include "tests/support/written.h"

#include "lib/algebra/expression.h"
#include "lib/base/memory.h"
#include "tests/support/testing.h"

wgf_ring *written_ring(const char *symbols)
{
    wgf_context *ctx = wgf_context_new();
    wgf_ring *ring = wgf_ring_new();
    wgf_ring_add(ring, "z", WGF_ROLE_LENGTH, "the length");
    wgf_ring_add(ring, "x1", WGF_ROLE_MARK, "occurrences of aa");
    wgf_ring_add(ring, "x2", WGF_ROLE_MARK, "occurrences of ab");
    assert_ok(wgf_expression_symbols(ring, symbols, ctx), ctx);
    wgf_context_free(ctx);
    return ring;
}

wgf_formula *written_formula(const wgf_ring *ring, const char *text)
{
    wgf_context *ctx = wgf_context_new();
    wgf_formula *formula = NULL;
    assert_ok(wgf_parse_expression(&formula, text, ring, ctx), ctx);
    wgf_context_free(ctx);
    return formula;
}

void assert_written(char *text, const char *wanted)
{
    assert_non_null(text);
    assert_string_equal(text, wanted);
    wgf_free(text);
}
