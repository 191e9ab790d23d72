#include "tests/cli/hosting/host.h"

#include <stdlib.h>
#include <string.h>

#include "gf/export/export.h"
#include "lib/base/memory.h"

const char *const host_lines[] = {
    "gf --alphabet=ab aa aab",
    "gf --alphabet=01 --avoid 01101 --factor --recurrence",
    "series --weights=a=p,b=1-p aba --length=5",
    "series --alphabet=ab --avoid aa --length=600 --mod=1000",
    "series --model=chain.bg --avoid GA --at=40 --digits=5",
    "series --alphabet=dna GA --forbid-file=sites.txt --match=.*A --after=GAT --length=6",
    "dist --alphabet=HT HH HT --length=6 --plot=plot.svg",
    "dist --alphabet=HT HH --length=30 --digits=3 --plot=plot.svg",
    "moments --alphabet=ab aa aab --cumulants=3",
    "moments --model=chain.bg GA TC --length=50 --digits=5",
    "asymptotics --alphabet=ab --avoid aa bb",
    "wait --alphabet=HT THTH HTHH --gf",
    "words --alphabet=ab --avoid aa --length=10 --list",
    "words --alphabet=ab --avoid aa --length=9 --sample=3",
    "words --alphabet=ab --avoid aa --rank=abba",
    "pvalue --alphabet=dna GATC --length=300 --observed=4",
    "scan --sequences=reads.fa --file=sites.txt --markov=1 --per-record",
    "scan --sequences=reads.fa --all-words=2 --sort --plot=plot.svg",
    "scan --sequences=reads.fa --file=box.jaspar --site-pvalue=0.05 --shard=1/1",
    "locate --sequences=reads.fa --file=box.jaspar --site-pvalue=0.05 GATC",
    "scan --merge scan.json --sort",
    "enrich --sequences=reads.fa --all-words=2 --keep=1 --plot=plot.svg",
    "enrich --sequences=reads.fa --control=reads.fa --file=box.jaspar --site-pvalue=0.05",
    "model --sequences=reads.fa --markov=1",
    "subseq count mississippi --by-length",
    "subseq complexity --file=courses.csv --columns=2-4",
    "subseq states --file=courses.csv --columns=2-4",
    "subseq matrix --file=courses.csv --columns=2-4 --value=similarity",
    "universal --alphabet=123 --index=2 --gf",
    "universal --alphabet=123 --index=2 --length=8 --unrank=5",
    "universal --alphabet=123 --arches=12231321",
    "distinct borders --length=6 --table",
    "distinct patterns --canonical=xyxz",
    "clusters --alphabet=ab ab aba",
    "automaton --alphabet=ab aa aab",
    "check --alphabet=ab aa ab --length=5",
    NULL,
};

const host_file host_files[] = {
    {"reads.fa", ">one\nACGTGATCGGATCCNNTTGACAGATC\n>\"two\"\nGGGATCAATTCCAGTA\n"},
    {"sites.txt", "dam GATC\nbox TTRAC\n"},
    {"box.jaspar", ">M1 box\nA [9 0 1]\nC [0 8 0]\nG [1 1 0]\nT [0 1 9]\n"},
    {"chain.bg", "A 0.3\nC 0.2\nG 0.2\nT 0.3\n"},
    {"scan.json",
     "{\"format\": \"wordgf scan\", \"format_version\": 1, \"files\": [\"a\"], \"alphabet\": "
     "\"ab\", "
     "\"records\": 1, \"texts\": 1, \"letters\": 1, \"skipped\": {}, \"model\": \"m\", \"order\": "
     "0, "
     "\"all_words\": null, \"mismatches\": 0, \"both_strands\": false, \"total\": false, "
     "\"positions\": false, \"non_overlapping\": false, \"circular\": false, "
     "\"per_record\": false, \"presence\": false, \"site_pvalue\": \"1/2\", \"matrices\": [], "
     "\"digits\": 6, \"rows\": [{\"name\": \"a\", \"pattern\": \"a\", \"observed\": 1, "
     "\"expected\": {\"mid\": \"0.5\", \"rad\": \"0\"}, \"sd\": null, \"p_at_least\": null, "
     "\"p_at_most\": null}]}"},
    {"courses.csv", "id,a,b,c\np1,S,S,W\np2,W,NA,S\np3,J,J,S\n"},
    {0},
};

