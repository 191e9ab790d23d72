#include "cli/commands/scan/summary.h"

#include <string.h>

#include "gf/export/source_description.h"
#include "lib/model/query_internal.h"
#include "lib/pattern/matrix.h"

static void set_number(json_t *object, const char *key, slong number)
{
    json_object_set_new(object, key, json_integer(number));
}

void wgf_summarise_sequences(json_t *summary, const wgf_sequences *sequences,
                             const wgf_alphabet *alphabet, const char *option, const wgf_call *call)
{
    json_t *files = json_array();
    for (slong i = 0; i < call->argument_count; i++) {
        if (wgf_argument_is(&call->arguments[i], option)) {
            json_array_append_new(files, wgf_record_text(call->arguments[i].text));
        }
    }
    json_object_set_new(summary, "files", files);
    json_object_set_new(summary, "alphabet", wgf_record_text(alphabet->name));
    set_number(summary, "records", wgf_sequences_count(sequences, WGF_SEQUENCES_RECORDS));
    set_number(summary, "texts", wgf_sequences_count(sequences, WGF_SEQUENCES_TEXTS));
    set_number(summary, "letters", wgf_sequences_count(sequences, WGF_SEQUENCES_LETTERS));
    json_t *skipped = json_object();
    set_number(skipped, "foreign", wgf_sequences_count(sequences, WGF_SEQUENCES_FOREIGN));
    json_object_set_new(skipped, "symbols", wgf_record_take(wgf_sequences_foreign(sequences)));
    set_number(skipped, "masked", wgf_sequences_count(sequences, WGF_SEQUENCES_MASKED));
    set_number(skipped, "gaps", wgf_sequences_count(sequences, WGF_SEQUENCES_GAPS));
    json_object_set_new(summary, "skipped", skipped);
}

static json_t *describe_model(const wgf_source *source, const wgf_call *call)
{
    const char *weights = wgf_call_value(call, "weights");
    wgf_buffer text = {0};
    if (!wgf_source_is_independent(source)) {
        wgf_put_kind_of_source(&text, source, true);
        wgf_buffer_puts(&text, ", ");
    } else {
        wgf_buffer_puts(&text, weights != NULL ? "independent letters, "
                                               : "independent letters (Markov order 0), ");
    }
    if (weights != NULL) {
        wgf_buffer_puts(&text, strcmp(weights, "uniform") == 0 ? "equally likely" : weights);
    } else if (wgf_call_has(call, "model")) {
        wgf_buffer_printf(&text, "from %s", wgf_call_value(call, "model"));
    } else if (wgf_call_has(call, "conditional")) {
        wgf_buffer_printf(&text, "conditional on these sequences' counts of ");
        wgf_buffer_printf(&text, source->order > 0 ? "words of %ld letters" : "letters",
                          source->order + 1);
    } else {
        wgf_buffer_puts(&text, "fitted to these sequences and then taken as given");
    }
    return wgf_record_take(wgf_buffer_release(&text));
}

/* A matrix whose sites are too many to count has null for their number. */
wgf_status wgf_summarise_sites(json_t *summary, const wgf_patterns *patterns, bool counts_words,
                               wgf_context *ctx)
{
    json_t *list = json_array();
    json_object_set_new(summary, "site_pvalue",
                        wgf_record_take(fmpq_get_str(NULL, 10, patterns->site_pvalue)));
    json_object_set_new(summary, "matrices", list);
    fmpz_t sites;
    fmpz_init(sites);
    wgf_status status = WGF_OK;
    for (slong i = 0; i < patterns->count && status != WGF_CANCELLED; i++) {
        const wgf_matrix *matrix = wgf_patterns_matrix(patterns, i);
        if (matrix != NULL) {
            status = counts_words ? wgf_patterns_sites(sites, patterns, i, ctx) : wgf_poll(ctx);
            json_t *item = json_object();
            json_object_set_new(item, "name", wgf_record_text(wgf_patterns_name(patterns, i)));
            json_object_set_new(item, "threshold",
                                wgf_record_take(wgf_matrix_threshold_text(matrix)));
            json_object_set_new(item, "unit", json_string(wgf_matrix_unit_text(matrix)));
            if (counts_words) {
                json_object_set_new(item, "words",
                                    status == WGF_OK ? wgf_record_fmpz(sites) : json_null());
            }
            json_object_set_new(item, "best_only", json_boolean(matrix->best_only));
            json_array_append_new(list, item);
        }
    }
    fmpz_clear(sites);
    return status == WGF_CANCELLED ? status : WGF_OK;
}

