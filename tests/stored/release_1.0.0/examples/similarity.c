/* Compares two made-up life courses by the subsequences of spells that they share. */
#include <wordgf.h>

enum {
    COURSES = 2,
    DIGITS = 4
};

static const char *const courses[COURSES] = {"school-school-work-jobless-work",
                                             "school-jobless-work-work"};

static wgf_status print_comparison(const fmpz_mat_t kernel, wgf_context *ctx)
{
    arb_t similarity;
    arb_init(similarity);
    wgf_status status = wgf_subseq_similarity(similarity, kernel, 0, 1, DIGITS, ctx);
    if (status == WGF_OK) {
        char *decimal = wgf_decimal_of_arb(similarity, DIGITS);
        fmpz_print(fmpz_mat_entry(kernel, 0, 1));
        printf(" in common, similarity %s\n", decimal);
        flint_free(decimal);
    }
    arb_clear(similarity);
    return status;
}

static wgf_status compare(const wgf_corpus *corpus, wgf_context *ctx)
{
    wgf_word words[COURSES] = {wgf_corpus_word(corpus, 0), wgf_corpus_word(corpus, 1)};
    fmpz_mat_t kernel;
    fmpz_mat_init(kernel, 0, 0);
    wgf_subseq *common = NULL;
    wgf_status status = wgf_subseq_new(&common, WGF_SUBSEQ_COMMON, 0, ctx);
    if (status == WGF_OK) {
        status = wgf_subseq_kernel(kernel, common, words, COURSES, ctx);
    }
    if (status == WGF_OK) {
        status = print_comparison(kernel, ctx);
    }
    wgf_subseq_free(common);
    fmpz_mat_clear(kernel);
    return status;
}

int main(void)
{
    wgf_context *ctx = wgf_context_new();
    wgf_corpus *corpus = wgf_corpus_new();
    wgf_corpus_set_separator(corpus, "-");
    wgf_corpus_set_collapse(corpus, true);
    wgf_status status = WGF_OK;
    for (int i = 0; i < COURSES && status == WGF_OK; i++) {
        status = wgf_corpus_add(corpus, NULL, courses[i], ctx);
    }
    if (status == WGF_OK) {
        status = compare(corpus, ctx);
    }
    if (status != WGF_OK) {
        fprintf(stderr, "%s\n", wgf_context_message(ctx));
    }
    wgf_corpus_free(corpus);
    wgf_context_free(ctx);
    flint_cleanup_master();
    return (int)status;
}
