/* The input is a number, as an option takes it. */
#include "lib/base/memory.h"
#include "lib/format/number.h"
#include "tests/fuzz/harness.h"

static void read_back(const fmpq_t number, fuzz_input *input)
{
    char *text = fmpq_get_str(NULL, 10, number);
    fmpq_t again;
    fmpq_init(again);
    /* The limit on digits may be judged by an estimate. */
    wgf_status status = wgf_parse_rational(again, text, input->ctx);
    fuzz_require(status == WGF_PAST_LIMIT || (status == WGF_OK && fmpq_equal(again, number)));
    fmpq_clear(again);
    wgf_free(text);
}

void fuzz_target(fuzz_input *input)
{
    fmpq_t number;
    fmpq_init(number);
    bool read = fuzz_ok(wgf_parse_rational(number, input->rest, input->ctx), input);
    if (read) {
        fuzz_require(fmpq_is_canonical(number));
        read_back(number, input);
    }
    slong size = 0;
    if (fuzz_ok(wgf_parse_size(&size, input->rest, WORD_MIN, WORD_MAX, input->ctx), input)) {
        fuzz_require(read && fmpq_equal_si(number, size));
    }
    fmpq_clear(number);
}