wgf_status wgf_summarise_scan(json_t *summary, const wgf_sequences *sequences, slong digits,
                              const wgf_call *call)
{
    static const char *const flags[][2] = {
        {"both_strands", "both-strands"}, {"total", "total"},
        {"positions", "positions"},       {"non_overlapping", "non-overlapping"},
        {"circular", "circular"},         {"per_record", "per-record"},
        {"presence", "presence"},
    };
    const wgf_question *question = &call->question;
    json_object_set_new(summary, "format", json_string(WGF_STORED_SCAN_FORMAT));
    set_number(summary, "format_version", WGF_STORED_SCAN_VERSION);
    wgf_summarise_sequences(summary, sequences, question->alphabet, "sequences", call);
    json_object_set_new(summary, "model", describe_model(question->source, call));
    slong order = question->source->order;
    json_object_set_new(summary, "order", order >= 0 ? json_integer(order) : json_null());
    slong word_length = 0;
    wgf_call_read(&word_length, call, "all-words"); /* the scan has checked it */
    json_object_set_new(summary, "all_words",
                        word_length > 0 ? json_integer(word_length) : json_null());
    set_number(summary, "mismatches", question->patterns->mismatches);
    for (slong i = 0; i < WGF_LENGTH(flags); i++) {
        json_object_set_new(summary, flags[i][0], json_boolean(wgf_call_has(call, flags[i][1])));
    }
    /* Counting a matrix's words takes the DFA that an estimate does without. */
    bool counts_words = wgf_read_tails(call) == WGF_TAILS_CERTIFIED;
    wgf_status status = wgf_summarise_sites(summary, question->patterns, counts_words, call->ctx);
    set_number(summary, "digits", digits);
    static const char *const optional_flags[] = {"conditional", "clumps", "coverage"};
    for (slong i = 0; i < WGF_LENGTH(optional_flags); i++) {
        if (wgf_call_has(call, optional_flags[i])) {
            json_object_set_new(summary, optional_flags[i], json_true());
        }
    }
    if (question->patterns->by_ends > 0) {
        json_object_set_new(summary, "by_ends", json_true());
    }
    if (question->source->period > 1) {
        set_number(summary, "period", question->source->period);
    }
    return status;
}

static uint64_t hash_text(uint64_t hash, const char *text)
{
    do {
        hash = wgf_hash_step(hash, (uint8_t)*text);
    } while (*text++ != '\0');
    return hash;
}

uint64_t wgf_hash_patterns(uint64_t hash, const wgf_patterns *patterns)
{
    for (slong i = 0; i < patterns->count; i++) {
        hash = hash_text(hash, wgf_patterns_name(patterns, i));
        hash = hash_text(hash, wgf_patterns_text(patterns, i));
        const wgf_matrix *matrix = wgf_patterns_matrix(patterns, i);
        slong cells = matrix != NULL ? matrix->width * patterns->alphabet->size : -1;
        for (slong cell = 0; cell <= cells; cell++) {
            hash = wgf_hash_step(hash, cell < cells ? matrix->scores[cell] : matrix->threshold);
        }
    }
    return hash;
}

uint64_t wgf_hash_source(uint64_t hash, const wgf_source *source)
{
    bool has_own_graph = source->origin == WGF_ORIGIN_AUTOMATON;
    for (slong phase = 1; phase < source->period; phase++) {
        hash = wgf_hash_step(hash, (uint64_t)source->entries[phase]);
    }
    for (slong cell = 0; cell < wgf_graph_arc_count(&source->graph); cell++) {
        if (has_own_graph) {
            hash = wgf_hash_step(hash, (uint64_t)source->graph.arcs[cell].label);
            hash = wgf_hash_step(hash, (uint64_t)source->graph.arcs[cell].target);
        }
        wgf_id weight = source->weight_of[cell];
        char *text = weight != WGF_NONE ? fmpq_get_str(NULL, 10, source->numbers + weight) : NULL;
        hash = hash_text(hash, text != NULL ? text : "0");
        wgf_free(text);
    }
    return hash;
}

json_t *wgf_summarise_shard(slong part, slong parts, uint64_t hash)
{
    json_t *shard = json_object();
    set_number(shard, "part", part);
    set_number(shard, "parts", parts);
    json_object_set_new(shard, "fingerprint", json_sprintf("%016llx", (unsigned long long)hash));
    return shard;
}
