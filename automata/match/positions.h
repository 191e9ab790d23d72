/* The position automaton of an expression (Glushkov's), in the form for bit-parallel simulation.
 *
 * A position is a class of letters at one place in the expression, and a state of the simulation is
 * the set of positions that the last letter can have matched. Most positions are followed by the
 * next, which is a shift. The rest are jumps, of which a gap or an alternative makes one or two. */
#ifndef WGF_AUTOMATA_MATCH_POSITIONS_H
#define WGF_AUTOMATA_MATCH_POSITIONS_H

#include "lib/pattern/regex.h"

/* Some positions that lie in one word of a set. */
typedef struct {
    slong word;
    uint64_t bits;
} wgf_position_bits;

/* If any of its sources has matched, any of its targets may match next. Both are runs of `parts`,
 * the sources first. */
typedef struct {
    slong first_source;
    slong first_target;
    slong end;
} wgf_jump;

/* Every set has `words` words. `{0}` has nothing to free. */
typedef struct {
    slong positions;
    slong words;
    uint64_t *classes; /* the set that each letter matches, after the empty one of WGF_NONE */
    uint64_t *first;   /* those that can start a word */
    uint64_t *last;    /* those that can end one */
    uint64_t *first_at_start; /* the same two at the ends of a record, where anchors hold */
    uint64_t *last_at_end;
    uint64_t *given;   /* those of the given strand */
    uint64_t *shifted; /* those that can follow the one before them */
    wgf_jump *jumps;
    slong jump_count;
    wgf_position_bits *parts;
    slong part_count;
    slong part_capacity;
} wgf_position_automaton;

/* Sets the automaton of the expression's words on the strands that it asks for, but without its
 * mismatches, and that of the same words read backwards. Both start as `{0}`, and are to be cleared
 * whatever the status. */
wgf_status wgf_position_automata(wgf_position_automaton *forward, wgf_position_automaton *backward,
                                 const wgf_regex *regex, wgf_context *ctx);

/* Frees the automaton. */
void wgf_position_automaton_clear(wgf_position_automaton *automaton);

#endif
