/* Sites against a search of the file's own bytes. */
#include <math.h>
#include <string.h>

#include "automata/match/locate.h"
#include "lib/base/buffer.h"
#include "lib/base/memory.h"
#include "tests/support/sequences.h"
#include "tests/support/testing.h"

typedef struct {
    wgf_buffer text;
    slong wanted; /* sites, before the visitor stops */
} site_list;

static bool list_site(void *data, const wgf_site *site)
{
    site_list *list = data;
    assert_true(site->length == 3 && site->letters[0] == 2 && isnan(site->score));
    wgf_buffer_printf(&list->text, "%s %ld %ld %ld %d\n", site->record, site->record_number,
                      site->start, site->end, site->reverse);
    return --list->wanted > 0;
}

static void find_gat(site_list *list, const char *file, bool skip_masked, wgf_context *ctx)
{
    wgf_alphabet *alphabet = NULL;
    wgf_sequences *sequences = NULL;
    assert_ok(wgf_alphabet_parse(&alphabet, "dna", ctx), ctx);
    wgf_patterns *patterns = wgf_patterns_new(alphabet);
    assert_ok(wgf_patterns_set_widening(patterns, 0, true, ctx), ctx);
    assert_ok(wgf_patterns_add(patterns, NULL, "GAT", ctx), ctx);
    assert_ok(open_sequences(&sequences, file, WGF_SEQUENCE_FORMAT_AUTO, ctx), ctx);
    assert_ok(skip_masked ? wgf_sequences_skip_masked(sequences, ctx) : WGF_OK, ctx);
    assert_ok(wgf_find_sites(sequences, patterns, list_site, list, ctx), ctx);
    wgf_sequences_free(sequences);
    wgf_patterns_free(patterns);
    wgf_alphabet_free(alphabet);
}

static void search_bytes(wgf_buffer *sites, const char *symbols, slong record, bool skip_masked)
{
    for (slong start = 0; symbols[start] != '\0'; start++) {
        char word[4] = "";
        slong end = start;
        for (int length = 0; symbols[start] != '-' && length < 3 && symbols[end] != '\0'; end++) {
            if (symbols[end] != '-') {
                word[length++] = (char)(symbols[end] == 'a' && !skip_masked ? 'A' : symbols[end]);
            }
        }
        if (strcmp(word, "GAT") == 0 || strcmp(word, "ATC") == 0) {
            wgf_buffer_printf(sites, "r%ld %ld %ld %ld %d\n", record, record, start, end,
                              word[0] == 'A');
        }
    }
}

/* There are several blocks of records, some of them empty and one longer than a block. */
static void coordinates_count_every_symbol(void **state)
{
    static const char drawn[] = "ACGTACGTACGTACGTACGTaN--";
    test_random random = random_start(1);
    for (int skip_masked = 0; skip_masked < 2; skip_masked++) {
        wgf_buffer file = {0};
        wgf_buffer wanted = {0};
        for (slong record = 0; record < 6000; record++) {
            wgf_buffer symbols = {0};
            wgf_buffer_printf(&file, ">r%ld and more\n", record);
            for (slong left = record == 3000 ? 400000 : random_between(&random, 0, 99); left > 0;
                 left--) {
                char symbol = drawn[random_between(&random, 0, WGF_LENGTH(drawn) - 2)];
                wgf_buffer_putc(&symbols, symbol);
                wgf_buffer_putc(&file, symbol);
                wgf_buffer_puts(&file, left % 60 == 1 ? "\n" : left % 10 == 1 ? " " : "");
            }
            search_bytes(&wanted, wgf_buffer_text(&symbols), record, skip_masked);
            wgf_buffer_clear(&symbols);
        }
        site_list found = {.wanted = WORD_MAX};
        find_gat(&found, file.bytes, skip_masked, *state);
        assert_true(strcmp(found.text.bytes, wanted.bytes) == 0);
        wgf_buffer_clear(&found.text);
        wgf_buffer_clear(&wanted);
        wgf_buffer_clear(&file);
    }
}

static void a_visitor_may_stop_the_search(void **state)
{
    site_list found = {.wanted = 2};
    find_gat(&found, ">a\nGATC\n>b\nGAT\n", false, *state);
    assert_string_equal(found.text.bytes, "a 0 0 3 0\na 0 1 4 1\n");
    wgf_buffer_clear(&found.text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {TEST(coordinates_count_every_symbol),
                                       TEST(a_visitor_may_stop_the_search)};
    return RUN_TESTS(tests);
}
