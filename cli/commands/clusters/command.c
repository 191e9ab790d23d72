/* wordgf clusters: the system of the cluster method, written out. */
#include "cli/options/question/question.h"
#include "cli/output/formula.h"
#include "gf/cluster/clusters.h"
#include "lib/model/query_internal.h"

static void write_extensions(wgf_output *out, const wgf_clusters *clusters, slong from, slong to)
{
    wgf_json_open(out, NULL, WGF_EVENT_LIST);
    for (slong i = 0; i < wgf_clusters_extensions(clusters, from, to); i++) {
        wgf_json_string(out, NULL, wgf_clusters_extension(clusters, from, to, i));
    }
    wgf_json_close(out);
}

/* Writes a matrix with a row and a column for each word. */
static void write_extension_lists(wgf_output *out, const wgf_clusters *clusters)
{
    wgf_json_open(out, "extensions", WGF_EVENT_LIST);
    for (slong from = 0; from < wgf_clusters_words(clusters) && wgf_output_poll(out); from++) {
        wgf_json_open(out, NULL, WGF_EVENT_LIST);
        for (slong to = 0; to < wgf_clusters_words(clusters); to++) {
            write_extensions(out, clusters, from, to);
        }
        wgf_json_close(out);
    }
    wgf_json_close(out);
}

static void write_matrix(wgf_output *out, const char *key, const wgf_array *matrix)
{
    wgf_json_open(out, key, WGF_EVENT_LIST);
    for (slong row = 0; row < wgf_array_rows(matrix) && wgf_output_poll(out); row++) {
        wgf_json_open(out, NULL, WGF_EVENT_LIST);
        for (slong column = 0; column < wgf_array_columns(matrix); column++) {
            wgf_json_formula(out, NULL, wgf_array_entry(matrix, row, column));
        }
        wgf_json_close(out);
    }
    wgf_json_close(out);
}

static slong states_of(const wgf_clusters *clusters)
{
    return wgf_array_rows(wgf_clusters_matrix_a(clusters));
}

static void write_states(wgf_output *out, const wgf_clusters *clusters)
{
    wgf_json_open(out, "states", WGF_EVENT_LIST);
    for (slong state = 0; state < states_of(clusters); state++) {
        wgf_json_string(out, NULL, wgf_clusters_state_name(clusters, state));
    }
    wgf_json_close(out);
    wgf_json_open(out, "end_states", WGF_EVENT_LIST);
    for (slong word = 0; word < wgf_clusters_words(clusters); word++) {
        wgf_json_natural(out, NULL, wgf_clusters_end_state(clusters, word));
    }
    wgf_json_close(out);
    write_matrix(out, "A", wgf_clusters_matrix_a(clusters));
}

static void write_json(const wgf_call *call, const wgf_query *query, const wgf_clusters *clusters,
                       const wgf_array *xi)
{
    wgf_output *out = call->out;
    bool has_states = states_of(clusters) > 1;
    wgf_json_begin(out, WGF_JSON_INDENTED);
    wgf_json_legend(out, query);
    wgf_json_open(out, "words", WGF_EVENT_LIST);
    for (slong word = 0; word < wgf_clusters_words(clusters); word++) {
        wgf_json_string(out, NULL, wgf_clusters_word(clusters, word));
    }
    wgf_json_close(out);
    if (has_states) {
        write_states(out, clusters);
    }
    write_extension_lists(out, clusters);
    (has_states ? write_matrix : wgf_json_formulas)(out, "U", wgf_clusters_vector_u(clusters));
    write_matrix(out, "E", wgf_clusters_matrix_e(clusters));
    if (xi == NULL) {
        wgf_json_string(out, "xi", NULL);
    } else if (has_states) {
        write_matrix(out, "xi", xi);
    } else {
        wgf_json_open(out, "xi", WGF_EVENT_OBJECT);
        wgf_json_quotient(out, wgf_array_entry(xi, 0, 0));
    }
    wgf_json_end(out);
}

/* Explains a name such as u1, and clears the text. */
static void add_explanation(wgf_script *script, char letter, slong index, wgf_buffer *text)
{
    char name[24];
    snprintf(name, sizeof name, "%c%ld", letter, index + 1);
    wgf_script_explanation(script, name, text->bytes);
    wgf_buffer_clear(text);
}