wgf_request *host_request(const char *line)
{
    char *words = wgf_copy_text(line);
    char *rest = NULL;
    wgf_request *request = wgf_request_new(strtok_r(words, " ", &rest));
    for (char *word = NULL; (word = strtok_r(NULL, " ", &rest)) != NULL;) {
        char *equals = strchr(word, '=');
        if (strncmp(word, "--", 2) != 0) {
            wgf_request_add_operand(request, word);
        } else if (equals == NULL) {
            wgf_request_add_option(request, word + 2, NULL);
        } else {
            *equals = '\0';
            wgf_request_add_option(request, word + 2, equals + 1);
        }
    }
    wgf_free(words);
    for (const host_file *file = host_files; file->name != NULL; file++) {
        wgf_request_add_input(request, file->name, file->content, strlen(file->content));
    }
    return request;
}

/* NULL for an event that starts no value. */
static json_t *value_of(const wgf_event *event)
{
    switch (event->kind) {
    case WGF_EVENT_OBJECT:
    case WGF_EVENT_BALL:
        return json_object();
    case WGF_EVENT_LIST:
        return json_array();
    case WGF_EVENT_NULL:
    case WGF_EVENT_BOOLEAN:
    case WGF_EVENT_NUMBER:
        return json_loads(event->text, JSON_DECODE_ANY, NULL);
    case WGF_EVENT_STRING:
    case WGF_EVENT_EXACT:
        return json_stringn(event->text, event->length);
    default:
        return NULL;
    }
}

static void add_value(host_results *results, const char *key, json_t *value)
{
    if (results->depth == 0) {
        results->values = value;
    } else if (key != NULL) {
        json_object_set_new(results->open[results->depth - 1], key, value);
    } else {
        json_array_append_new(results->open[results->depth - 1], value);
    }
    if (json_is_object(value) || json_is_array(value)) {
        results->open[results->depth++] = value;
    }
}

void host_sink(void *data, const wgf_event *event)
{
    host_results *results = data;
    json_t *value = value_of(event);
    if (value != NULL) {
        add_value(results, event->key, value);
    } else if (event->kind == WGF_EVENT_END) {
        results->depth--;
    } else if (event->kind == WGF_EVENT_BYTES) {
        wgf_buffer_append(&results->bytes, event->text, (slong)event->length);
    } else if (event->kind == WGF_EVENT_FILE && strcmp(event->key, "plot") == 0) {
        wgf_buffer_append(&results->plot, event->text, (slong)event->length);
    }
    if (event->kind == WGF_EVENT_EXACT) {
        wgf_buffer_printf(&results->exact, "%s=%s ", event->key != NULL ? event->key : "",
                          event->text);
    }
    if (event->formula != NULL) {
        char *latex = wgf_formula_string(event->formula, WGF_NOTATION_LATEX);
        wgf_buffer_printf(&results->exact, "<%s> ", latex);
        wgf_free(latex);
    }
}

void host_results_clear(host_results *results)
{
    json_decref(results->values);
    wgf_buffer_clear(&results->bytes);
    wgf_buffer_clear(&results->plot);
    wgf_buffer_clear(&results->exact);
    *results = (host_results){0};
}

wgf_status host_run(host_results *results, const char *line, const char *format, wgf_context *ctx)
{
    wgf_request *request = host_request(line);
    if (format != NULL) {
        wgf_request_add_option(request, "format", format);
    }
    wgf_status status = wgf_request_run(request, host_sink, results, ctx);
    wgf_request_free(request);
    return status;
}

static bool same_text(const wgf_buffer *first, const wgf_buffer *second)
{
    return strcmp(wgf_buffer_text(first), wgf_buffer_text(second)) == 0;
}

bool host_results_equal(const host_results *first, const host_results *second)
{
    return (first->values == second->values || json_equal(first->values, second->values)) &&
           same_text(&first->bytes, &second->bytes) && same_text(&first->plot, &second->plot) &&
           same_text(&first->exact, &second->exact);
}

json_t *host_command(const char *line)
{
    host_results table = {0};
    wgf_list_commands(host_sink, &table);
    json_t *commands = json_object_get(table.values, "commands");
    json_t *found = NULL;
    for (size_t i = 0; i < json_array_size(commands); i++) {
        const char *name = json_string_value(json_object_get(json_array_get(commands, i), "name"));
        if (strncmp(line, name, strlen(name)) == 0 && line[strlen(name)] == ' ') {
            found = json_incref(json_array_get(commands, i));
        }
    }
    host_results_clear(&table);
    return found;
}
