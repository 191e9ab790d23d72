/* An automaton as JSON, with a list for each property of its states. */
#include "cli/commands/automaton/report.h"
#include "cli/output/formula.h"
#include "lib/base/memory.h"
#include "lib/model/alphabet/alphabet_internal.h"

static json_t *json_outputs(const wgf_automaton_report *shown, slong state)
{
    const wgf_marks *table = &shown->automaton->marks;
    wgf_id marks = shown->automaton->outputs[state];
    json_t *outputs = json_object();
    for (slong i = 0; i < wgf_marks_length(table, marks); i++) {
        wgf_mark mark = wgf_marks_at(table, marks, i);
        json_object_set_new(outputs, wgf_query_variable(shown->query, mark.count),
                            json_integer(mark.times));
    }
    return outputs;
}

static json_t *json_next(const wgf_automaton_report *shown, slong state)
{
    json_t *next = json_array();
    for (wgf_letter letter = 0; letter < shown->automaton->alphabet->size; letter++) {
        json_array_append_new(next,
                              json_integer(wgf_automaton_next(shown->automaton, state, letter)));
    }
    return next;
}

static json_t *json_prefix(const wgf_automaton_report *shown, slong state)
{
    return wgf_json_take(wgf_state_prefix(shown, state));
}

static json_t *json_link(const wgf_automaton_report *shown, slong state)
{
    slong link = wgf_automaton_suffix_link(shown->automaton, state);
    return link >= 0 ? json_integer(link) : json_null();
}

static json_t *json_forbidden(const wgf_automaton_report *shown, slong state)
{
    return json_boolean(wgf_automaton_is_forbidden(shown->automaton, state));
}

static void write_item(FILE *out, json_t *item, slong index)
{
    fputs(index > 0 ? ", " : "", out);
    json_dumpf(item, out, JSON_ENCODE_ANY);
    json_decref(item);
}

static void write_json_transfer(const wgf_automaton_report *shown)
{
    FILE *out = shown->call->out;
    wgf_transfer_listing matrix = {0};
    if (!wgf_transfer_listing_try(&matrix, shown)) {
        fputs("null", out);
        return;
    }
    fputc('[', out);
    for (slong i = 0; i < wgf_array_rows(matrix.entries); i++) {
        write_item(out,
                   json_pack("[IIo]", (json_int_t)matrix.places[2 * i],
                             (json_int_t)matrix.places[2 * i + 1],
                             wgf_json_formula(wgf_array_entry(matrix.entries, i, 0))),
                   i);
    }
    fputc(']', out);
    wgf_transfer_listing_clear(&matrix);
}

/* Streamed, since a tree of millions of states would take far more memory than the automaton. */
void wgf_write_automaton_json(const wgf_automaton_report *shown)
{
    static const struct {
        const char *key;
        json_t *(*item)(const wgf_automaton_report *shown, slong state);
    } lists[] = {
        {"prefixes", json_prefix}, {"next", json_next},           {"links", json_link},
        {"outputs", json_outputs}, {"forbidden", json_forbidden},
    };
    FILE *out = shown->call->out;
    const wgf_alphabet *alphabet = shown->automaton->alphabet;
    fprintf(out,
            "{\n  \"states\": %ld,\n  \"minimal\": %s,\n  \"legend\": ", shown->automaton->states,
            wgf_call_has(shown->call, "minimal") ? "true" : "false");
    write_item(out, wgf_json_legend(shown->query), 0);
    fputs(",\n  \"alphabet\": [", out);
    for (wgf_letter letter = 0; letter < alphabet->size; letter++) {
        write_item(out, wgf_json_text(wgf_alphabet_letter(alphabet, letter)), letter);
    }
    for (slong list = 0; list < WGF_LENGTH(lists); list++) {
        fprintf(out, "],\n  \"%s\": [", lists[list].key);
        for (slong state = 0; state < shown->automaton->states; state++) {
            write_item(out, lists[list].item(shown, state), state);
        }
    }
    fputs("],\n  \"transfer\": ", out);
    write_json_transfer(shown);
    fputs("\n}\n", out);
}
