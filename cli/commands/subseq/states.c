/* What was read, so that a user can check it before counting. */
#include "cli/commands/subseq/call.h"

static json_t *summarise(const wgf_corpus *corpus)
{
    slong shortest = WORD_MAX;
    slong longest = 0;
    for (slong i = 0; i < wgf_corpus_count(corpus); i++) {
        shortest = FLINT_MIN(shortest, wgf_corpus_word(corpus, i).length);
        longest = FLINT_MAX(longest, wgf_corpus_word(corpus, i).length);
    }
    return json_pack("{sIsIsI}", "sequences", (json_int_t)wgf_corpus_count(corpus), "shortest",
                     (json_int_t)shortest, "longest", (json_int_t)longest);
}

static void write_json(const wgf_call *call, const wgf_corpus *corpus)
{
    json_t *rows = json_array();
    for (wgf_letter state = 0; state < wgf_corpus_states(corpus); state++) {
        const char *name = wgf_corpus_state(corpus, state);
        json_array_append_new(rows, json_pack("{sosI}", "state",
                                              name[0] != '\0' ? wgf_record_text(name) : json_null(),
                                              "frequency",
                                              (json_int_t)wgf_corpus_frequency(corpus, state)));
    }
    json_t *document = summarise(corpus);
    json_object_set_new(document, "rows", rows);
    wgf_write_record(call, document);
}

void wgf_answer_subseq_states(const wgf_subseq_call *asked)
{
    const wgf_call *call = asked->call;
    if (call->format == WGF_FORMAT_JSON) {
        write_json(call, asked->corpus);
        return;
    }
    if (call->format == WGF_FORMAT_TEXT) {
        wgf_write_record(call, summarise(asked->corpus));
        wgf_output_putc(call->out, '\n');
    }
    wgf_table rows = {0};
    wgf_table_column(&rows, "state", WGF_COLUMN_TEXT);
    wgf_table_column(&rows, "frequency", WGF_COLUMN_NUMBER);
    for (wgf_letter state = 0; state < wgf_corpus_states(asked->corpus); state++) {
        const char *name = wgf_corpus_state(asked->corpus, state);
        wgf_table_cell(&rows, "%s",
                       name[0] == '\0' && call->format == WGF_FORMAT_TEXT ? "(missing)" : name);
        wgf_table_cell(&rows, "%ld", wgf_corpus_frequency(asked->corpus, state));
    }
    wgf_table_write(call->out, &rows, call->format);
}
