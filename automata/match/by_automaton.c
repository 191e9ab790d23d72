/* Finding occurrences by an Aho-Corasick automaton, or without one by a pattern's own DFA. */
#include "automata/match/matcher.h"

/* Each step depends on the one before, so its latency sets the speed. To make it a single load, an
 * entry of `next` is rewritten as target * letters, and complemented if the target has outputs. */
typedef struct {
    wgf_automaton *automaton;
    slong row;
} automaton_run;

static void add_outputs(wgf_tally *tally, const wgf_automaton *automaton, slong row, slong offset)
{
    wgf_id marks = automaton->outputs[(wgf_id)row / (wgf_id)automaton->alphabet->size];
    for (slong i = wgf_marks_length(&automaton->marks, marks) - 1; i >= 0; i--) {
        wgf_mark mark = wgf_marks_at(&automaton->marks, marks, i);
        wgf_tally_add(tally, mark.count, mark.times, offset);
    }
}

static void feed_automaton(void *self, wgf_tally *tally, const wgf_letter *letters, slong length,
                           slong before)
{
    automaton_run *run = self;
    const wgf_id *next = run->automaton->next;
    slong row = before > 0 ? run->row : 0;
    for (slong i = 0; i < length; i++) {
        row = next[row + letters[i]];
        if (row < 0) {
            row = ~row;
            add_outputs(tally, run->automaton, row, i);
        }
    }
    run->row = row;
}

static void release_automaton(void *self)
{
    automaton_run *run = self;
    wgf_automaton_free(run->automaton);
    wgf_free(run);
}

wgf_matcher wgf_matcher_of_automaton(wgf_automaton *automaton)
{
    automaton_run *run = WGF_NEW(automaton_run, 1);
    run->automaton = automaton;
    slong size = automaton->alphabet->size;
    for (slong cell = 0; cell < automaton->states * size; cell++) {
        wgf_id target = automaton->next[cell];
        wgf_id row = (wgf_id)(target * size);
        automaton->next[cell] = automaton->outputs[target] == WGF_UNMARKED ? row : ~row;
    }
    return (wgf_matcher){run, feed_automaton, release_automaton, 1};
}

typedef struct {
    const wgf_dfa *words;
    wgf_id pattern;
    wgf_query_traits traits;
    wgf_ids open; /* the state of each earlier position from which a word may yet be read */
} dfa_run;

/* Returns the number of words that end with the letter. */
static slong step_dfa(dfa_run *run, wgf_letter letter)
{
    wgf_ids *open = &run->open;
    wgf_ids_push(open, 0);
    slong kept = 0;
    slong ended = 0;
    for (slong i = 0; i < open->length; i++) {
        wgf_id state = wgf_dfa_next(run->words, open->items[i], letter);
        if (state != WGF_NONE) {
            open->items[kept++] = state;
            ended += run->words->graph.colours[state] != 0;
        }
    }
    open->length = ended > 0 && run->traits.restarts ? 0 : kept;
    return ended;
}

static void feed_dfa(void *self, wgf_tally *tally, const wgf_letter *letters, slong length,
                     slong before)
{
    dfa_run *run = self;
    if (before == 0) {
        run->open.length = 0;
    }
    for (slong i = 0; i < length; i++) {
        slong ended = step_dfa(run, letters[i]);
        if (ended > 0) {
            wgf_tally_add(tally, run->pattern, run->traits.once ? 1 : ended, i);
        }
    }
}

static void release_dfa(void *self)
{
    dfa_run *run = self;
    wgf_ids_clear(&run->open);
    wgf_free(run);
}

wgf_matcher wgf_matcher_of_dfa(const wgf_dfa *words, wgf_id pattern, wgf_query_traits traits)
{
    dfa_run *run = WGF_NEW(dfa_run, 1);
    *run = (dfa_run){.words = words, .pattern = pattern, .traits = traits};
    return (wgf_matcher){run, feed_dfa, release_dfa, words->longest};
}
