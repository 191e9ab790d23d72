/* The certified chance of 500 or more Chi sites in 4,938,920 equally likely bases. */
#include <wordgf.h>

static wgf_status print_tail(wgf_statistic *count, slong observed, wgf_context *ctx)
{
    arb_t at_least;
    arb_t at_most;
    arb_init(at_least);
    arb_init(at_most);
    wgf_status status = wgf_statistic_tails(at_least, at_most, count, observed, 10, ctx);
    if (status == WGF_OK) {
        arb_printn(at_least, 7, ARB_STR_NO_RADIUS);
        putchar('\n');
    }
    arb_clear(at_least);
    arb_clear(at_most);
    return status;
}

static wgf_status test_genome(const wgf_patterns *patterns, const wgf_source *source,
                              wgf_context *ctx)
{
    wgf_query *query = NULL;
    wgf_statistic *count = NULL;
    wgf_lengths *genome = wgf_lengths_new();
    wgf_status status = wgf_lengths_add(genome, 4938920, 1, ctx);
    if (status == WGF_OK) {
        status = wgf_query_new(&query, patterns, source, WGF_COUNT_DEFAULT, ctx);
    }
    if (status == WGF_OK) {
        status = wgf_statistic_occurrences(&count, query, 0, genome, ctx);
    }
    if (status == WGF_OK) {
        status = print_tail(count, 500, ctx);
    }
    wgf_statistic_free(count);
    wgf_query_free(query);
    wgf_lengths_free(genome);
    return status;
}

int main(void)
{
    wgf_context *ctx = wgf_context_new();
    wgf_alphabet *dna = NULL;
    wgf_status status = wgf_alphabet_parse(&dna, "dna", ctx);
    if (status == WGF_OK) {
        wgf_source *uniform = wgf_source_counting(dna);
        wgf_patterns *chi = wgf_patterns_new(dna);
        status = wgf_patterns_add(chi, "chi", "GCTGGTGG", ctx);
        if (status == WGF_OK) {
            status = test_genome(chi, uniform, ctx);
        }
        wgf_patterns_free(chi);
        wgf_source_free(uniform);
    }
    if (status != WGF_OK) {
        fprintf(stderr, "%s\n", wgf_context_message(ctx));
    }
    wgf_alphabet_free(dna);
    wgf_context_free(ctx);
    flint_cleanup_master();
    return (int)status;
}
