/* The covariance matrix of the numbers of HH and HT in 100 tosses of a coin with P(H) = p. */
#include <wordgf.h>

static wgf_status print_covariance(const wgf_patterns *patterns, const wgf_source *coin,
                                   wgf_context *ctx)
{
    wgf_query *query = NULL;
    wgf_moments *moments = NULL;
    wgf_status status = wgf_query_new(&query, patterns, coin, WGF_COUNT_DEFAULT, ctx);
    if (status == WGF_OK) {
        status = wgf_moments_at(&moments, query, 100, 0, ctx);
    }
    if (status == WGF_OK) {
        const wgf_array *matrix = wgf_moments_get(moments, WGF_MOMENT_COVARIANCE, WGF_PART_VALUE);
        char *text = wgf_array_string(matrix, WGF_NOTATION_PLAIN);
        puts(text);
        flint_free(text);
    }
    wgf_moments_free(moments);
    wgf_query_free(query);
    return status;
}

int main(void)
{
    static const char *const words[] = {"HH", "HT"};
    wgf_context *ctx = wgf_context_new();
    wgf_alphabet *sides = NULL;
    wgf_source *coin = NULL;
    wgf_patterns *patterns = NULL;

    wgf_status status = wgf_alphabet_parse(&sides, "HT", ctx);
    if (status == WGF_OK) {
        patterns = wgf_patterns_new(sides);
        status = wgf_source_parse(&coin, sides, "H=p,T=1-p", ctx);
    }
    for (int i = 0; status == WGF_OK && i < 2; i++) {
        status = wgf_patterns_add(patterns, NULL, words[i], ctx);
    }
    if (status == WGF_OK) {
        status = print_covariance(patterns, coin, ctx);
    }
    if (status != WGF_OK) {
        fprintf(stderr, "%s\n", wgf_context_message(ctx));
    }

    wgf_patterns_free(patterns);
    wgf_source_free(coin);
    wgf_alphabet_free(sides);
    wgf_context_free(ctx);
    flint_cleanup_master();
    return (int)status;
}
