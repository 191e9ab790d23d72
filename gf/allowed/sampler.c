#include "gf/allowed/sampler.h"

#include <math.h>

#include "gf/allowed/walks.h"
#include "gf/necklaces/burnside.h"
#include "gf/necklaces/periods.h"
#include "gf/necklaces/ranks.h"
#include "gf/necklaces/rotations.h"

enum {
    SUSPICIOUS_REJECTIONS = 100,
    WORK_A_DRAWN_LETTER = 300
};

/* The texts that the rotations of one order fix. Without symmetry there is only order 1. */
typedef struct {
    slong order;
    wgf_periods periods;
    wgf_walks walks;
    fmpz_t share; /* proportional to the number of those rotations times the walks' total */
} fixed_texts;

struct wgf_text_sampler {
    const wgf_query *query;
    slong length;
    slong count;
    fixed_texts *parts;
    fmpz_t total;     /* of the shares */
    wgf_letter *text; /* a power of a period, and then its least rotation */
    bool will_accept; /* it is known that draws are not rejected for ever */
};

void wgf_text_sampler_free(wgf_text_sampler *sampler)
{
    if (sampler == NULL) {
        return;
    }
    for (slong i = 0; i < sampler->count; i++) {
        wgf_walks_clear(&sampler->parts[i].walks);
        wgf_periods_clear(&sampler->parts[i].periods);
        fmpz_clear(sampler->parts[i].share);
    }
    wgf_free(sampler->parts);
    wgf_free(sampler->text);
    fmpz_clear(sampler->total);
    wgf_free(sampler);
}

static wgf_status refuse_empty(const wgf_text_sampler *sampler, wgf_context *ctx)
{
    return wgf_fail(ctx, WGF_BAD_INPUT,
                    "there are 0 such words of length %ld%s, so none to pick" WGF_REMEDY
                    "change the length or ask less of them",
                    sampler->length,
                    sampler->query->source->counting ? "" : " with a weight above 0");
}

static void set_shares(wgf_text_sampler *sampler)
{
    slong lowest = WORD_MAX;
    for (slong i = 0; i < sampler->count; i++) {
        wgf_bound bound = wgf_bound_unpack(*sampler->parts[i].walks.table.total);
        lowest = bound.mantissa != 0 ? FLINT_MIN(lowest, bound.exponent) : lowest;
    }
    for (fixed_texts *part = sampler->parts; part < sampler->parts + sampler->count; part++) {
        wgf_bound bound = wgf_bound_unpack(*part->walks.table.total);
        if (bound.mantissa != 0) {
            fmpz_set_ui(part->share, bound.mantissa);
            fmpz_mul_ui(part->share, part->share, n_euler_phi((ulong)part->order));
            fmpz_mul_2exp(part->share, part->share, (ulong)(bound.exponent - lowest));
            fmpz_add(sampler->total, sampler->total, part->share);
        }
    }
}

wgf_status wgf_text_sampler_new(wgf_text_sampler **sampler, const wgf_query *query, slong length,
                                wgf_context *ctx)
{
    wgf_query_traits traits = wgf_traits_of(query);
    wgf_divisors orders = {0};
    wgf_append_divisors(&orders,
                        traits.up_to_symmetry && !traits.aperiodic ? FLINT_MAX(length, 1) : 1);
    wgf_text_sampler *made = WGF_NEW(wgf_text_sampler, 1);
    *made = (wgf_text_sampler){query, length, orders.length,
                               .parts = WGF_NEW(fixed_texts, orders.length),
                               .will_accept = !traits.aperiodic};
    wgf_status status = WGF_OK;
    for (slong i = 0; i < made->count && status == WGF_OK; i++) {
        fixed_texts *part = &made->parts[i];
        part->order = orders.items[i];
        status = wgf_periods_init(&part->periods, query, part->order, ctx);
        if (status == WGF_OK) {
            status = wgf_walks_init(&part->walks, part->periods.query, length / part->order, ctx);
        }
    }
    wgf_free(orders.items);
    if (status == WGF_OK) {
        set_shares(made);
        status = fmpz_is_zero(made->total) ? refuse_empty(made, ctx) : WGF_OK;
    }
    if (status != WGF_OK) {
        wgf_text_sampler_free(made);
        return status;
    }
    made->text = WGF_NEW(wgf_letter, traits.up_to_symmetry ? 2 * length : 0);
    *sampler = made;
    return WGF_OK;
}

