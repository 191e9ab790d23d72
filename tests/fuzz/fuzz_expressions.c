/* The input is a rational expression, whose printed form must read back as itself. */
#include <string.h>

#include "lib/algebra/expression.h"
#include "tests/fuzz/harness.h"

/* Appends the expression as it is printed for messages. */
static wgf_status normalise(wgf_buffer *printed, const char *text, const wgf_ring *ring,
                            const fuzz_input *input)
{
    wgf_formula *formula = NULL;
    wgf_status status = wgf_parse_expression(&formula, text, ring, input->ctx);
    if (fuzz_ok(status, input)) {
        wgf_buffer_put_expression(printed, formula);
    }
    wgf_formula_free(formula);
    return status;
}

void fuzz_target(fuzz_input *input)
{
    wgf_ring *ring = wgf_ring_new();
    wgf_buffer first = {0};
    wgf_buffer second = {0};
    if (fuzz_ok(wgf_expression_symbols(ring, input->rest, input->ctx), input) &&
        normalise(&first, input->rest, ring, input) == WGF_OK) {
        wgf_status status = normalise(&second, first.bytes, ring, input);
        fuzz_require(
            status == WGF_PAST_LIMIT ||
            (status == WGF_OK && strcmp(wgf_buffer_text(&first), wgf_buffer_text(&second)) == 0));
    }
    wgf_buffer_clear(&first);
    wgf_buffer_clear(&second);
    wgf_ring_release(ring);
}
