/* Matrices as members of a list of patterns. */
#include "lib/pattern/matrix_internal.h"

#include "lib/base/buffer.h"
#include "lib/pattern/patterns_internal.h"

enum {
    MOST_MATRICES_NOTED = 10 /* a whole database would bury every other note */
};

const wgf_matrix *wgf_patterns_matrix(const wgf_patterns *patterns, slong index)
{
    return patterns->items[index].matrix;
}

const char *wgf_matrix_unit_text(const wgf_matrix *matrix)
{
    static const char *const names[] = {
        [WGF_SCORE_BITS] = "bits", [WGF_SCORE_NATS] = "nats", [WGF_SCORE_WEIGHTS] = ""};
    return names[matrix->unit];
}

char *wgf_matrix_threshold_text(const wgf_matrix *matrix)
{
    slong one = (slong)n_pow(10, (ulong)matrix->decimals);
    slong size = FLINT_ABS(matrix->threshold);
    slong fraction = size % one;
    int decimals = matrix->decimals;
    for (; decimals > 0 && fraction % 10 == 0; decimals--) {
        fraction /= 10;
    }
    wgf_buffer text = {0};
    wgf_buffer_printf(&text, "%s%ld", matrix->threshold < 0 ? "-" : "", size / one);
    if (decimals > 0) {
        wgf_buffer_printf(&text, ".%0*ld", decimals, fraction);
    }
    return wgf_buffer_release(&text);
}

static void count_words(fmpz_t words, const wgf_dfa *dfa)
{
    fmpz *endings = _fmpz_vec_init(dfa->graph.states);
    for (slong state = dfa->graph.states - 1; state >= 0; state--) {
        fmpz_set_si(endings + state, dfa->graph.colours[state]);
        for (slong i = dfa->graph.first[state]; i < dfa->graph.first[state + 1]; i++) {
            fmpz_add(endings + state, endings + state, endings + dfa->graph.arcs[i].target);
        }
    }
    fmpz_set(words, endings);
    _fmpz_vec_clear(endings, dfa->graph.states);
}

static void note_matrix(const wgf_pattern *pattern, wgf_context *ctx)
{
    const wgf_matrix *matrix = pattern->matrix;
    char *threshold = wgf_matrix_threshold_text(matrix);
    wgf_buffer note = {0};
    wgf_buffer_printf(&note, "matrix %s: threshold %s%s%s, ",
                      wgf_excerpt_of(pattern->name != NULL ? pattern->name : pattern->text).text,
                      threshold, matrix->unit != WGF_SCORE_WEIGHTS ? " " : "",
                      wgf_matrix_unit_text(matrix));
    if (fmpz_is_zero(matrix->words)) {
        wgf_buffer_puts(&note, "too many states to count the words");
    } else {
        wgf_buffer_put_fmpz(&note, matrix->words);
        wgf_buffer_puts(&note, fmpz_is_one(matrix->words) ? " word" : " words");
    }
    wgf_note(ctx, "%s%s", note.bytes,
             matrix->best_only ? "; even the best score is likelier than the site p-value" : "");
    wgf_buffer_clear(&note);
    wgf_free(threshold);
}

void wgf_patterns_note_matrices(const wgf_patterns *patterns, wgf_context *ctx)
{
    slong matrices = 0;
    slong best_only = 0;
    for (slong i = 0; i < patterns->count; i++) {
        const wgf_matrix *matrix = patterns->items[i].matrix;
        if (matrix != NULL && ++matrices <= MOST_MATRICES_NOTED) {
            note_matrix(&patterns->items[i], ctx);
        }
        best_only += matrix != NULL && matrix->best_only;
    }
    if (matrices > MOST_MATRICES_NOTED) {
        wgf_note(ctx, "and %ld more; the text and JSON of a scan list every threshold",
                 matrices - MOST_MATRICES_NOTED);
    }
    if (matrices > MOST_MATRICES_NOTED && best_only > 0) {
        wgf_note(ctx,
                 "in %ld of the %ld matrices even the best score is likelier than the site p-value",
                 best_only, matrices);
    }
}

/* Gives the pattern its words, or else the reason why it has to do without. */
static void build_words(wgf_pattern *pattern, const wgf_patterns *patterns, const wgf_context *ctx)
{
    wgf_context *attempt = wgf_context_child(ctx);
    wgf_dfa *words = NULL;
    double bytes = 0;
    wgf_status status = wgf_matrix_dfa(&words, pattern->matrix, attempt);
    if (status == WGF_OK) {
        count_words(pattern->matrix->words, words);
        bytes = (double)words->graph.states * (sizeof(slong) + sizeof(wgf_id)) +
                (double)words->graph.first[words->graph.states] * sizeof(wgf_arc);
        status = wgf_check(attempt, WGF_LIMIT_STATES, (double)words->graph.states,
                           "the automaton of the matrix", "lower --site-pvalue or trim the matrix");
    }
    if (status == WGF_OK) {
        /* Most of the memory is left for the questions. */
        status = wgf_check(attempt, WGF_LIMIT_MEMORY, 4 * (patterns->matrix_bytes + bytes),
                           "keeping the automata of all matrices", "give fewer at a time");
    }
    if (status == WGF_OK) {
        pattern->words = words;
        pattern->matrix_bytes = bytes;
    } else {
        wgf_locate(attempt, "%s",
                   wgf_excerpt_of(pattern->name ? pattern->name : pattern->text).text);
        wgf_error_save(&pattern->failure, attempt);
        wgf_dfa_free(words);
    }
    wgf_context_free(attempt);
}

wgf_status wgf_patterns_add_profile(wgf_patterns *patterns, const char *name,
                                    const wgf_profile *profile, wgf_context *ctx)
{
    if (patterns->mismatches > 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "a matrix weighs mismatches itself; leave out --mismatches, and raise "
                        "--site-pvalue to admit more words");
    }
    wgf_pattern pattern = {0};
    wgf_status status = wgf_matrix_new(&pattern.matrix, profile, patterns->alphabet,
                                       patterns->site_pvalue, patterns->both_strands, ctx);
    if (status != WGF_OK) {
        return status;
    }
    pattern.name = wgf_copy_text(name);
    pattern.text = wgf_copy_text(pattern.matrix->consensus);
    build_words(&pattern, patterns, ctx);
    wgf_patterns_push(patterns, pattern);
    return WGF_OK;
}