static void add_states(wgf_script *script, const wgf_clusters *clusters, const wgf_source *source)
{
    wgf_script_comment(
        script, "Each t is x - 1, or -1 for a forbidden pattern. A(s, r) is the weight of all "
                "letters from state s to r, and U(i, s) that of word i from state s. The entry "
                "xi(s, r) sums U(i, s) (I - E)^-1 (i, j) over all words i, and the words j that "
                "end in r. F is the sum of the first row of (I - A z - xi)^-1.");
    if (source->start != NULL) {
        wgf_script_comment(script, "Its constant term is then to be the sum of the start weights.");
    }
    wgf_script_comment(script, "\n");
    bool is_chain = source->origin != WGF_ORIGIN_AUTOMATON;
    for (slong state = 0; state < states_of(clusters); state++) {
        const char *name = wgf_clusters_state_name(clusters, state);
        wgf_buffer text = {0};
        if (*name != '\0') {
            wgf_buffer_printf(&text, "is the %s %s", is_chain ? "context" : "state", name);
        } else {
            wgf_buffer_puts(&text, state == 0 ? "is the start" : "has no name");
        }
        add_explanation(script, 's', state, &text);
    }
}

static void add_words(wgf_script *script, const wgf_clusters *clusters)
{
    for (slong word = 0; word < wgf_clusters_words(clusters); word++) {
        wgf_buffer text = {0};
        wgf_buffer_printf(&text, "is %s", wgf_clusters_word(clusters, word));
        if (states_of(clusters) > 1) {
            wgf_buffer_printf(&text, ", ending in s%ld",
                              wgf_clusters_end_state(clusters, word) + 1);
        }
        add_explanation(script, 'u', word, &text);
    }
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
                         const wgf_array *xi)
{
    bool has_states = states_of(clusters) > 1;
    wgf_script *script = wgf_call_script(call, NULL, false);
    wgf_script_describe(script, query, false);
    wgf_script_legend(script, wgf_array_entry(wgf_clusters_matrix_a(clusters), 0, 0));
    if (has_states) {
        add_states(script, clusters, query->source);
    } else {
        wgf_script_comment(script,
                           "Each t is x - 1, or -1 for a forbidden pattern. With A the weight of "
                           "all letters, xi = U (I - E)^-1 1 and F = 1/(1 - A z - xi).\n\n");
    }
    add_words(script, clusters);
    for (slong from = 0; from < wgf_clusters_words(clusters) && wgf_output_poll(call->out);
         from++) {
        for (slong to = 0; to < wgf_clusters_words(clusters); to++) {
            if (wgf_clusters_extensions(clusters, from, to) > 0) {
                add_extensions(script, clusters, from, to);
            }
        }
    }
    if (has_states) {
        wgf_script_matrix(script, "A", wgf_clusters_matrix_a(clusters), 1);
    }
    (has_states ? wgf_script_matrix : wgf_script_list)(script, "U", wgf_clusters_vector_u(clusters),
                                                       1);
    wgf_script_matrix(script, "E", wgf_clusters_matrix_e(clusters), 1);
    if (xi != NULL && has_states) {
        wgf_script_matrix(script, "xi", xi, 1);
    } else if (xi != NULL) {
        wgf_script_formula(script, "xi", wgf_array_entry(xi, 0, 0));
    }
    wgf_write_script(call->out, script);
}

static wgf_status run(wgf_call *call)
{
    wgf_clusters *clusters = NULL;
    wgf_array *xi = NULL;
    wgf_status status = wgf_clusters_new(&clusters, call->question.query, call->ctx);
    if (status == WGF_OK && !wgf_call_has(call, "no-xi")) {
        status = wgf_clusters_matrix_xi(&xi, clusters, call->ctx);
        if (status == WGF_PAST_LIMIT) {
            wgf_set_message(call->ctx, "%s" WGF_REMEDY WGF_OPTION("no-xi") " gives U and E alone",
                            wgf_context_error(call->ctx)->marked);
        }
    }
    if (status == WGF_OK) {
        (call->format == WGF_FORMAT_JSON ? write_json : write_script)(call, call->question.query,
                                                                      clusters, xi);
    }
    wgf_array_free(xi);
    wgf_clusters_free(clusters);
    return status;
}

static const wgf_option_group options = {
    "The system",
    (const wgf_option[]){
        {"no-xi", .help = "stop at U and E, which stay small when xi does not"},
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
        "lexicographic order. Under a Markov chain or another source with states, a word is listed "
        "for each state in which it can end, and xi is a matrix over the states.",
    .examples = "wordgf clusters -a ab ab aba\n"
                "wordgf clusters -p a=p,b=1-p aaa aaaaaaa --format latex\n"
                "wordgf clusters -p a=1/2,aa=p,ba=q,bb=1-q aba\n"
                "wordgf clusters -a dna --total GANTC --no-xi\n",
    .groups = {&options, &wgf_pattern_options, &wgf_source_options, &wgf_counting_options,
               &wgf_condition_options, &wgf_text_options},
    .formats = WGF_BASIC_FORMATS | WGF_FORMULA_FORMATS,
    .prepare = wgf_read_question,
    .run = run,
};
