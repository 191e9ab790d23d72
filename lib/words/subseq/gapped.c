/* Words with an embedding whose steps are bounded, the d-substrings, by determinisation.
 *
 * The state of a word is the set of places where its next letter may stand, kept as intervals.
 * That merges more words than the set of places where it ends would, and leaves one state for each
 * place when the bound is large. The first place of a state only moves right, so the states are
 * filed under it, each is met after all that lead to it, and none is kept once it is passed. */
#include "lib/base/interner.h"
#include "lib/words/subseq/subseq_internal.h"

enum {
    WORK_OF_PLACE = 30,
    WORK_OF_EDGE = 300
};

typedef struct {
    wgf_interner states; /* lists of starts and ends */
    fmpz_poly_struct *tallies;
    slong capacity;
    double bytes;
} bucket;

typedef struct {
    wgf_word x;
    slong bound;
    slong slots;
    bucket **buckets;    /* by first place */
    wgf_ids *successors; /* of the present state, by letter */
    wgf_ids met;         /* the letters that have one */
    double states;
    double bytes;
    double work;
} search;

static void free_bucket(bucket *file)
{
    if (file != NULL) {
        for (slong i = 0; i < file->states.count; i++) {
            fmpz_poly_clear(file->tallies + i);
        }
        wgf_interner_clear(&file->states);
        wgf_free(file->tallies);
        wgf_free(file);
    }
}

static double bytes_of(const fmpz_poly_t tally)
{
    double limbs = (double)fmpz_poly_max_limbs(tally);
    return 48 + (double)tally->length * (limbs > 1 ? 48 + 8 * limbs : 16);
}

static void arrive(search *self, const wgf_ids *state, const fmpz_poly_t tally, double bytes)
{
    bucket **place = self->buckets + state->items[0];
    *place = *place != NULL ? *place : WGF_NEW(bucket, 1);
    bucket *file = *place;
    slong known = file->states.count;
    wgf_id id = wgf_intern(&file->states, state->items, state->length);
    if (id == known) {
        WGF_RESERVE(fmpz_poly_struct, file->tallies, file->capacity, known + 1);
        fmpz_poly_init(file->tallies + id);
        /* Growing arrays may be half empty. */
        double size = bytes + 48 + 2 * (double)state->length * sizeof(wgf_id);
        file->bytes += size;
        self->bytes += size;
        self->states++;
    }
    fmpz_poly_add(file->tallies + id, file->tallies + id, tally);
}

/* Adds the window after `place` to the successor for its letter. The last place has none. */
static void add_window(search *self, wgf_id place)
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

static void leave(search *self, const wgf_id *state, slong length, fmpz_poly_t tally)
{
    wgf_tally_extend(tally, self->slots);
    for (slong i = 0; i < length && tally->length > 0; i += 2) {
        for (wgf_id place = state[i]; place < state[i + 1]; place++) {
            add_window(self, place);
        }
        self->work += WORK_OF_PLACE * (double)(state[i + 1] - state[i]);
    }
    double bytes = bytes_of(tally);
    for (slong i = 0; i < self->met.length; i++) {
        wgf_ids *next = self->successors + self->met.items[i];
        arrive(self, next, tally, bytes);
        next->length = 0;
    }
    self->work += (double)self->met.length * (WORK_OF_EDGE + bytes);
    self->met.length = 0;
}

static wgf_status check_growth(const search *self, wgf_context *ctx)
{
    const char *what = "the automaton of these gapped subsequences";
    const char *remedy = "count only short ones with -k, or take a shorter sequence";
    wgf_status status = wgf_check(ctx, WGF_LIMIT_STATES, self->states, what, remedy);
    if (status == WGF_OK) {
        status = wgf_check(ctx, WGF_LIMIT_MEMORY, self->bytes, what, remedy);
    }
    return status == WGF_OK ? wgf_check(ctx, WGF_LIMIT_WORK, self->work, what, remedy) : status;
}

static wgf_status pass_place(fmpz_poly_t total, search *self, slong place, wgf_context *ctx)
{
    bucket *file = self->buckets[place];
    wgf_status status = WGF_OK;
    for (slong i = 0; i < file->states.count && status == WGF_OK; i++) {
        fmpz_poly_add(total, total, file->tallies + i);
        leave(self, wgf_interner_key(&file->states, i), wgf_interner_length(&file->states, i),
              file->tallies + i);
        status = check_growth(self, ctx);
    }
    self->bytes -= file->bytes;
    wgf_progress(ctx, "counting gapped subsequences", (double)place, (double)self->x.length);
    return status;
}

wgf_status wgf_tally_gapped(fmpz_poly_t tally, const wgf_subseq_question *question, slong slots,
                            wgf_context *ctx)
{
    wgf_word x = question->x;
    if (question->subseq->bound >= x.length - 1) {
        return wgf_tally_single(tally, question, slots, ctx);
    }
    wgf_status status = wgf_check(ctx, WGF_LIMIT_STATES, (double)x.length, "a sequence this long",
                                  "shorten it, as --collapse does");
    if (status != WGF_OK) {
        return status;
    }
    search self = {x, question->subseq->bound, slots, .buckets = WGF_NEW(bucket *, x.length + 1),
                   .successors = WGF_NEW(wgf_ids, question->letters)};
    fmpz_poly_one(tally);
    arrive(&self, &(wgf_ids){(wgf_id[]){0, (wgf_id)x.length}, 2, 2}, tally, 0);
    fmpz_poly_zero(tally);
    for (slong place = 0; place <= x.length; place++) {
        if (status == WGF_OK && self.buckets[place] != NULL) {
            status = pass_place(tally, &self, place, ctx);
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
