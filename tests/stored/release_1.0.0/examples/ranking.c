/* Counts, unranks and ranks the strings of 10 bits without 11. The string of rank r writes r as a
 * sum of Fibonacci numbers. */
#include <wordgf.h>

enum {
    LENGTH = 10,
    RANK = 100
};

static wgf_status explore(wgf_family *strings, const wgf_alphabet *bits, wgf_context *ctx)
{
    fmpz_t count;
    fmpz_t rank;
    fmpz_init(count);
    fmpz_init_set_ui(rank, RANK);
    wgf_letter *word = NULL;
    wgf_status status = wgf_family_count(count, strings, ctx);
    if (status == WGF_OK) {
        status = wgf_family_unrank(&word, strings, rank, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_family_rank(rank, NULL, strings, (wgf_word){word, LENGTH}, ctx);
    }
    if (status == WGF_OK) {
        char *text = wgf_alphabet_decode(bits, word, LENGTH);
        flint_printf("%s has rank %wd among %wd\n", text, fmpz_get_si(rank), fmpz_get_si(count));
        flint_free(text);
    }
    if (word != NULL) {
        flint_free(word);
    }
    fmpz_clear(count);
    fmpz_clear(rank);
    return status;
}

static wgf_status avoid(const char *pattern, const wgf_alphabet *bits, wgf_context *ctx)
{
    wgf_source *source = wgf_source_counting(bits);
    wgf_patterns *patterns = wgf_patterns_new(bits);
    wgf_query *query = NULL;
    wgf_family *strings = NULL;
    wgf_status status = wgf_patterns_add(patterns, NULL, pattern, ctx);
    if (status == WGF_OK) {
        status = wgf_query_new(&query, patterns, source, WGF_COUNT_AVOID, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_family_of_texts(&strings, query, LENGTH, ctx);
    }
    if (status == WGF_OK) {
        status = explore(strings, bits, ctx);
    }
    wgf_family_free(strings);
    wgf_query_free(query);
    wgf_patterns_free(patterns);
    wgf_source_free(source);
    return status;
}

int main(void)
{
    wgf_context *ctx = wgf_context_new();
    wgf_alphabet *bits = NULL;
    wgf_status status = wgf_alphabet_parse(&bits, "01", ctx);
    if (status == WGF_OK) {
        status = avoid("11", bits, ctx);
    }
    if (status != WGF_OK) {
        fprintf(stderr, "%s\n", wgf_context_message(ctx));
    }
    wgf_alphabet_free(bits);
    wgf_context_free(ctx);
    flint_cleanup_master();
    return (int)status;
}
