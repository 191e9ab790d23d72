#include "automata/match/positions.h"

#include "lib/pattern/nfa.h"

enum {
    BYTES_A_PAIR = 64 /* of positions that follow each other, over all stages and both strands */
};

static const char what[] = "the search for the pattern";
static const char remedy[] = "use shorter repeats, or fewer optional parts in a row";

/* Relations on the positions of one strand, each a list of pairs. In `follows`, WGF_NONE stands
 * for what is before a word and after it, and an anchor for that end of the record. */
typedef struct {
    const wgf_regex *regex;
    wgf_ids targets; /* the state of the NFA that each position leads to */
    wgf_id *leaving; /* state s is left by positions leaving[s] to leaving[s + 1] - 1 */
    wgf_ids matches; /* a position, and a letter of its class */
    wgf_ids follows; /* a position, and one that can come next */
} position_lists;

static void push_pair(wgf_ids *pairs, slong one, slong other)
{
    wgf_ids_push(pairs, (wgf_id)one);
    wgf_ids_push(pairs, (wgf_id)other);
}

/* The arcs with letters from one state to another are one position. */
static wgf_status list_positions(position_lists *lists, wgf_context *ctx)
{
    const wgf_graph *nfa = &lists->regex->nfa;
    wgf_id *latest = WGF_NEW(wgf_id, nfa->states); /* the last position into each state, plus 1 */
    wgf_status status = WGF_OK;
    for (slong state = 0; status == WGF_OK && state < nfa->states; state++) {
        for (slong i = nfa->first[state]; i < nfa->first[state + 1]; i++) {
            wgf_arc arc = nfa->arcs[i];
            if (arc.label < 0) {
                continue;
            }
            if (latest[arc.target] <= lists->leaving[state]) {
                wgf_ids_push(&lists->targets, arc.target);
                latest[arc.target] = (wgf_id)lists->targets.length;
            }
            push_pair(&lists->matches, latest[arc.target] - 1, arc.label);
        }
        lists->leaving[state + 1] = (wgf_id)lists->targets.length;
        status = wgf_poll_at(ctx, state);
    }
    wgf_free(latest);
    return status;
}

/* Lists what follows a position, through empty moves. Anchors are passed only if `anchored`, and
 * then what follows gets that anchor in place of WGF_NONE. `seen` has the last call that met each
 * state. */
static void follow_position(position_lists *lists, slong position, bool anchored, slong *seen,
                            wgf_ids *pending)
{
    const wgf_graph *nfa = &lists->regex->nfa;
    slong mark = 2 * (position + 2) + anchored;
    wgf_id anchor = !anchored ? WGF_NONE : position == WGF_NONE ? WGF_AT_START : WGF_AT_END;
    wgf_ids_push(pending, position == WGF_NONE ? 0 : lists->targets.items[position]);
    while (pending->length > 0) {
        wgf_id state = pending->items[--pending->length];
        if (seen[state] == mark) {
            continue;
        }
        seen[state] = mark;
        if (nfa->colours[state] != 0) {
            push_pair(&lists->follows, position, anchor);
        }
        for (slong next = lists->leaving[state];
             anchor != WGF_AT_END && next < lists->leaving[state + 1]; next++) {
            push_pair(&lists->follows, position == WGF_NONE ? anchor : position, next);
        }
        for (slong i = nfa->first[state]; i < nfa->first[state + 1]; i++) {
            if (nfa->arcs[i].label == WGF_NONE || nfa->arcs[i].label == anchor) {
                wgf_ids_push(pending, nfa->arcs[i].target);
            }
        }
    }
}

