/* The settings and contents of a corpus. */
#include "lib/io/corpus/corpus_internal.h"

wgf_corpus *wgf_corpus_new(void)
{
    static const char *const usual_codes[] = {"NA", "*", "#N/A"};
    wgf_corpus *corpus = WGF_NEW(wgf_corpus, 1);
    wgf_corpus_set_missing_codes(corpus, usual_codes, WGF_LENGTH(usual_codes));
    wgf_corpus_set_padding(corpus, "%");
    return corpus;
}

void wgf_corpus_free(wgf_corpus *corpus)
{
    if (corpus != NULL) {
        wgf_free(corpus->separator);
        wgf_buffer_clear(&corpus->missing_codes);
        wgf_free(corpus->padding);
        wgf_free(corpus->state_entries);
        wgf_interner_clear(&corpus->states);
        wgf_ids_clear(&corpus->key);
        wgf_ids_clear(&corpus->letters);
        wgf_buffer_clear(&corpus->names);
        wgf_free(corpus->entries);
        wgf_free(corpus);
    }
}

void wgf_corpus_set_separator(wgf_corpus *corpus, const char *separator)
{
    wgf_free(corpus->separator);
    corpus->separator = wgf_copy_text(separator);
}

wgf_status wgf_corpus_set_missing(wgf_corpus *corpus, wgf_corpus_missing missing, wgf_context *ctx)
{
    if ((unsigned)missing > WGF_CORPUS_MISSING_REFUSE) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "%d is no way to treat missing states" WGF_REMEDY
                        "give a wgf_corpus_missing",
                        (int)missing);
    }
    corpus->missing = missing;
    return WGF_OK;
}

void wgf_corpus_set_missing_codes(wgf_corpus *corpus, const char *const *codes, slong count)
{
    wgf_buffer_clear(&corpus->missing_codes);
    for (slong i = 0; i < count; i++) {
        wgf_buffer_append(&corpus->missing_codes, codes[i], (slong)strlen(codes[i]) + 1);
    }
}

void wgf_corpus_set_padding(wgf_corpus *corpus, const char *code)
{
    wgf_free(corpus->padding);
    corpus->padding = wgf_copy_text(code);
}

void wgf_corpus_set_collapse(wgf_corpus *corpus, bool collapses)
{
    corpus->collapses = collapses;
}

wgf_status wgf_corpus_commit(wgf_corpus *corpus, wgf_status status)
{
    if (status == WGF_OK || corpus->count == corpus->committed.count) {
        corpus->committed.count = corpus->count;
        corpus->committed.states = corpus->states.count;
        corpus->committed.dropped = corpus->dropped;
        return status;
    }
    wgf_corpus_entry first_lost = corpus->entries[corpus->committed.count];
    /* Only the states that stay need their frequencies back. */
    while (corpus->committed.states > 0 && corpus->letters.length > first_lost.start) {
        corpus->state_entries[corpus->letters.items[--corpus->letters.length]].frequency--;
    }
    corpus->letters.length = first_lost.start;
    wgf_buffer_truncate(&corpus->names, first_lost.name);
    wgf_interner kept = {0};
    for (slong state = 0; state < corpus->committed.states; state++) {
        wgf_intern(&kept, wgf_interner_key(&corpus->states, state),
                   wgf_interner_length(&corpus->states, state));
    }
    wgf_interner_clear(&corpus->states);
    corpus->states = kept;
    corpus->count = corpus->committed.count;
    corpus->dropped = corpus->committed.dropped;
    return status;
}

slong wgf_corpus_count(const wgf_corpus *corpus)
{
    return corpus->count;
}

slong wgf_corpus_states(const wgf_corpus *corpus)
{
    return corpus->states.count;
}

const char *wgf_corpus_state(const wgf_corpus *corpus, wgf_letter state)
{
    return corpus->names.bytes + corpus->state_entries[state].text;
}

slong wgf_corpus_frequency(const wgf_corpus *corpus, wgf_letter state)
{
    return corpus->state_entries[state].frequency;
}

slong wgf_corpus_dropped(const wgf_corpus *corpus)
{
    return corpus->dropped;
}

wgf_word wgf_corpus_word(const wgf_corpus *corpus, slong index)
{
    slong start = corpus->entries[index].start;
    slong end =
        index + 1 < corpus->count ? corpus->entries[index + 1].start : corpus->letters.length;
    return (wgf_word){end > start ? corpus->letters.items + start : NULL, end - start};
}

const char *wgf_corpus_name(const wgf_corpus *corpus, slong index)
{
    return corpus->names.bytes + corpus->entries[index].name;
}
