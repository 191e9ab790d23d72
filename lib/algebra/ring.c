#include "lib/algebra/ring.h"

#include <string.h>

#include "lib/base/memory.h"
#include "lib/base/report.h"

wgf_ring *wgf_ring_new(void)
{
    wgf_ring *ring = WGF_NEW(wgf_ring, 1);
    atomic_init(&ring->references, 1);
    fmpz_mpoly_ctx_init(ring->ctx, 1, ORD_LEX);
    return ring;
}

slong wgf_ring_add(wgf_ring *ring, const char *name, wgf_role role, const char *meaning)
{
    WGF_RESERVE(wgf_variable, ring->variables, ring->capacity, ring->count + 1);
    ring->variables[ring->count] =
        (wgf_variable){wgf_copy_text(name), role, wgf_copy_text(meaning)};
    fmpz_mpoly_ctx_clear(ring->ctx);
    fmpz_mpoly_ctx_init(ring->ctx, ring->count + 1, ORD_LEX);
    return ring->count++;
}

wgf_status wgf_ring_add_symbols(wgf_ring *ring, const wgf_ring *symbols, wgf_context *ctx)
{
    for (slong i = 0; i < symbols->count; i++) {
        const char *name = symbols->variables[i].name;
        if (symbols->variables[i].role != WGF_ROLE_SYMBOL) {
            continue;
        }
        slong taken = wgf_ring_find(ring, name);
        if (taken >= 0) {
            return wgf_fail(ctx, WGF_BAD_INPUT,
                            "the symbol %s already marks %s" WGF_REMEDY
                            "give the weight another name",
                            name, wgf_excerpt_of(ring->variables[taken].meaning).text);
        }
        wgf_ring_add(ring, name, WGF_ROLE_SYMBOL, NULL);
    }
    return WGF_OK;
}

/* From the end, because symbols are what is looked up, and thousands of marks may precede them. */
slong wgf_ring_find(const wgf_ring *ring, const char *name)
{
    slong index = ring->count - 1;
    while (index >= 0 && strcmp(ring->variables[index].name, name) != 0) {
        index--;
    }
    return index;
}

bool wgf_ring_equal(const wgf_ring *left, const wgf_ring *right)
{
    bool equal = left->count == right->count;
    for (slong v = 0; equal && left != right && v < left->count; v++) {
        equal = strcmp(left->variables[v].name, right->variables[v].name) == 0;
    }
    return equal;
}

wgf_ring *wgf_ring_share(const wgf_ring *ring)
{
    /* The count of references is no part of a ring's value. */
    wgf_ring *shared = (wgf_ring *)ring;
    atomic_fetch_add(&shared->references, 1);
    return shared;
}

void wgf_ring_release(wgf_ring *ring)
{
    if (ring == NULL || atomic_fetch_sub(&ring->references, 1) > 1) {
        return;
    }
    for (slong i = 0; i < ring->count; i++) {
        wgf_free(ring->variables[i].name);
        wgf_free(ring->variables[i].meaning);
    }
    fmpz_mpoly_ctx_clear(ring->ctx);
    wgf_free(ring->variables);
    wgf_free(ring);
}

void wgf_ring_convert(fmpz_mpoly_t result, const wgf_ring *to, const fmpz_mpoly_t polynomial,
                      const wgf_ring *from)
{
    slong *degrees = WGF_NEW(slong, from->count);
    slong *places = WGF_NEW(slong, from->count);
    ulong *old = WGF_NEW(ulong, from->count);
    ulong *new = WGF_NEW(ulong, to->count);
    fmpz_mpoly_degrees_si(degrees, polynomial, from->ctx);
    for (slong v = 0; v < from->count; v++) {
        places[v] = degrees[v] > 0 ? wgf_ring_find(to, from->variables[v].name) : -1;
    }
    fmpz_mpoly_zero(result, to->ctx);
    for (slong term = 0; term < polynomial->length; term++) {
        fmpz_mpoly_get_term_exp_ui(old, polynomial, term, from->ctx);
        for (slong v = 0; v < from->count; v++) {
            if (places[v] >= 0) {
                new[places[v]] = old[v];
            }
        }
        fmpz_mpoly_push_term_fmpz_ui(result, polynomial->coeffs + term, new, to->ctx);
    }
    fmpz_mpoly_sort_terms(result, to->ctx);
    fmpz_mpoly_combine_like_terms(result, to->ctx);
    wgf_free(degrees);
    wgf_free(places);
    wgf_free(old);
    wgf_free(new);
}
