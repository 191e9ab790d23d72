/* Finding occurrences by an automaton: that of a search, or that of the words alone. */
#include "automata/automaton_internal.h"
#include "automata/counter_internal.h"

typedef struct {
    wgf_automaton *automaton;
    slong state;
} automaton_run;

static void feed_automaton(void *self, wgf_tally *tally, const wgf_letter *letters, slong length,
                           slong before)
{
    automaton_run *run = self;
    const wgf_marks *table = &run->automaton->marks;
    const wgf_id *next = run->automaton->next;
    const wgf_id *outputs = run->automaton->outputs;
    slong size = run->automaton->alphabet->size;
    slong state = before > 0 ? run->state : 0;
    for (slong i = 0; i < length; i++) {
        state = next[state * size + letters[i]];
        wgf_id marks = outputs[state];
        for (slong j = marks == WGF_UNMARKED ? 0 : wgf_marks_length(table, marks); j > 0; j--) {
            wgf_mark mark = wgf_marks_at(table, marks, j - 1);
            wgf_tally_add(tally, mark.count, mark.times, i);
        }
    }
    run->state = state;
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
    return (wgf_matcher){run, feed_automaton, release_automaton};
}

typedef struct {
    const wgf_dawg *words;
    wgf_id pattern;
    unsigned counting;
    wgf_ids open; /* the state of each earlier position from which a word may yet be read */
} dawg_run;

/* Returns the number of words that end with the letter. */
static slong step_dawg(dawg_run *run, wgf_letter letter)
{
    wgf_ids *open = &run->open;
    wgf_ids_push(open, 0);
    slong kept = 0;
    slong ended = 0;
    for (slong i = 0; i < open->length; i++) {
        wgf_id state = wgf_dawg_next(run->words, open->items[i], letter);
        if (state != WGF_NONE) {
            open->items[kept++] = state;
            ended += run->words->labels[state] != 0;
        }
    }
    open->length = ended > 0 && (run->counting & WGF_COUNT_NON_OVERLAPPING) ? 0 : kept;
    return ended;
}

static void feed_dawg(void *self, wgf_tally *tally, const wgf_letter *letters, slong length,
                      slong before)
{
    dawg_run *run = self;
    bool once = run->counting & (WGF_COUNT_POSITIONS | WGF_COUNT_NON_OVERLAPPING);
    if (before == 0) {
        run->open.length = 0;
    }
    for (slong i = 0; i < length; i++) {
        slong ended = step_dawg(run, letters[i]);
        if (ended > 0) {
            wgf_tally_add(tally, run->pattern, once ? 1 : ended, i);
        }
    }
}

static void release_dawg(void *self)
{
    dawg_run *run = self;
    wgf_ids_clear(&run->open);
    wgf_free(run);
}

wgf_matcher wgf_matcher_of_dawg(const wgf_dawg *words, wgf_id pattern, unsigned counting)
{
    dawg_run *run = WGF_NEW(dawg_run, 1);
    *run = (dawg_run){.words = words, .pattern = pattern, .counting = counting};
    return (wgf_matcher){run, feed_dawg, release_dawg};
}
