/* Sites of a matrix, by sequential importance sampling.
 *
 * A table has the chance that the remaining columns lose at most so much, with losses rounded down
 * to a coarse scale. It guides the choice of each letter, while the true loss is kept exactly and
 * the weight corrects the guide. Rounding down leaves no site without a chance. */
#include "gf/stats/estimate/sampler.h"

#include "gf/stats/tails/digits.h"
#include "lib/pattern/matrix_internal.h"

enum {
    MOST_BINS = 1024,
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
    double *sums; /* room for one step */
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

/* The budget that is left after the first `length` letters, or a negative number. */
static slong budget_after(const wgf_losses *losses, const wgf_letter *letters, slong length)
{
    slong budget = losses->budget;
    for (slong column = 0; column < length && budget >= 0; column++) {
        budget -= losses->losses[column * losses->letters + letters[column]];
    }
    return budget;
}

static double guide_on(const strand_guide *guide, const wgf_numeric_source *source,
                       const wgf_sampled_text *text, slong start)
{
    slong known = text->length - start;
    return known < guide->losses.width
               ? guide_at(guide, source, known, text->history,
                          budget_after(&guide->losses, text->letters + start, known))
               : 0;
}

static double guide_on_strands(wgf_sampler *sampler, const wgf_sampled_text *text, slong start)
{
    const matrix_sampler *self = (const matrix_sampler *)sampler;
    return guide_on(&self->guides[0], self->source, text, start) +
           (self->strands == 2 ? guide_on(&self->guides[1], self->source, text, start) : 0);
}

static double complete(wgf_sampled_text *text, wgf_sampler *sampler, slong start,
                       wgf_chooser *chooser)
{
    matrix_sampler *self = (matrix_sampler *)sampler;
    const wgf_numeric_source *source = self->source;
    double sum = 0;
    for (slong strand = 0; strand < self->strands; strand++) {
        self->sums[strand] = sum += guide_on(&self->guides[strand], source, text, start);
    }
    const strand_guide *guide = &self->guides[wgf_choose(chooser, self->sums, self->strands)];
    slong budget = budget_after(&guide->losses, text->letters + start, text->length - start);
    double weight = 1;
    for (slong column = text->length - start; column < guide->losses.width; column++) {
        const slong *losses = guide->losses.losses + column * source->letters;
        slong first = text->history * source->letters;
        sum = 0;
        for (slong letter = 0; letter < source->letters; letter++) {
            sum += source->chances[first + letter] * guide_at(guide, source, column + 1,
                                                              source->next[first + letter],
                                                              budget - losses[letter]);
            self->sums[letter] = sum;
        }
        if (sum == 0) {
            return 0;
        }
        weight *= sum / guide_at(guide, source, column, text->history, budget);
        slong letter = wgf_choose(chooser, self->sums, source->letters);
        text->letters[text->length++] = (wgf_letter)letter;
        text->history = source->next[first + letter];
        budget -= losses[letter];
    }
    return weight;
}

static slong match(wgf_prefix_match *matches, wgf_sampler *sampler, const wgf_sampled_text *text,
                   slong start, slong beyond)
{
    const matrix_sampler *self = (const matrix_sampler *)sampler;
    slong width = self->guides[0].losses.width;
    if (width <= beyond || start + width > text->length) {
        return 0;
    }
    int ways = 0;
    for (slong strand = 0; strand < self->strands; strand++) {
        ways += budget_after(&self->guides[strand].losses, text->letters + start, width) >= 0;
    }
    matches[0] = (wgf_prefix_match){width, ways};
    return ways > 0;
}

static void free_sampler(wgf_sampler *sampler)
{
    matrix_sampler *self = (matrix_sampler *)sampler;
    for (slong strand = 0; strand < self->strands; strand++) {
        wgf_free(self->guides[strand].losses.losses);
        wgf_free(self->guides[strand].table);
    }
    wgf_free(self->sums);
    wgf_free(self);
}

wgf_status wgf_matrix_sampler_new(wgf_sampler **sampler, const wgf_matrix *matrix,
                                  const wgf_numeric_source *source, wgf_context *ctx)
{
    matrix_sampler *self = WGF_NEW(matrix_sampler, 1);
    *self = (matrix_sampler){{guide_on_strands, complete, match, free_sampler},
                             source,
                             .strands = matrix->reverse != NULL ? 2 : 1,
                             .sums = WGF_NEW(double, source->letters + 1)};
    wgf_status status = WGF_OK;
    for (slong strand = 0; status == WGF_OK && strand < self->strands; strand++) {
        strand_guide *guide = &self->guides[strand];
        guide->losses = wgf_losses_of(matrix, strand == 0 ? matrix->scores : matrix->reverse,
                                      matrix->threshold);
        status = fill_guide(guide, source, ctx);
    }
    if (status != WGF_OK) {
        free_sampler(&self->base);
        return status;
    }
    *sampler = &self->base;
    return WGF_OK;
}
