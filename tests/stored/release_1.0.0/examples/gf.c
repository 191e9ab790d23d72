/* The generating function of the texts over {a, b}, by length and occurrences of aa and aab.
 *
 *     cc gf.c $(pkg-config --cflags --libs wordgf) && ./a.out */
#include <wordgf.h>

int main(void)
{
    wgf_context *ctx = wgf_context_new();
    wgf_alphabet *alphabet = NULL;
    wgf_source *source = NULL;
    wgf_patterns *patterns = NULL;
    wgf_query *query = NULL;
    wgf_formula *function = NULL;

    wgf_status status = wgf_alphabet_parse(&alphabet, "ab", ctx);
    if (status == WGF_OK) {
        source = wgf_source_counting(alphabet);
        patterns = wgf_patterns_new(alphabet);
        status = wgf_patterns_add(patterns, NULL, "aa", ctx);
    }
    if (status == WGF_OK) {
        status = wgf_patterns_add(patterns, NULL, "aab", ctx);
    }
    if (status == WGF_OK) {
        status = wgf_query_new(&query, patterns, source, WGF_COUNT_DEFAULT, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_gf(&function, NULL, query, WGF_METHOD_AUTO, ctx);
    }
    if (status == WGF_OK) {
        char *text = wgf_formula_string(function, WGF_NOTATION_PLAIN);
        puts(text);
        flint_free(text);
    } else {
        fprintf(stderr, "%s\n", wgf_context_message(ctx));
    }

    wgf_formula_free(function);
    wgf_query_free(query);
    wgf_patterns_free(patterns);
    wgf_source_free(source);
    wgf_alphabet_free(alphabet);
    wgf_context_free(ctx);
    flint_cleanup_master();
    return (int)status;
}
