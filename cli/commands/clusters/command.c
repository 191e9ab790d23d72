#include "cli/options/question/question.h"
#include "cli/output/formula.h"
#include "cli/process/progress.h"
#include "gf/cluster/clusters.h"
#include "lib/base/buffer.h"

static json_t *json_extensions(const wgf_clusters *clusters, slong from)
{
    json_t *row = json_array();
    json_t *none = json_array(); /* shared, since most pairs have none */
    for (slong to = 0; to < wgf_clusters_words(clusters); to++) {
        slong count = wgf_clusters_extensions(clusters, from, to);
        json_t *set = count > 0 ? json_array() : json_incref(none);
        for (slong i = 0; i < count; i++) {
            json_array_append_new(set,
                                  wgf_json_text(wgf_clusters_extension(clusters, from, to, i)));
        }
        json_array_append_new(row, set);
    }
    json_decref(none);
    return row;
}

static void write_json(const wgf_call *call, const wgf_query *query, const wgf_clusters *clusters,
                       const wgf_formula *xi)
{
    json_t *words = json_array();
    json_t *extensions = json_array();
    for (slong word = 0; word < wgf_clusters_words(clusters); word++) {
        json_array_append_new(words, wgf_json_text(wgf_clusters_word(clusters, word)));
        json_array_append_new(extensions, json_extensions(clusters, word));
    }
    json_t *document =
        json_pack("{sosososososo}", "legend", wgf_json_legend(query), "words", words, "extensions",
                  extensions, "U", wgf_json_list(wgf_clusters_vector_u(clusters)), "E",
                  wgf_json_matrix(wgf_clusters_matrix_e(clusters)), "xi",
                  xi != NULL ? wgf_json_quotient(xi) : json_null());
    cli_end_progress();
    wgf_json_write(call->out, document);
}

static void add_words(wgf_script *script, const wgf_clusters *clusters)
{
    wgf_buffer text = {0};
    for (slong word = 0; word < wgf_clusters_words(clusters); word++) {
        char name[24];
        snprintf(name, sizeof name, "u%ld", word + 1);
        wgf_buffer_truncate(&text, 0);
        wgf_buffer_printf(&text, "is %s", wgf_clusters_word(clusters, word));
        wgf_script_explanation(script, name, text.bytes);
    }
    wgf_buffer_clear(&text);
}

static void add_extensions(wgf_script *script, const wgf_clusters *clusters, slong from, slong to)
{
    wgf_buffer text = {0};
    wgf_buffer_printf(&text, "Right extensions from word %ld to word %ld:", from + 1, to + 1);
    for (slong i = 0; i < wgf_clusters_extensions(clusters, from, to); i++) {
        wgf_buffer_printf(&text, "%s %s", i > 0 ? "," : "",
                          wgf_clusters_extension(clusters, from, to, i));
    }
    wgf_script_remark(script, text.bytes);
    wgf_buffer_clear(&text);
}

static void write_script(const wgf_call *call, const wgf_query *query, const wgf_clusters *clusters,
                         const wgf_formula *xi)
{
    wgf_script *script = wgf_call_script(call, NULL, false);
    wgf_script_describe(script, query, false);
    wgf_script_legend(script, wgf_array_entry(wgf_clusters_vector_u(clusters), 0, 0));
    wgf_script_comment(script,
                       "Each t is x - 1, or -1 for a forbidden pattern. With A the weight of "
                       "all letters, xi = U (I - E)^-1 1 and F = 1/(1 - A z - xi).\n\n");
    add_words(script, clusters);
    for (slong from = 0; from < wgf_clusters_words(clusters); from++) {
        for (slong to = 0; to < wgf_clusters_words(clusters); to++) {
            if (wgf_clusters_extensions(clusters, from, to) > 0) {
                add_extensions(script, clusters, from, to);
            }
        }
    }
    wgf_script_list(script, "U", wgf_clusters_vector_u(clusters), 1);
    wgf_script_matrix(script, "E", wgf_clusters_matrix_e(clusters), 1);
    if (xi != NULL) {
        wgf_script_formula(script, "xi", xi);
    }
    wgf_write_script(call, script);
}

static wgf_status run(wgf_call *call)
{
    wgf_question question = {0};
    wgf_clusters *clusters = NULL;
    wgf_formula *xi = NULL;
    wgf_status status = wgf_question_read(&question, call);
    if (status == WGF_OK) {
        status = wgf_clusters_new(&clusters, question.query, call->ctx);
    }
    if (status == WGF_OK && !wgf_call_has(call, "no-xi")) {
        status = wgf_clusters_xi(&xi, clusters, call->ctx);
        if (status == WGF_PAST_LIMIT) {
            wgf_set_message(call->ctx, "%s; --no-xi gives U and E alone",
                            wgf_context_message(call->ctx));
        }
    }
    if (status == WGF_OK) {
        (call->format == WGF_FORMAT_JSON ? write_json : write_script)(call, question.query,
                                                                      clusters, xi);
    }
    wgf_formula_free(xi);
    wgf_clusters_free(clusters);
    wgf_question_clear(&question);
    return status;
}

static const wgf_option_group options = {
    "The system",
    (const wgf_option[]){
        {"no-xi", 0, NULL, "stop at U and E, which stay small when xi does not", false},
        {0},
    },
};

const wgf_command wgf_clusters_command = {
    .name = "clusters",
    .summary = "the cluster system: right extensions, U, E and xi",
    .usage = "-a LETTERS PATTERN... [OPTIONS]",
    .description =
        "Writes out the Goulden-Jackson system for any set of words, even where some lie inside "
        "others, as in Bassino, Clément and Nicodème, \"Counting occurrences for a finite set of "
        "words\". U lists the weight of each word with the words inside it, E that of the ways in "
        "which one word can follow another and overlap it, and xi = U (I - E)^-1 1 that of all "
        "clusters. A variable t stands for x - 1. Words are numbered by pattern, and then in "
        "lexicographic order.",
    .examples = "wordgf clusters -a ab ab aba\n"
                "wordgf clusters -p a=p,b=1-p aaa aaaaaaa --format latex\n"
                "wordgf clusters -a dna --total GANTC --no-xi\n",
    .groups = {&options, &wgf_pattern_options, &wgf_source_options, &wgf_counting_options,
               &wgf_condition_options},
    .formats = WGF_BASIC_FORMATS | WGF_FORMULA_FORMATS,
    .run = run,
};