static wgf_status list_follows(position_lists *lists, wgf_context *ctx)
{
    slong *seen = WGF_NEW(slong, lists->regex->nfa.states);
    wgf_ids pending = {0};
    double classes = (double)lists->targets.length * (double)lists->regex->alphabet->size / 2;
    wgf_status status = WGF_OK;
    for (slong position = WGF_NONE; status == WGF_OK && position < lists->targets.length;
         position++) {
        follow_position(lists, position, false, seen, &pending);
        if (wgf_regex_is_anchored(lists->regex)) {
            follow_position(lists, position, true, seen, &pending);
        }
        double bytes = classes + BYTES_A_PAIR * (double)lists->follows.length / 2;
        status = wgf_check(ctx, WGF_LIMIT_MEMORY, bytes, what, remedy);
    }
    wgf_ids_clear(&pending);
    wgf_free(seen);
    return status;
}

static void set_bit(uint64_t *set, slong position)
{
    set[position / 64] |= UINT64_C(1) << position % 64;
}

/* Adds a strand, whose positions get the numbers from `offset` on, in their own order or mirrored.
 * What is no shift is added to `jumps`, as triples for wgf_graph_of_triples. */
static void add_strand(wgf_position_automaton *automaton, wgf_ids *jumps,
                       const position_lists *lists, int strand, bool mirrored)
{
    slong count = lists->targets.length;
    slong origin = strand * count + (mirrored ? count - 1 : 0);
    slong sign = mirrored ? -1 : 1;
    for (slong i = 0; i < lists->matches.length; i += 2) {
        wgf_letter letter = lists->matches.items[i + 1];
        letter = strand == 0 ? letter : wgf_alphabet_complement(lists->regex->alphabet, letter);
        set_bit(automaton->classes + (letter + 1) * automaton->words,
                origin + sign * lists->matches.items[i]);
    }
    for (slong i = 0; i < lists->follows.length; i += 2) {
        wgf_id before = lists->follows.items[i + mirrored];
        wgf_id after = lists->follows.items[i + !mirrored];
        wgf_id source = (wgf_id)(origin + sign * before);
        wgf_id target = (wgf_id)(origin + sign * after);
        if (before < 0) {
            set_bit(automaton->first_at_start, target);
            set_bit(before == WGF_NONE ? automaton->first : automaton->first_at_start, target);
        } else if (after < 0) {
            set_bit(automaton->last_at_end, source);
            set_bit(after == WGF_NONE ? automaton->last : automaton->last_at_end, source);
        } else if (target == source + 1) {
            set_bit(automaton->shifted, target);
        } else {
            wgf_ids_append(jumps, (const wgf_id[]){source, 0, target}, 3);
        }
    }
}

/* Adds a position to the run of parts that starts at `first`. */
static void add_to_run(wgf_position_automaton *automaton, slong first, slong position)
{
    slong count = automaton->part_count;
    if (count == first || automaton->parts[count - 1].word != position / 64) {
        WGF_RESERVE(wgf_position_bits, automaton->parts, automaton->part_capacity, count + 1);
        automaton->parts[automaton->part_count++].word = position / 64;
    }
    automaton->parts[automaton->part_count - 1].bits |= UINT64_C(1) << position % 64;
}

/* The sources that have the same targets share a jump. `sources` gets triples that list them. */
static wgf_status group_jumps(wgf_interner *targets, wgf_ids *sources, const wgf_graph *jumps,
                              wgf_context *ctx)
{
    wgf_ids key = {0};
    wgf_status status = WGF_OK;
    for (wgf_id source = 0; status == WGF_OK && source < jumps->states; source++) {
        key.length = 0;
        for (slong i = jumps->first[source]; i < jumps->first[source + 1]; i++) {
            wgf_ids_push(&key, jumps->arcs[i].target);
        }
        if (key.length > 0) {
            wgf_ids_make_set(&key);
            wgf_id jump = wgf_intern(targets, key.items, key.length);
            wgf_ids_append(sources, (const wgf_id[]){jump, 0, source}, 3);
        }
        status = wgf_poll_at(ctx, source);
    }
    wgf_ids_clear(&key);
    return status;
}

