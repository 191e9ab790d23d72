/* Lines: an alphabet or none, a format's number, and then a file of patterns. */
#include "lib/base/utf8.h"
#include "lib/io/motifs/pattern_file.h"
#include "tests/fuzz/harness.h"

void fuzz_target(fuzz_input *input)
{
    wgf_alphabet *alphabet = fuzz_alphabet(input);
    wgf_pattern_format format = (wgf_pattern_format)fuzz_number(input);
    const char *path = fuzz_path(input);
    wgf_pattern_file file = {0};
    bool read = fuzz_ok(wgf_pattern_file_read(&file, path, format, alphabet, input->ctx), input);
    for (const wgf_pattern_entry *entry = file.entries; read && entry < file.entries + file.count;
         entry++) {
        fuzz_require((entry->text == NULL) != (entry->profile == NULL) && entry->line > 0);
        fuzz_require(entry->name == NULL || wgf_utf8_length(entry->name) > 0);
        fuzz_require(entry->text == NULL || wgf_utf8_length(entry->text) >= 0);
    }
    wgf_pattern_file_clear(&file);
    wgf_alphabet_free(alphabet);
}
