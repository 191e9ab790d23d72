/* Lines: a separator, columns, a column of names and codes for missing states, each perhaps empty;
 * and then a file of sequences of states. */
#include "lib/io/table.h"
#include "lib/utf8.h"
#include "tests/fuzz/harness.h"

void fuzz_target(fuzz_input *input)
{
    wgf_table_format format = {.missing = (wgf_missing)(input->length % 3),
                               .header = (wgf_header)(input->length / 3 % 3),
                               .collapses = input->length % 2 == 0};
    format.separator = fuzz_setting(input);
    format.columns = fuzz_setting(input);
    format.id = fuzz_setting(input);
    format.missing_codes = fuzz_setting(input);
    wgf_table *table = wgf_table_new(&format);
    bool read = fuzz_ok(wgf_table_read(table, fuzz_path(input), input->ctx), input);
    for (slong i = 0; read && i < wgf_table_count(table); i++) {
        wgf_word word = wgf_table_word(table, i);
        for (slong j = 0; j < word.length; j++) {
            fuzz_require(word.letters[j] >= 0 && word.letters[j] < wgf_table_states(table));
        }
        fuzz_require(wgf_utf8_length(wgf_table_name(table, i)) >= 0);
    }
    wgf_table_free(table);
}