static void add_jump(wgf_position_automaton *automaton, const wgf_graph *sources,
                     const wgf_interner *targets)
{
    slong number = automaton->jump_count++;
    wgf_jump *jump = &automaton->jumps[number];
    jump->first_source = automaton->part_count;
    for (slong i = sources->first[number]; i < sources->first[number + 1]; i++) {
        add_to_run(automaton, jump->first_source, sources->arcs[i].target);
    }
    jump->first_target = automaton->part_count;
    for (slong i = 0; i < wgf_interner_length(targets, number); i++) {
        add_to_run(automaton, jump->first_target, wgf_interner_key(targets, number)[i]);
    }
    jump->end = automaton->part_count;
}

static wgf_status set_jumps(wgf_position_automaton *automaton, wgf_ids *triples, wgf_context *ctx)
{
    wgf_graph jumps = {0};
    wgf_graph sources = {0};
    wgf_interner targets = {0};
    wgf_status status = wgf_graph_of_triples(&jumps, 64 * automaton->words, triples, ctx);
    triples->length = 0;
    status = status == WGF_OK ? group_jumps(&targets, triples, &jumps, ctx) : status;
    if (status == WGF_OK) {
        status = wgf_graph_of_triples(&sources, 64 * automaton->words, triples, ctx);
    }
    automaton->jumps = WGF_NEW(wgf_jump, targets.count);
    for (slong i = 0; status == WGF_OK && i < targets.count; i++) {
        add_jump(automaton, &sources, &targets);
        status = wgf_poll_at(ctx, i);
    }
    wgf_graph_clear(&jumps);
    wgf_graph_clear(&sources);
    wgf_interner_clear(&targets);
    return status;
}

/* The other strand's words are the given one's, mirrored and complemented. */
static wgf_status build(wgf_position_automaton *automaton, const position_lists *lists,
                        bool backward, wgf_context *ctx)
{
    int strands = lists->regex->both_strands ? 2 : 1;
    slong words = (strands * lists->targets.length + 63) / 64;
    slong rows = lists->regex->alphabet->size + 1;
    automaton->positions = strands * lists->targets.length;
    automaton->words = words;
    automaton->classes = WGF_NEW(uint64_t, (rows + 6) * words);
    automaton->first = automaton->classes + rows * words;
    automaton->last = automaton->first + words;
    automaton->first_at_start = automaton->last + words;
    automaton->last_at_end = automaton->first_at_start + words;
    automaton->given = automaton->last_at_end + words;
    automaton->shifted = automaton->given + words;
    for (slong position = 0; position < lists->targets.length; position++) {
        set_bit(automaton->given, position);
    }
    wgf_ids jumps = {0};
    for (int strand = 0; strand < strands; strand++) {
        add_strand(automaton, &jumps, lists, strand, backward != (strand == 1));
    }
    wgf_status status = set_jumps(automaton, &jumps, ctx);
    wgf_ids_clear(&jumps);
    return status;
}

wgf_status wgf_position_automata(wgf_position_automaton *forward, wgf_position_automaton *backward,
                                 const wgf_regex *regex, wgf_context *ctx)
{
    position_lists lists = {.regex = regex, .leaving = WGF_NEW(wgf_id, regex->nfa.states + 1)};
    wgf_status status = list_positions(&lists, ctx);
    status = status == WGF_OK ? list_follows(&lists, ctx) : status;
    status = status == WGF_OK ? build(forward, &lists, false, ctx) : status;
    status = status == WGF_OK ? build(backward, &lists, true, ctx) : status;
    wgf_ids_clear(&lists.targets);
    wgf_free(lists.leaving);
    wgf_ids_clear(&lists.matches);
    wgf_ids_clear(&lists.follows);
    return status;
}

void wgf_position_automaton_clear(wgf_position_automaton *automaton)
{
    wgf_free(automaton->classes);
    wgf_free(automaton->jumps);
    wgf_free(automaton->parts);
}
