#include "gf/cluster/right_extensions.h"

#include "automata/build/automaton_internal.h"
#include "lib/base/report.h"

#define WHAT "writing out the cluster system"
#define REMEDY "gf needs no such matrix, and --total or --avoid needs fewer variables"

enum {
    ENTRY_BYTES = 64,  /* of E, with its text, if it is 0 */
    STEPS_A_WORD = 20, /* to multiply one machine word of a polynomial */
    COPIES = 4         /* of a weight: in E, as text, and in the writer's buffers */
};

typedef struct {
    wgf_extensions *made;
    const wgf_query *query;
    wgf_automaton *automaton;
    slong *variable_of; /* each count's t */
    wgf_ids own_marks;  /* of each word, in the automaton's table */
    wgf_id listed_mark; /* that of the pattern being listed */
    wgf_id *overlap_of; /* for each state, or WGF_NONE */
    double bytes;
} builder;

wgf_buckets wgf_buckets_of(const wgf_ids *pairs, slong count)
{
    wgf_buckets buckets = {WGF_NEW(slong, count + 2), WGF_NEW(wgf_id, pairs->length / 2)};
    for (slong i = 0; i < pairs->length; i += 2) {
        buckets.first[pairs->items[i] + 2]++;
    }
    for (slong list = 0; list < count; list++) {
        buckets.first[list + 2] += buckets.first[list + 1];
    }
    for (slong i = 0; i < pairs->length; i += 2) {
        buckets.items[buckets.first[pairs->items[i] + 1]++] = pairs->items[i + 1];
    }
    return buckets;
}

void wgf_buckets_clear(wgf_buckets *buckets)
{
    wgf_free(buckets->first);
    wgf_free(buckets->items);
}

static wgf_status make_ring(builder *build, wgf_context *ctx)
{
    const wgf_query *query = build->query;
    wgf_ring *ring = build->made->ring = wgf_ring_new();
    wgf_ring_add(ring, "z", WGF_ROLE_LENGTH, "the length");
    for (slong count = 0; count < query->count_number; count++) {
        if (wgf_query_is_free(query, count)) {
            build->variable_of[count] = wgf_query_add_mark(ring, query, count);
            ring->variables[ring->count - 1].name[0] = 't';
        }
    }
    return wgf_ring_add_symbols(ring, query->source->symbols, ctx);
}

static void list_word(void *data, const wgf_letter *word, slong length)
{
    builder *build = data;
    wgf_id id = wgf_intern(&build->made->words, word, length);
    if (id == build->own_marks.length) {
        wgf_ids_push(&build->own_marks, WGF_UNMARKED);
    }
    wgf_id *marks = build->own_marks.items + id;
    *marks = wgf_marks_sum(&build->automaton->marks, *marks, build->listed_mark);
}

static wgf_status list_words(builder *build, wgf_context *ctx)
{
    const wgf_query *query = build->query;
    wgf_status status = WGF_OK;
    for (slong pattern = 0; status == WGF_OK && pattern < query->patterns->count; pattern++) {
        slong count = wgf_query_count_of(query, pattern);
        const wgf_dfa *dfa = NULL;
        build->listed_mark = wgf_query_is_free(query, count)
                                 ? wgf_marks_single(&build->automaton->marks, count)
                                 : WGF_MARKED_FORBIDDEN;
        status = wgf_patterns_dfa(&dfa, query->patterns, pattern, ctx);
        if (status == WGF_OK) {
            wgf_dfa_visit(dfa, list_word, build);
        }
    }
    double entries = (double)build->made->words.count * (double)build->made->words.count;
    build->bytes = entries * ENTRY_BYTES * COPIES;
    if (status == WGF_OK) {
        status = wgf_check(ctx, WGF_LIMIT_MEMORY, build->bytes, WHAT, REMEDY);
    }
    /* Entries are indexed in 32 bits, like states. */
    return status == WGF_OK ? wgf_check(ctx, WGF_LIMIT_STATES, entries / 2, WHAT, REMEDY) : status;
}

