#include "gf/stats/tails/background.h"

#include "lib/base/report.h"

static double nearest_double(const fmpq_t number)
{
    arf_t rounded;
    arf_init(rounded);
    arf_set_fmpq(rounded, number, 53, ARF_RND_NEAR);
    double value = arf_get_d(rounded, ARF_RND_NEAR);
    arf_clear(rounded);
    return value;
}

wgf_status wgf_background_new(wgf_background **background, const wgf_source *source,
                              wgf_context *ctx)
{
    wgf_source *probabilities = NULL;
    wgf_status status = wgf_source_probabilities(&probabilities, source, ctx);
    if (status == WGF_OK && probabilities->numbers == NULL) {
        status = wgf_fail(ctx, WGF_BAD_INPUT,
                          "certified decimals need numbers, but the source has symbols" WGF_REMEDY
                          "give each letter a probability");
    }
    if (status != WGF_OK) {
        wgf_source_free(probabilities);
        return status;
    }
    wgf_background *made = WGF_NEW(wgf_background, 1);
    made->source = probabilities;
    made->weights = WGF_NEW(double, probabilities->weight_count);
    made->fits_doubles = true;
    for (slong i = 0; i < probabilities->weight_count; i++) {
        made->weights[i] = nearest_double(probabilities->numbers + i);
        if (made->weights[i] < 0x1p-300 && !fmpq_is_zero(probabilities->numbers + i)) {
            made->fits_doubles = false;
        }
    }
    *background = made;
    return WGF_OK;
}

void wgf_background_free(wgf_background *background)
{
    if (background != NULL) {
        wgf_source_free(background->source);
        wgf_free(background->weights);
        wgf_free(background);
    }
}
