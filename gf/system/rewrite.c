#include "gf/system/rewrite.h"

#include "lib/base/report.h"

/* A term that waits to be expanded. Its factor stays out of the table, which along a long word
 * would otherwise keep every partial product. */
typedef struct {
    wgf_id source;
    wgf_id delay;
    fmpz_mpoly_t factor;
} pending_term;

typedef struct {
    const wgf_system *old;
    const wgf_id *numbers;
    wgf_system *new;
    wgf_id *coefficients; /* the new index of each old one, or WGF_ZERO until it is needed */
    pending_term *stack;
    slong depth;
    slong capacity;
    double work;
} rewriter;

static wgf_id fate_of(const rewriter *self, wgf_id source)
{
    return source == WGF_NONE ? 0 : self->numbers[source];
}

static wgf_id new_source(const rewriter *self, wgf_id source)
{
    return source == WGF_NONE ? WGF_NONE : self->numbers[source];
}

static void push_product(rewriter *self, wgf_term term, const pending_term *outer)
{
    const fmpz_mpoly_ctx_struct *ctx = self->old->ring->ctx;
    const fmpz_mpoly_struct *value = self->old->coefficients.values + term.coefficient;
    WGF_RESERVE(pending_term, self->stack, self->capacity, self->depth + 1);
    pending_term *top = &self->stack[self->depth++];
    top->source = term.source;
    top->delay = term.delay + (outer != NULL ? outer->delay : 0);
    fmpz_mpoly_init(top->factor, ctx);
    if (outer == NULL) {
        fmpz_mpoly_set(top->factor, value, ctx);
    } else {
        fmpz_mpoly_mul(top->factor, outer->factor, value, ctx);
        self->work += wgf_polynomial_bytes(top->factor, self->old->ring) * (double)value->length;
    }
}

static wgf_status expand(rewriter *self, wgf_term term, wgf_context *ctx)
{
    const wgf_system *old = self->old;
    wgf_status status = WGF_OK;
    push_product(self, term, NULL);
    while (self->depth > 0) {
        pending_term top = self->stack[--self->depth];
        wgf_id fate = status == WGF_OK ? fate_of(self, top.source) : WGF_DROPPED;
        if (fate == WGF_SUBSTITUTED) {
            for (slong i = old->first[top.source]; i < old->first[top.source + 1]; i++) {
                push_product(self, old->terms[i], &top);
            }
            status = wgf_check(ctx, WGF_LIMIT_WORK, 16 * self->work, "multiplying out the weights",
                               "give numbers in place of symbols, or shorter words");
        } else if (fate != WGF_DROPPED) {
            wgf_id coefficient = wgf_coefficient(&self->new->coefficients, top.factor);
            wgf_system_add(self->new,
                           (wgf_term){new_source(self, top.source), top.delay, coefficient});
            status = wgf_system_check(self->new, ctx);
        }
        fmpz_mpoly_clear(top.factor, old->ring->ctx);
    }
    return status;
}

static wgf_status copy_equation(rewriter *self, slong unknown, wgf_context *ctx)
{
    const wgf_system *old = self->old;
    wgf_status status = WGF_OK;
    for (slong i = old->first[unknown]; i < old->first[unknown + 1] && status == WGF_OK; i++) {
        wgf_term term = old->terms[i];
        wgf_id fate = fate_of(self, term.source);
        if (fate == WGF_SUBSTITUTED) {
            status = expand(self, term, ctx);
        } else if (fate != WGF_DROPPED) {
            wgf_id *coefficient = &self->coefficients[term.coefficient];
            if (*coefficient == WGF_ZERO) {
                *coefficient = wgf_coefficient(&self->new->coefficients,
                                               old->coefficients.values + term.coefficient);
            }
            wgf_system_add(self->new,
                           (wgf_term){new_source(self, term.source), term.delay, *coefficient});
        }
    }
    wgf_system_end_equation(self->new);
    return status;
}

wgf_status wgf_system_rewrite(wgf_system *system, const wgf_id *numbers, wgf_context *ctx)
{
    rewriter self = {.old = system,
                     .numbers = numbers,
                     .new = wgf_system_new(system->ring),
                     .coefficients = WGF_NEW(wgf_id, system->coefficients.count)};
    wgf_status status = WGF_OK;
    for (slong unknown = 0; unknown < system->unknowns && status == WGF_OK; unknown++) {
        if (numbers[unknown] == self.new->unknowns) {
            status = copy_equation(&self, unknown, ctx);
        }
    }
    if (status == WGF_OK) {
        /* Substitution can lengthen delays, and so weaken the bound that they give. */
        self.new->order_bound = wgf_system_order_bound(system);
        self.new->repeats = system->repeats;
        fmpz_mpoly_swap(self.new->scale, system->scale, system->ring->ctx);
        wgf_system old = *system;
        *system = *self.new;
        *self.new = old;
    }
    wgf_system_free(self.new);
    wgf_free(self.coefficients);
    wgf_free(self.stack);
    return status;
}