static fixed_texts *draw_order(wgf_text_sampler *sampler, wgf_random *random)
{
    fixed_texts *part = sampler->parts;
    fmpz_t point;
    fmpz_init(point);
    wgf_random_below(point, random, sampler->total);
    for (; fmpz_cmp(point, part->share) >= 0; part++) {
        fmpz_sub(point, point, part->share);
    }
    fmpz_clear(point);
    return part;
}

/* Sets `*word` to a member, or to NULL if the draw is rejected. */
static wgf_status attempt(const wgf_letter **word, wgf_text_sampler *sampler, wgf_random *random,
                          slong wanted, wgf_context *ctx)
{
    wgf_query_traits traits = wgf_traits_of(sampler->query);
    slong length = sampler->length;
    fixed_texts *part = draw_order(sampler, random);
    /* Bracelets reject half of the necklaces, and more walks in a batch cost next to nothing. */
    wanted = traits.reflects ? 2 * FLINT_MIN(wanted, INT32_MAX) + 8 : wanted;
    wgf_status status = wgf_walks_next(word, &part->walks, wanted, ctx);
    if (status != WGF_OK || *word == NULL || !traits.up_to_symmetry) {
        return status;
    }
    for (slong i = 0; i < length; i++) {
        sampler->text[i] = (*word)[i % (length / part->order)];
    }
    wgf_letter *least = sampler->text + length;
    wgf_least_rotation(least, (wgf_word){sampler->text, length});
    *word = wgf_stands_for_class((wgf_word){least, length}, traits) ? least : NULL;
    return WGF_OK;
}

/* Nearly all texts may be powers, or all. The exact weight of the Lyndon words tells. */
static wgf_status check_acceptance(wgf_text_sampler *sampler, wgf_context *ctx)
{
    fmpq_t weight;
    fmpq_init(weight);
    wgf_status status = wgf_weigh_classes(weight, sampler->query, sampler->length, ctx);
    if (status == WGF_OK && fmpq_is_zero(weight)) {
        status = refuse_empty(sampler, ctx);
    } else if (status == WGF_OK) {
        wgf_bound all = wgf_bound_unpack(*sampler->parts->walks.table.total);
        double letters = exp(log((double)all.mantissa) + (double)all.exponent * log(2) -
                             fmpz_dlog(fmpq_numref(weight)) + fmpz_dlog(fmpq_denref(weight)));
        status = wgf_check(ctx, WGF_LIMIT_WORK, WORK_A_DRAWN_LETTER * letters,
                           "finding a Lyndon word among so many periodic texts",
                           "ask for " WGF_OPTION("list") " or " WGF_OPTION("unrank"));
    }
    fmpq_clear(weight);
    sampler->will_accept = status == WGF_OK;
    return status;
}

wgf_status wgf_text_sampler_run(wgf_text_sampler *sampler, slong size, uint64_t seed,
                                wgf_word_visitor *visit, void *data, wgf_context *ctx)
{
    wgf_random random = wgf_random_start(seed);
    for (slong i = 0; i < sampler->count; i++) {
        wgf_walks_seed(&sampler->parts[i].walks, wgf_random_next(&random));
    }
    wgf_status status = WGF_OK;
    for (slong rejections = 0; size > 0 && status == WGF_OK;) {
        const wgf_letter *word = NULL;
        status = attempt(&word, sampler, &random, size, ctx);
        if (status == WGF_OK && word != NULL) {
            size = visit(data, (wgf_word){word, sampler->length}) ? size - 1 : 0;
        } else if (status == WGF_OK && ++rejections == SUSPICIOUS_REJECTIONS &&
                   !sampler->will_accept) {
            status = check_acceptance(sampler, ctx);
        }
        rejections = word != NULL ? 0 : rejections;
    }
    return status;
}