/* The states of a word's prefixes, from the empty one to the word. */
static void walk(wgf_ids *path, const builder *build, slong word)
{
    const wgf_interner *words = &build->made->words;
    path->length = 0;
    wgf_ids_push(path, 0);
    for (slong i = 0; i < wgf_interner_length(words, word); i++) {
        wgf_letter letter = wgf_interner_key(words, word)[i];
        wgf_ids_push(path, wgf_automaton_next(build->automaton, path->items[i], letter));
    }
}

static void find_overlaps(builder *build)
{
    wgf_extensions *made = build->made;
    const wgf_id *links = build->automaton->links;
    build->overlap_of = WGF_NEW(wgf_id, build->automaton->states);
    for (slong state = 1; state < build->automaton->states; state++) {
        build->overlap_of[state] = WGF_NONE;
    }
    made->overlaps = 1;
    wgf_ids path = {0};
    wgf_ids pairs = {0};
    for (wgf_id word = 0; word < made->words.count; word++) {
        walk(&path, build, word);
        for (wgf_id state = links[path.items[path.length - 1]]; state > 0; state = links[state]) {
            if (build->overlap_of[state] == WGF_NONE) {
                build->overlap_of[state] = made->overlaps++;
            }
            wgf_ids_append(&pairs, (wgf_id[]){build->overlap_of[state], word}, 2);
        }
    }
    made->ending = wgf_buckets_of(&pairs, made->overlaps);
    wgf_ids_clear(&path);
    wgf_ids_clear(&pairs);
}

static double words_in(const fmpz_mpoly_t polynomial, const wgf_ring *ring)
{
    slong bits = FLINT_ABS(fmpz_mpoly_max_bits(polynomial)) + ring->count * polynomial->bits;
    return (double)polynomial->length * (2 + (double)bits / FLINT_BITS);
}

/* Multiplies by 1 + t for each occurrence in `marks`; a forbidden one has t = -1. */
static wgf_status times_marks(fmpz_mpoly_t weight, const builder *build, wgf_id marks,
                              wgf_context *ctx)
{
    const wgf_ring *ring = build->made->ring;
    if (marks == WGF_MARKED_FORBIDDEN) {
        fmpz_mpoly_zero(weight, ring->ctx);
    }
    fmpz_mpoly_t factor;
    fmpz_mpoly_init(factor, ring->ctx);
    wgf_status status = WGF_OK;
    for (slong i = 0; status == WGF_OK && i < wgf_marks_length(&build->automaton->marks, marks);
         i++) {
        wgf_mark mark = wgf_marks_at(&build->automaton->marks, marks, i);
        double bytes = 8 * words_in(weight, ring) * (mark.times + 1) * COPIES;
        status = wgf_check(ctx, WGF_LIMIT_MEMORY, build->bytes + bytes, WHAT, REMEDY);
        if (status == WGF_OK) {
            fmpz_mpoly_gen(factor, build->variable_of[mark.count], ring->ctx);
            fmpz_mpoly_add_ui(factor, factor, 1, ring->ctx);
            fmpz_mpoly_pow_ui(factor, factor, (ulong)mark.times, ring->ctx);
            fmpz_mpoly_mul(weight, weight, factor, ring->ctx);
        }
    }
    fmpz_mpoly_clear(factor, ring->ctx);
    return status;
}

static void times_letter(fmpz_mpoly_t weight, const builder *build, wgf_letter letter)
{
    const wgf_extensions *made = build->made;
    wgf_id index = wgf_source_weight(build->query->source, 0, letter);
    if (index == WGF_NONE) {
        fmpz_mpoly_zero(weight, made->ring->ctx);
    } else {
        fmpz_mpoly_mul(weight, weight, made->weights.numerators + index, made->ring->ctx);
    }
}

