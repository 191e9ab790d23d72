/* The letters in which canonical strings are written: a, b, c, and as many more as are needed. */
#include "cli/commands/distinct/questions.h"
#include "lib/base/memory.h"

/* Later ranges are read only if they are needed. */
static const struct {
    const char *range;
    slong size;
} ranges[] = {
    {"a-zA-Z", 52},
    {"\xC4\x80-\xC9\x8F", 336},           /* U+0100 to U+024F, Latin with marks */
    {"\xE4\xB8\x80-\xE9\xBE\xA5", 20902}, /* U+4E00 to U+9FA5, ideographs */
};

slong wgf_standard_characters(void)
{
    slong size = 0;
    for (slong i = 0; i < WGF_LENGTH(ranges); i++) {
        size += ranges[i].size;
    }
    return size;
}

wgf_status wgf_standard_letters(wgf_spelling *spelling, wgf_alphabet **alphabet, slong needed,
                                const wgf_call *call)
{
    if (wgf_call_has(call, "sep")) {
        *spelling = (wgf_spelling){.numbered = INT32_MAX, .separator = wgf_call_value(call, "sep")};
        return wgf_check_separator(spelling, call);
    }
    wgf_buffer letters = {0};
    slong size = 0;
    for (slong i = 0; i < WGF_LENGTH(ranges) && size < FLINT_MAX(needed, 1); i++) {
        wgf_buffer_puts(&letters, ranges[i].range);
        size += ranges[i].size;
    }
    wgf_status status =
        size >= needed
            ? wgf_alphabet_parse(alphabet, wgf_buffer_text(&letters), call->ctx)
            : wgf_refuse(
                  call,
                  "these strings may need %ld letters, and only %ld have a character" WGF_REMEDY
                  "number the letters with " WGF_OPTION_AS("sep", ","),
                  needed, size);
    spelling->alphabet = *alphabet;
    wgf_buffer_clear(&letters);
    return status;
}
