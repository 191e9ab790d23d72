#include "lib/model/source/contexts.h"

#include <math.h>

#include "lib/graph/graph.h"

enum {
    BYTES_PER_CELL = 160
};

wgf_status wgf_contexts_init(wgf_contexts *contexts, const wgf_alphabet *alphabet, slong order,
                             slong period, wgf_context *ctx)
{
    if (order < 0) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "the order %ld is negative" WGF_REMEDY "give 0 or more",
                        order);
    }
    if (period < 1) {
        return wgf_fail(ctx, WGF_BAD_INPUT, "the period %ld is below 1" WGF_REMEDY "give 1 or more",
                        period);
    }
    if (wgf_alphabet_require_names(alphabet, "a Markov model", ctx) != WGF_OK) {
        return WGF_BAD_INPUT;
    }
    double letters = (double)alphabet->size;
    double words = pow(letters, (double)order + 1);
    double count = alphabet->size > 1 ? (words - 1) / (letters - 1) : (double)order + 1;
    double states = count * (double)period;
    wgf_status status =
        wgf_check_states(ctx, states, BYTES_PER_CELL * states * letters, "the Markov model",
                         period > 1 ? "use a lower order or period" : "use a lower order");
    if (status == WGF_OK) {
        slong full = (slong)n_pow((ulong)alphabet->size, (ulong)order);
        slong shorter = alphabet->size > 1 ? (full - 1) / (alphabet->size - 1) : order;
        *contexts = (wgf_contexts){alphabet->size, order, shorter + full, shorter};
    }
    return status;
}

char *wgf_context_word(const wgf_contexts *contexts, const wgf_alphabet *alphabet, slong context)
{
    slong length = 0;
    for (slong count = 1; context >= count; count *= contexts->letters) {
        context -= count;
        length++;
    }
    return wgf_numbered_word(alphabet, context, length);
}
