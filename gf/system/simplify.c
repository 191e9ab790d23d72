/* Making a system smaller. Four steps are repeated: dropping useless unknowns, merging equal ones,
 * substituting those that are used once, and bypassing those that have one term. */
#include "gf/system/system.h"

#include "lib/graph/graph.h"

/* What becomes of an unknown that gets no new number. */
enum {
    DROPPED = -2,    /* it is 0 or unused */
    SUBSTITUTED = -3 /* its equation replaces it; no cycle consists of such unknowns */
};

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

/* What becomes of a term's source. */
static wgf_id fate_of(const rewriter *self, wgf_id source)
{
    return source == WGF_NONE ? WGF_NONE : self->numbers[source];
}

static void push_product(rewriter *self, wgf_term term, const pending_term *outer)
{
    const fmpz_mpoly_ctx_struct *ctx = self->old->ring->ctx;
    const fmpz_mpoly_struct *value = wgf_term_value(self->old, term);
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

/* Adds a term with its source replaced by that equation, and so on while sources are
 * substituted. */
static wgf_status expand(rewriter *self, wgf_term term, wgf_context *ctx)
{
    const wgf_system *old = self->old;
    wgf_status status = WGF_OK;
    push_product(self, term, NULL);
    while (self->depth > 0) {
        pending_term top = self->stack[--self->depth];
        wgf_id fate = status == WGF_OK ? fate_of(self, top.source) : DROPPED;
        if (fate == SUBSTITUTED) {
            for (slong i = old->first[top.source]; i < old->first[top.source + 1]; i++) {
                push_product(self, old->terms[i], &top);
            }
            status = wgf_check(
                ctx, WGF_LIMIT_WORK, 16 * self->work, "multiplying out the weights",
                "give shorter words, simpler expressions, or numbers in place of any symbols");
        } else if (fate != DROPPED) {
            wgf_id coefficient = wgf_coefficient(&self->new->coefficients, top.factor);
            wgf_system_add(self->new, (wgf_term){fate, top.delay, coefficient});
            status = wgf_system_check(self->new, ctx);
        }
        fmpz_mpoly_clear(top.factor, old->ring->ctx);
    }
    return status;
}

static wgf_status copy_equation(rewriter *self, slong unknown, wgf_context *ctx)
{
    const wgf_system *old = self->old;
    wgf_status status = wgf_poll_at(ctx, self->new->unknowns);
    for (slong i = old->first[unknown]; i < old->first[unknown + 1] && status == WGF_OK; i++) {
        wgf_term term = old->terms[i];
        wgf_id fate = fate_of(self, term.source);
        if (fate == SUBSTITUTED) {
            status = expand(self, term, ctx);
        } else if (fate != DROPPED) {
            wgf_id *coefficient = &self->coefficients[term.coefficient];
            if (*coefficient == WGF_ZERO) {
                *coefficient = wgf_coefficient(&self->new->coefficients, wgf_term_value(old, term));
            }
            wgf_system_add(self->new, (wgf_term){fate, term.delay, *coefficient});
        }
    }
    wgf_system_end_equation(self->new);
    return status;
}

/* Gives unknown i the new number numbers[i], or one of the two fates above. New numbers first
 * appear in order, from 0, and unknowns with the same one are equal. On failure the system is
 * unchanged. */
static wgf_status rewrite(wgf_system *system, const wgf_id *numbers, wgf_context *ctx)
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
        self.new->multiplicity = system->multiplicity;
        self.new->drift = system->drift;
        fmpz_mpoly_swap(self.new->scale, system->scale, system->ring->ctx);
        fmpz_mpoly_swap(self.new->divisor, system->divisor, system->ring->ctx);
        wgf_system old = *system;
        *system = *self.new;
        *self.new = old;
    }
    wgf_system_free(self.new);
    wgf_free(self.coefficients);
    wgf_free(self.stack);
    return status;
}

/* A state for each unknown and an arc for each term. The constant 1 is a last state, and the only
 * coloured one. */
static wgf_status graph_of(wgf_graph *graph, const wgf_system *system, bool labelled,
                           wgf_context *ctx)
{
    *graph = wgf_graph_with_room(system->unknowns + 1, system->term_count);
    wgf_interner labels = {0};
    wgf_status status = WGF_OK;
    for (slong unknown = 0; unknown < system->unknowns && status == WGF_OK; unknown++) {
        wgf_graph_add_state(graph, 0);
        for (slong i = system->first[unknown]; i < system->first[unknown + 1]; i++) {
            wgf_term term = system->terms[i];
            const wgf_id key[] = {term.delay, term.coefficient};
            wgf_id label = labelled ? wgf_intern(&labels, key, 2) : 0;
            wgf_graph_add_arc(graph, label, (wgf_id)wgf_term_column(system, term));
        }
        status = wgf_poll_at(ctx, unknown);
    }
    wgf_graph_add_state(graph, 1);
    wgf_interner_clear(&labels);
    return status;
}

