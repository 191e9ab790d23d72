/* All pairs of many words. */
#include <math.h>

#include "lib/memory.h"
#include "lib/parallel.h"
#include "lib/words/subseq/tally.h"

typedef struct {
    fmpz_mat_t kernel;
    wgf_subseq_question question;
    wgf_word *words;
    slong count;
    slong letters;
} kernel_job;

/* A task takes the words that follow its own round a circle, so that all have the same work. */
static wgf_status compare_with_followers(void *data, slong i, slong worker, wgf_context *ctx)
{
    (void)worker;
    kernel_job *job = data;
    wgf_subseq_question question = job->question;
    slong followers = 2 * i < job->count ? job->count / 2 : (job->count - 1) / 2;
    wgf_status status = WGF_OK;
    for (slong step = 0; step <= followers && status == WGF_OK; step++) {
        slong j = (i + step) % job->count;
        question.x = job->words[i];
        question.y = job->words[j];
        status = wgf_count_dense(fmpz_mat_entry(job->kernel, i, j), &question, job->letters, ctx);
        fmpz_set(fmpz_mat_entry(job->kernel, j, i), fmpz_mat_entry(job->kernel, i, j));
    }
    return status;
}

static wgf_status check_size(const wgf_word *words, slong count, wgf_subseq_measure measure,
                             wgf_lengths lengths, wgf_context *ctx)
{
    const char *what = "comparing all pairs of these sequences";
    double entries = (double)count * (double)count;
    double letters = 0;
    for (slong i = 0; i < count; i++) {
        letters += (double)words[i].length;
    }
    double mean = ceil(letters / fmax((double)count, 1));
    slong slots = wgf_slots_for(lengths, (slong)mean);
    wgf_cost cost = wgf_pair_cost(measure, mean, mean, slots);
    if (slots > 0 && wgf_takes_total(lengths, (slong)mean)) {
        wgf_cost total = wgf_pair_cost(measure, mean, mean, WGF_ONE_SUM);
        cost.bits = total.bits;
        cost.work += total.work;
    }
    cost.numbers = entries;
    cost.work *= entries / 2;
    wgf_status status = wgf_check(ctx, WGF_LIMIT_TERMS, entries, what, "compare fewer sequences");
    return status == WGF_OK ? wgf_check_cost(cost, what, wgf_subseq_remedy, ctx) : status;
}

wgf_status wgf_subseq_kernel(fmpz_mat_t kernel, const wgf_word *words, slong count,
                             wgf_subseq_measure measure, wgf_lengths lengths, wgf_context *ctx)
{
    if (measure != WGF_SUBSEQ_COMMON && measure != WGF_SUBSEQ_MATCHING) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "this measure does not compare two words; use common or matching");
    }
    wgf_status status = wgf_check_lengths(lengths, ctx);
    if (status == WGF_OK) {
        status = check_size(words, count, measure, lengths, ctx);
    }
    if (status != WGF_OK) {
        return status;
    }
    kernel_job job = {.question = {.measure = measure, .lengths = lengths}, .count = count};
    job.words = wgf_dense_words(&job.letters, words, count);
    fmpz_mat_init(job.kernel, count, count);
    status = wgf_parallel(compare_with_followers, &job, count, "comparing sequences", ctx);
    if (status == WGF_OK) {
        fmpz_mat_swap(kernel, job.kernel);
    }
    fmpz_mat_clear(job.kernel);
    wgf_free(job.words);
    return status;
}

void wgf_kernel_squared_distance(fmpz_t square, const fmpz_mat_t kernel, slong i, slong j)
{
    fmpz_add(square, fmpz_mat_entry(kernel, i, i), fmpz_mat_entry(kernel, j, j));
    fmpz_submul_ui(square, fmpz_mat_entry(kernel, i, j), 2);
}

void wgf_kernel_similarity(arb_t similarity, const fmpz_mat_t kernel, slong i, slong j,
                           slong precision)
{
    fmpz_t product;
    fmpz_init(product);
    fmpz_mul(product, fmpz_mat_entry(kernel, i, i), fmpz_mat_entry(kernel, j, j));
    arb_t root;
    arb_init(root);
    arb_sqrt_fmpz(root, product, precision);
    arb_set_fmpz(similarity, fmpz_mat_entry(kernel, i, j));
    arb_div(similarity, similarity, root, precision);
    arb_clear(root);
    fmpz_clear(product);
}
