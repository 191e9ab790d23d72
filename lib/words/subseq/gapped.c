/* Words with an embedding whose steps are bounded, the d-substrings, by determinisation.
 *
 * The state of a word is the set of places where its next letter may stand, kept as intervals.
 * That merges more words than the set of places where it ends would, and leaves one state for each
 * place when the bound is large. The first place of a state only moves right, so the states are
 * kept in a bucket for each. Taking the buckets in order visits a state after all that lead to it,
 * and a bucket can then be freed. */
#include "lib/base/interner.h"
#include "lib/words/subseq/subseq_internal.h"

enum {
    WORK_OF_PLACE = 30,
    WORK_OF_EDGE = 300
};

/* The states with one first place, and for each the part of P for the words that lead to it. */
typedef struct {
    wgf_interner states; /* lists of starts and ends */
    fmpz_poly_struct *counts;
    slong capacity;
    double bytes;
} state_bucket;

typedef struct {
    wgf_word x;
    slong bound;
    slong terms;
    state_bucket **buckets; /* by first place */
    wgf_ids *successors;    /* of the present state, by letter */
    wgf_ids met;            /* the letters that have one */
    double states;
    double bytes;
    double work;
} gapped_automaton;

static void free_bucket(state_bucket *bucket)
{
    if (bucket != NULL) {
        for (slong i = 0; i < bucket->states.count; i++) {
            fmpz_poly_clear(bucket->counts + i);
        }
        wgf_interner_clear(&bucket->states);
        wgf_free(bucket->counts);
        wgf_free(bucket);
    }
}

static double bytes_of(const fmpz_poly_t counts)
{
    double limbs = (double)fmpz_poly_max_limbs(counts);
    return 48 + (double)counts->length * (limbs > 1 ? 48 + 8 * limbs : 16);
}

static void add_to_state(gapped_automaton *self, const wgf_ids *state, const fmpz_poly_t counts,
                         double bytes)
{
    state_bucket **place = self->buckets + state->items[0];
    *place = *place != NULL ? *place : WGF_NEW(state_bucket, 1);
    state_bucket *bucket = *place;
    slong known = bucket->states.count;
    wgf_id id = wgf_intern(&bucket->states, state->items, state->length);
    if (id == known) {
        WGF_RESERVE(fmpz_poly_struct, bucket->counts, bucket->capacity, known + 1);
        fmpz_poly_init(bucket->counts + id);
        /* Growing arrays may be half empty. */
        double size = bytes + 48 + 2 * (double)state->length * sizeof(wgf_id);
        bucket->bytes += size;
        self->bytes += size;
        self->states++;
    }
    fmpz_poly_add(bucket->counts + id, bucket->counts + id, counts);
}

/* Adds the window after `place` to the successor for its letter. The last place has none. */
static void add_window(gapped_automaton *self, wgf_id place)
{
    wgf_letter letter = self->x.letters[place];
    wgf_ids *next = self->successors + letter;
    wgf_id end = (wgf_id)FLINT_MIN(place + 1 + self->bound, self->x.length);
    if (next->length == 0) {
        wgf_ids_push(&self->met, letter);
    } else if (place + 1 == end) {
        return;
    } else if (next->items[next->length - 1] > place) {
        next->items[next->length - 1] = end;
        return;
    }
    wgf_ids_push(next, place + 1);
    wgf_ids_push(next, end);
}

static void follow_transitions(gapped_automaton *self, const wgf_id *state, slong length,
                               fmpz_poly_t counts)
{
    wgf_subseq_times_z(counts, self->terms);
    for (slong i = 0; i < length && counts->length > 0; i += 2) {
        for (wgf_id place = state[i]; place < state[i + 1]; place++) {
            add_window(self, place);
        }
        self->work += WORK_OF_PLACE * (double)(state[i + 1] - state[i]);
    }
    double bytes = bytes_of(counts);
    for (slong i = 0; i < self->met.length; i++) {
        wgf_ids *next = self->successors + self->met.items[i];
        add_to_state(self, next, counts, bytes);
        next->length = 0;
    }
    self->work += (double)self->met.length * (WORK_OF_EDGE + bytes);
    self->met.length = 0;
}

static wgf_status check_growth(const gapped_automaton *self, wgf_context *ctx)
{
    const char *what = "the automaton of these gapped subsequences";
    const char *remedy =
        "count only short ones with " WGF_OPTION("exact-length") ", or take a shorter sequence";
    wgf_status status = wgf_check(ctx, WGF_LIMIT_STATES, self->states, what, remedy);
    if (status == WGF_OK) {
        status = wgf_check(ctx, WGF_LIMIT_MEMORY, self->bytes, what, remedy);
    }
    return status == WGF_OK ? wgf_check(ctx, WGF_LIMIT_WORK, self->work, what, remedy) : status;
}

static wgf_status follow_bucket(fmpz_poly_t total, gapped_automaton *self, slong place,
                                wgf_context *ctx)
{
    state_bucket *bucket = self->buckets[place];
    wgf_status status = WGF_OK;
    for (slong i = 0; i < bucket->states.count && status == WGF_OK; i++) {
        fmpz_poly_add(total, total, bucket->counts + i);
        follow_transitions(self, wgf_interner_key(&bucket->states, i),
                           wgf_interner_length(&bucket->states, i), bucket->counts + i);
        status = check_growth(self, ctx);
    }
    self->bytes -= bucket->bytes;
    return status == WGF_OK ? wgf_progress(ctx, "counting gapped subsequences", (double)place,
                                           (double)self->x.length)
                            : status;
}

wgf_status wgf_subseq_gapped_poly(fmpz_poly_t counts, const wgf_subseq_question *question,
                                  slong terms, wgf_context *ctx)
{
    wgf_word x = question->x;
    if (question->subseq->bound >= x.length - 1) {
        return wgf_subseq_single_poly(counts, question, terms, ctx);
    }
    wgf_status status = wgf_check(ctx, WGF_LIMIT_STATES, (double)x.length, "a sequence this long",
                                  "shorten it, as " WGF_OPTION("collapse") " does");
    if (status != WGF_OK) {
        return status;
    }
    gapped_automaton self = {x, question->subseq->bound, terms,
                             .buckets = WGF_NEW(state_bucket *, x.length + 1),
                             .successors = WGF_NEW(wgf_ids, question->letters)};
    fmpz_poly_one(counts);
    add_to_state(&self, &(wgf_ids){(wgf_id[]){0, (wgf_id)x.length}, 2, 2}, counts, 0);
    fmpz_poly_zero(counts);
    for (slong place = 0; place <= x.length; place++) {
        if (status == WGF_OK && self.buckets[place] != NULL) {
            status = follow_bucket(counts, &self, place, ctx);
        }
        free_bucket(self.buckets[place]);
    }
    for (slong i = 0; i < question->letters; i++) {
        wgf_ids_clear(self.successors + i);
    }
    wgf_ids_clear(&self.met);
    wgf_free(self.successors);
    wgf_free((void *)self.buckets);
    return status;
}