/* Gives `fate` to each unknown but y[0] that does not stay. */
static wgf_status remove_unknowns(wgf_system *system, const bool *stays, wgf_id fate,
                                  wgf_context *ctx)
{
    wgf_id *numbers = WGF_NEW(wgf_id, system->unknowns);
    wgf_id kept = 1;
    for (slong unknown = 1; unknown < system->unknowns; unknown++) {
        numbers[unknown] = stays[unknown] ? kept++ : fate;
    }
    wgf_status status = kept < system->unknowns ? rewrite(system, numbers, ctx) : WGF_OK;
    wgf_free(numbers);
    return status;
}

static wgf_status drop_useless(wgf_system *system, wgf_context *ctx)
{
    wgf_graph graph;
    bool *useful = NULL;
    wgf_status status = graph_of(&graph, system, false, ctx);
    status = status == WGF_OK ? wgf_graph_useful(&useful, &graph, ctx) : status;
    wgf_graph_clear(&graph);
    status = status == WGF_OK ? remove_unknowns(system, useful, DROPPED, ctx) : status;
    wgf_free(useful);
    return status;
}

/* Lumps the graph. A class keeps the place of its first member, so terms of delay 0 still refer to
 * earlier unknowns. */
static wgf_status merge_equals(wgf_system *system, wgf_context *ctx)
{
    wgf_graph graph;
    wgf_id *classes = NULL;
    wgf_status status = graph_of(&graph, system, true, ctx);
    status = status == WGF_OK ? wgf_graph_classes(&classes, &graph, ctx) : status;
    wgf_graph_clear(&graph);
    if (status == WGF_OK && classes[system->unknowns] < system->unknowns) {
        status = rewrite(system, classes, ctx);
    }
    wgf_free(classes);
    return status;
}

/* Every unknown is reached from y[0], so each cycle has one that is y[0] or is used twice. */
static wgf_status substitute_used_once(wgf_system *system, wgf_context *ctx)
{
    wgf_id *uses = WGF_NEW(wgf_id, system->unknowns + 1);
    bool *stays = WGF_NEW(bool, system->unknowns + 1);
    for (slong i = 0; i < system->term_count; i++) {
        slong column = wgf_term_column(system, system->terms[i]);
        stays[column] = ++uses[column] > 1;
    }
    wgf_status status = remove_unknowns(system, stays, SUBSTITUTED, ctx);
    wgf_free(stays);
    wgf_free(uses);
    return status;
}

static bool is_alias(const wgf_system *system, wgf_id unknown)
{
    return unknown > 0 && system->first[unknown + 1] - system->first[unknown] == 1;
}

/* An alias is an unknown with one term. This points a term past the aliases that it leads through,
 * and those aliases too, so that each path is walked once. A cycle of aliases would be 0, and so
 * has been dropped. */
static wgf_status bypass_aliases(wgf_system *system, slong index, wgf_ids *path, wgf_context *ctx)
{
    for (wgf_id next = system->terms[index].source; is_alias(system, next);
         next = system->terms[system->first[next]].source) {
        wgf_ids_push(path, next);
    }
    wgf_status status = WGF_OK;
    while (path->length > 0 && status == WGF_OK) {
        wgf_term inner = system->terms[system->first[path->items[--path->length]]];
        slong user = path->length > 0 ? system->first[path->items[path->length - 1]] : index;
        wgf_term *outer = &system->terms[user];
        outer->source = inner.source;
        outer->delay += inner.delay;
        outer->coefficient =
            wgf_coefficient_product(&system->coefficients, outer->coefficient, inner.coefficient);
        status = wgf_system_check(system, ctx);
    }
    return status;
}

static wgf_status substitute_aliases(wgf_system *system, wgf_context *ctx)
{
    wgf_ids path = {0};
    wgf_status status = WGF_OK;
    system->order_bound = wgf_system_order_bound(system);
    for (slong i = 0; i < system->term_count && status == WGF_OK; i++) {
        status = bypass_aliases(system, i, &path, ctx);
    }
    wgf_ids_clear(&path);
    return status;
}

wgf_status wgf_system_simplify(wgf_system *system, wgf_context *ctx)
{
    /* Like terms may cancel in any step, so those that rely on having no useless unknown come
     * right after they are dropped. Merging is the dearest, and waits for a smaller system. */
    static wgf_status (*const steps[])(wgf_system *, wgf_context *) = {
        substitute_used_once, drop_useless,       merge_equals,
        drop_useless,         substitute_aliases, drop_useless};
    wgf_status status = drop_useless(system, ctx);
    slong before = WORD_MAX;
    while (status == WGF_OK && system->unknowns < before - before / 8) {
        before = system->unknowns;
        for (slong i = 0; i < WGF_LENGTH(steps) && status == WGF_OK; i++) {
            status = steps[i](system, ctx);
        }
    }
    return status;
}
