/* What users are told about the matrices of a list: their thresholds and numbers of words. */
#include "lib/pattern/patterns_internal.h"

#include "lib/base/buffer.h"

enum {
    MOST_MATRICES_NOTED = 10 /* a whole database would bury every other note */
};

const char *wgf_matrix_unit_text(const wgf_matrix *matrix)
{
    static const char *const names[] = {
        [WGF_SCORE_BITS] = "bits", [WGF_SCORE_NATS] = "nats", [WGF_SCORE_WEIGHTS] = ""};
    return names[matrix->unit];
}

char *wgf_matrix_score_text(const wgf_matrix *matrix, slong score)
{
    slong one = (slong)n_pow(10, (ulong)matrix->decimals);
    slong size = FLINT_ABS(score);
    slong fraction = size % one;
    int decimals = matrix->decimals;
    for (; decimals > 0 && fraction % 10 == 0; decimals--) {
        fraction /= 10;
    }
    wgf_buffer text = {0};
    wgf_buffer_printf(&text, "%s%ld", score < 0 ? "-" : "", size / one);
    if (decimals > 0) {
        wgf_buffer_printf(&text, ".%0*ld", decimals, fraction);
    }
    return wgf_buffer_release(&text);
}

char *wgf_matrix_threshold_text(const wgf_matrix *matrix)
{
    return wgf_matrix_score_text(matrix, matrix->threshold);
}

static wgf_status note_matrix(const wgf_patterns *patterns, slong index, bool counts_words,
                              wgf_context *ctx)
{
    const wgf_matrix *matrix = wgf_patterns_matrix(patterns, index);
    wgf_buffer words = {0};
    fmpz_t count;
    fmpz_init(count);
    wgf_status status = counts_words ? wgf_patterns_sites(count, patterns, index, ctx) : WGF_OK;
    if (status == WGF_OK && counts_words) {
        wgf_buffer_puts(&words, ", ");
        wgf_buffer_put_fmpz(&words, count);
        wgf_buffer_puts(&words, fmpz_is_one(count) ? " word" : " words");
    } else if (status == WGF_PAST_LIMIT) {
        wgf_buffer_puts(&words, ", too many states to count the words");
        status = WGF_OK;
    }
    if (status == WGF_OK) {
        char *threshold = wgf_matrix_threshold_text(matrix);
        wgf_note(ctx, "matrix %s: threshold %s%s%s%s%s",
                 wgf_excerpt_of(wgf_patterns_name(patterns, index)).text, threshold,
                 matrix->unit != WGF_SCORE_WEIGHTS ? " " : "", wgf_matrix_unit_text(matrix),
                 wgf_buffer_text(&words),
                 matrix->best_only ? "; even the best score is likelier than the site p-value"
                                   : "");
        wgf_free(threshold);
    }
    fmpz_clear(count);
    wgf_buffer_clear(&words);
    return status;
}

wgf_status wgf_patterns_note_matrices(const wgf_patterns *patterns, bool counts_words,
                                      wgf_context *ctx)
{
    slong matrices = 0;
    slong best_only = 0;
    for (slong i = 0; i < patterns->count; i++) {
        if (wgf_patterns_matrix(patterns, i) != NULL && ++matrices <= MOST_MATRICES_NOTED) {
            wgf_status status = note_matrix(patterns, i, counts_words, ctx);
            if (status != WGF_OK) {
                return status;
            }
        }
        best_only += wgf_patterns_best_only(patterns, i);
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
    return WGF_OK;
}
