/* Lines: a separator, columns, a column of names and codes for missing states, each perhaps empty;
 * and then a file of sequences of states. */
#include "lib/io/table.h"
#include "lib/utf8.h"
#include "tests/fuzz/harness.h"

void fuzz_target(fuzz_input *input)
{
    wgf_table *table = wgf_table_new();
    wgf_header header = (wgf_header)(input->length / 3 % 3);
    wgf_missing missing = (wgf_missing)(input->length % 3);
    wgf_table_set_collapse(table, input->length % 2 == 0);
    wgf_table_set_separator(table, fuzz_setting(input));
    const char *columns = fuzz_setting(input);
    wgf_table_set_columns(table, columns, fuzz_setting(input), header);
    wgf_table_set_missing(table, missing, fuzz_setting(input));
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