static wgf_status add_step(builder *build, wgf_step step, const fmpz_mpoly_t weight,
                           wgf_context *ctx)
{
    wgf_extensions *made = build->made;
    const slong *first = made->ending.first + step.overlap;
    double copies = (double)(first[1] - first[0] + 1) * COPIES;
    build->bytes += copies * (8 * words_in(weight, made->ring) + ENTRY_BYTES + step.letters);
    step.coefficient = wgf_coefficient(&made->coefficients, weight);
    WGF_RESERVE(wgf_step, made->steps, made->step_capacity, made->step_count + 1);
    made->steps[made->step_count++] = step;
    return wgf_check(ctx, WGF_LIMIT_MEMORY, build->bytes, WHAT, REMEDY);
}

/* Equation 26, from the end of a word to its start. */
static wgf_status add_steps(builder *build, wgf_id word, const wgf_ids *path, wgf_context *ctx)
{
    const wgf_automaton *automaton = build->automaton;
    const wgf_ring *ring = build->made->ring;
    slong length = path->length - 1;
    fmpz_mpoly_t weight;
    fmpz_mpoly_init(weight, ring->ctx);
    fmpz_mpoly_one(weight, ring->ctx);
    wgf_status status = times_marks(weight, build, build->own_marks.items[word], ctx);
    fmpz_mpoly_sub_ui(weight, weight, 1, ring->ctx);
    for (slong end = length; status == WGF_OK && end > 0; end--) {
        /* At the word's own end, the others that end there are those of its suffix link. */
        wgf_id state = end == length ? automaton->links[path->items[end]] : path->items[end];
        wgf_id overlap = build->overlap_of[path->items[end - 1]];
        times_letter(weight, build, wgf_interner_key(&build->made->words, word)[end - 1]);
        status = times_marks(weight, build, automaton->outputs[state], ctx);
        if (status == WGF_OK) {
            double ahead = words_in(weight, ring) * (double)end * STEPS_A_WORD;
            status = wgf_check(ctx, WGF_LIMIT_WORK, ahead, WHAT, REMEDY);
        }
        if (status == WGF_OK && overlap != WGF_NONE) {
            status = add_step(build, (wgf_step){overlap, word, length - end + 1, 0}, weight, ctx);
        }
    }
    fmpz_mpoly_clear(weight, ring->ctx);
    return status;
}

static wgf_status add_all_steps(builder *build, wgf_context *ctx)
{
    wgf_extensions *made = build->made;
    wgf_coefficients_init(&made->coefficients, made->ring);
    wgf_status status =
        wgf_scaled_weights_init(&made->weights, build->query->source, made->ring, ctx);
    find_overlaps(build);
    wgf_ids path = {0};
    for (wgf_id word = 0; status == WGF_OK && word < made->words.count; word++) {
        walk(&path, build, word);
        status = add_steps(build, word, &path, ctx);
    }
    wgf_ids_clear(&path);
    return status;
}

wgf_status wgf_extensions_init(wgf_extensions *extensions, const wgf_query *query, wgf_context *ctx)
{
    builder build = {extensions, query, .variable_of = WGF_NEW(slong, query->count_number)};
    wgf_status status = wgf_automaton_aho_corasick(&build.automaton, query, ctx);
    if (status == WGF_OK) {
        status = list_words(&build, ctx);
    }
    if (status == WGF_OK) {
        status = make_ring(&build, ctx);
    }
    if (status == WGF_OK) {
        status = add_all_steps(&build, ctx);
    }
    wgf_automaton_free(build.automaton);
    wgf_ids_clear(&build.own_marks);
    wgf_free(build.variable_of);
    wgf_free(build.overlap_of);
    return status;
}

void wgf_extensions_clear(wgf_extensions *extensions)
{
    if (extensions->overlaps > 0) {
        wgf_scaled_weights_clear(&extensions->weights);
        wgf_coefficients_clear(&extensions->coefficients);
    }
    wgf_buckets_clear(&extensions->ending);
    wgf_interner_clear(&extensions->words);
    wgf_free(extensions->steps);
    wgf_ring_release(extensions->ring);
}
