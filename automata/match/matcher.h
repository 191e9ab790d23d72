/* Matchers: each finds the occurrences of some patterns in a stretch of letters, by one method.
 * A search does not change them, so threads share them. */
#ifndef WGF_AUTOMATA_MATCH_MATCHER_H
#define WGF_AUTOMATA_MATCH_MATCHER_H

#include "lib/base/instructions.h"
#include "lib/pattern/patterns_internal.h"

enum {
    WGF_GIVEN_STRAND = 1,
    WGF_OTHER_STRAND = 2
};

/* Which hits are wanted, in which order. But for the first, the order is that of their ends, and
 * hits with one end come in no fixed order. */
typedef enum {
    WGF_HITS_BY_START, /* all, and with one start by pattern and then by length */
    WGF_HITS_BY_END,   /* all */
    WGF_HITS_SHORTEST, /* of a pattern's hits with one end, only the shortest is sure to come */
    WGF_HITS_ENDS      /* of those at least one comes, and its length may be too small */
} wgf_hit_order;

/* A word of a pattern at one place. It is one hit even if both strands, or many paths through the
 * pattern, give that word. */
typedef struct {
    wgf_id start;
    wgf_id length;
    wgf_id pattern;
    wgf_id strands; /* on which the pattern matches, joined by `|`; only in the order of starts */
    /* In the order of ends, a hit may stand for several words of its text: bit i is for the one
     * that lies i letters further on. Bit 0 is set, and gives the hit its place in the order. If
     * not all hits are wanted, such a hit has the only words of its pattern that end among them. */
    uint64_t copies;
} wgf_hit;

/* One stretch to search. A hit belongs to it if its anchor, which is its first or its last letter,
 * lies from `from` to `to` - 1. The letters around it are context. */
typedef struct {
    const wgf_letter *letters; /* WGF_NONE stands between texts */
    slong length;
    slong origin; /* the place of letters[0] in the stream */
    slong from;
    slong to;
    wgf_hit_order order;
    bool by_start;        /* whether that is WGF_HITS_BY_START */
    const uint8_t *codes; /* from wgf_code_letters, for the letters from `first_coded` on */
    slong first_coded;
    /* From wgf_map_letters: a row that marks all letters from `first_mapped` on, and then a row for
     * each letter of the alphabet. */
    const uint64_t *bitmaps;
    slong bitmap_words; /* in a row */
    slong first_mapped;
    slong *totals; /* or NULL; if set, a word only adds 1 to the total of its pattern */
    wgf_hit *hits;
    slong count;
    slong capacity;
    slong most_hits; /* with more than this a matcher may stop, and the search is void */
} wgf_stretch;

/* The first letter that a hit of at most `longest` letters can hold. */
static inline slong wgf_stretch_first(const wgf_stretch *stretch, slong longest)
{
    return stretch->by_start ? stretch->from : FLINT_MAX(stretch->from - longest + 1, 0);
}

/* The letter after the last such. */
static inline slong wgf_stretch_end(const wgf_stretch *stretch, slong longest)
{
    return stretch->by_start ? FLINT_MIN(stretch->to + longest - 1, stretch->length) : stretch->to;
}

/* Whether the search has given up. */
static inline bool wgf_stretch_is_full(const wgf_stretch *stretch)
{
    return stretch->count > stretch->most_hits;
}

/* Appends a hit to the list. */
static inline void wgf_stretch_push(wgf_stretch *stretch, wgf_hit hit)
{
    if (stretch->count == stretch->capacity) {
        WGF_RESERVE(wgf_hit, stretch->hits, stretch->capacity, stretch->count + 1);
    }
    stretch->hits[stretch->count++] = hit;
}

/* Adds a hit whose last letter is `last`, if it belongs to the stretch. */
static inline void wgf_stretch_add(wgf_stretch *stretch, slong last, slong length, wgf_id pattern,
                                   wgf_id strands)
{
    slong start = last + 1 - length;
    slong anchor = stretch->by_start ? start : last;
    if (anchor < stretch->from || anchor >= stretch->to) {
        return;
    }
    if (stretch->totals != NULL) {
        stretch->totals[pattern]++;
    } else {
        wgf_stretch_push(stretch, (wgf_hit){(wgf_id)start, (wgf_id)length, pattern, strands, 1});
    }
}

typedef struct {
    void *self;
    /* Adds the hits of the stretch, in any order. It polls if it may take long. */
    wgf_status (*search)(const void *self, wgf_stretch *stretch, wgf_context *ctx);
    void (*release)(void *self);
} wgf_matcher;

/* Scores every window, with instructions that the machine has. It borrows the matrix. */
wgf_matcher wgf_matcher_of_matrix(const wgf_matrix *matrix, wgf_id pattern,
                                  wgf_instructions instructions);

/* The bytes that wgf_code_letters needs for this many letters. */
slong wgf_code_room(const wgf_alphabet *alphabet, slong length);

/* Codes letters as the matchers of matrices read them. */
void wgf_code_letters(uint8_t *codes, const wgf_alphabet *alphabet, const wgf_letter *letters,
                      slong length);

/* The trie of the words of some expressions, on its way to being an Aho-Corasick automaton. */
typedef struct wgf_trie wgf_trie;

/* A bound on the letters of all the words of an expression, widened. */
double wgf_listed_letters(const wgf_regex *regex);

/* An empty trie. */
wgf_trie *wgf_trie_new(const wgf_alphabet *alphabet);

/* Frees the trie; accepts NULL. */
void wgf_trie_free(wgf_trie *trie);

/* Adds every word of an expression. The table must stay below INT32_MAX cells. */
WGF_MUST_CHECK wgf_status wgf_trie_add(wgf_trie *trie, const wgf_regex *regex, wgf_id pattern,
                                       wgf_context *ctx);

/* Its states times the letters of the alphabet. */
slong wgf_trie_cells(const wgf_trie *trie);

/* The memory that it takes. */
double wgf_trie_bytes(const wgf_trie *trie);

/* Runs the Aho-Corasick automaton of the trie, which it takes over whatever the status. */
WGF_MUST_CHECK wgf_status wgf_matcher_of_trie(wgf_matcher *matcher, wgf_trie *trie,
                                              wgf_context *ctx);

#endif
