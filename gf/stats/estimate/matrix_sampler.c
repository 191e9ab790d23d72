/* Sites of a matrix, by sequential importance sampling.
 *
 * A table has the chance that the remaining columns lose at most so much, with losses rounded down
 * to a coarse scale. It guides the choice of each letter, while the true loss is kept exactly and
 * the weight corrects the guide. Rounding down leaves no site without a chance. */
#include "gf/stats/estimate/sampler.h"

#include "gf/stats/tails/digits.h"
#include "lib/pattern/matrix_internal.h"

enum {
    MOST_BINS = 2048,
    LEAST_BINS = 32,
    USUAL_ENTRIES = 1 << 21 /* of a table; a source of high order gets fewer bins */
};

typedef struct {
    wgf_losses losses;
    int shift; /* a bin holds 2^shift losses */
    slong bins;
    double *table; /* at (column * histories + history) * bins + bin */
} strand_guide;

typedef struct {
    wgf_sampler base;
    const wgf_numeric_source *source;
    slong strands;
    strand_guide guides[2];
    double *starts; /* partial sums, by strand and then history */
    double *sums;   /* room for one step */
} matrix_sampler;

static double *row_of(const strand_guide *guide, const wgf_numeric_source *source, slong column,
                      slong history)
{
    return guide->table + (column * source->histories + history) * guide->bins;
}

static void fill_row(const strand_guide *guide, const wgf_numeric_source *source, slong column,
                     slong history)
{
    double *restrict row = row_of(guide, source, column, history);
    for (slong letter = 0; letter < source->letters; letter++) {
        slong cell = history * source->letters + letter;
        const double *restrict later = row_of(guide, source, column + 1, source->next[cell]);
        double chance = source->chances[cell];
        slong loss = guide->losses.losses[column * source->letters + letter] >> guide->shift;
        for (slong bin = loss; bin < guide->bins; bin++) {
            row[bin] += chance * later[bin - loss];
        }
    }
}

static wgf_status fill_guide(strand_guide *guide, const wgf_numeric_source *source,
                             wgf_context *ctx)
{
    slong width = guide->losses.width;
    slong rows = (width + 1) * source->histories;
    slong most = FLINT_MAX(LEAST_BINS, FLINT_MIN(MOST_BINS, USUAL_ENTRIES / rows));
    slong budget = FLINT_MAX(guide->losses.budget, 0);
    while (budget >> guide->shift >= most) {
        guide->shift++;
    }
    guide->bins = (budget >> guide->shift) + 1;
    double entries = (double)rows * (double)guide->bins;
    wgf_status status =
        wgf_check_work_and_memory(entries * (double)source->letters, 2 * sizeof(double) * entries,
                                  "the estimate", "use a model of lower order", ctx);
    if (status != WGF_OK) {
        return status;
    }
    guide->table = WGF_NEW(double, rows * guide->bins);
    for (slong i = 0; i < source->histories * guide->bins; i++) {
        row_of(guide, source, width, 0)[i] = 1;
    }
    for (slong row = width * source->histories - 1; status == WGF_OK && row >= 0; row--) {
        fill_row(guide, source, row / source->histories, row % source->histories);
        status = wgf_poll(ctx);
    }
    return status;
}

static double guide_at(const strand_guide *guide, const wgf_numeric_source *source, slong column,
                       slong history, slong budget)
{
    return budget >= 0 ? row_of(guide, source, column, history)[budget >> guide->shift] : 0;
}

static bool is_site(const wgf_losses *losses, const wgf_letter *letters)
{
    slong budget = losses->budget;
    for (slong column = 0; column < losses->width && budget >= 0; column++) {
        budget -= losses->losses[column * losses->letters + letters[column]];
    }
    return budget >= 0;
}

static double draw(wgf_sampled_text *text, wgf_sampler *sampler, wgf_random *random)
{
    matrix_sampler *self = (matrix_sampler *)sampler;
    const wgf_numeric_source *source = self->source;
    slong start = wgf_random_choice(random, self->starts, self->strands * source->histories);
    slong strand = start / source->histories;
    const strand_guide *guide = &self->guides[strand];
    slong budget = guide->losses.budget;
    double weight = sampler->mass;
    text->history = (wgf_id)(start % source->histories);
    for (text->length = 0; text->length < guide->losses.width; text->length++) {
        const slong *losses = guide->losses.losses + text->length * source->letters;
        slong first = text->history * source->letters;
        double sum = 0;
        for (slong letter = 0; letter < source->letters; letter++) {
            sum += source->chances[first + letter] * guide_at(guide, source, text->length + 1,
                                                              source->next[first + letter],
                                                              budget - losses[letter]);
            self->sums[letter] = sum;
        }
        if (sum == 0) {
            return 0;
        }
        weight *= sum / guide_at(guide, source, text->length, text->history, budget);
        slong letter = wgf_random_choice(random, self->sums, source->letters);
        text->letters[text->length] = (wgf_letter)letter;
        text->history = source->next[first + letter];
        budget -= losses[letter];
    }
    bool twice = self->strands == 2 && is_site(&self->guides[1 - strand].losses, text->letters);
    return twice ? weight / 2 : weight;
}

static slong count(slong *longest, wgf_sampler *sampler, const wgf_letter *letters, slong length,
                   slong beyond)
{
    const matrix_sampler *self = (const matrix_sampler *)sampler;
    *longest = self->guides[0].losses.width;
    return beyond < *longest && *longest <= length &&
           (is_site(&self->guides[0].losses, letters) ||
            (self->strands == 2 && is_site(&self->guides[1].losses, letters)));
}

static void free_sampler(wgf_sampler *sampler)
{
    matrix_sampler *self = (matrix_sampler *)sampler;
    for (slong strand = 0; strand < self->strands; strand++) {
        wgf_free(self->guides[strand].losses.losses);
        wgf_free(self->guides[strand].table);
    }
    wgf_free(self->starts);
    wgf_free(self->sums);
    wgf_free(self);
}

wgf_status wgf_matrix_sampler_new(wgf_sampler **sampler, const wgf_matrix *matrix,
                                  const wgf_numeric_source *source, wgf_context *ctx)
{
    matrix_sampler *self = WGF_NEW(matrix_sampler, 1);
    *self = (matrix_sampler){{0, draw, count, free_sampler},
                             source,
                             .strands = matrix->reverse != NULL ? 2 : 1,
                             .starts = WGF_NEW(double, 2 * source->histories),
                             .sums = WGF_NEW(double, source->letters)};
    wgf_status status = WGF_OK;
    for (slong strand = 0; status == WGF_OK && strand < self->strands; strand++) {
        strand_guide *guide = &self->guides[strand];
        guide->losses = wgf_losses_of(matrix, strand == 0 ? matrix->scores : matrix->reverse,
                                      matrix->threshold);
        status = fill_guide(guide, source, ctx);
        for (slong history = 0; status == WGF_OK && history < source->histories; history++) {
            self->base.mass += source->initial[history] *
                               guide_at(guide, source, 0, history, guide->losses.budget);
            self->starts[strand * source->histories + history] = self->base.mass;
        }
    }
    if (status != WGF_OK) {
        free_sampler(&self->base);
        return status;
    }
    *sampler = &self->base;
    return WGF_OK;
}
