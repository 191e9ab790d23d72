/* What the library's own code may know of a query. */
#ifndef WGF_LIB_MODEL_QUERY_INTERNAL_H
#define WGF_LIB_MODEL_QUERY_INTERNAL_H

#include "lib/model/condition/condition.h"
#include "lib/model/query.h"
#include "lib/model/source/source_internal.h"
#include "lib/pattern/patterns_internal.h"

enum {
    WGF_UP_TO_SYMMETRY = WGF_COUNT_NECKLACES | WGF_COUNT_BRACELETS | WGF_COUNT_LYNDON
};

/* The ends of a text that are not those of its record, so that no anchor holds there. */
typedef unsigned wgf_text_cuts;
enum {
    WGF_CUT_AT_START = 1,
    WGF_CUT_AT_END = 2,
    WGF_KINDS_OF_CUTS = 4
};

typedef enum {
    WGF_FREE,        /* appears in results */
    WGF_CONDITIONED, /* is summed over the values that `conditions` allow */
    WGF_FORBIDDEN    /* must be 0, so texts are dropped as soon as it occurs */
} wgf_count_kind;

typedef struct {
    char variable[24];
    wgf_count_kind kind;
} wgf_count;

/* The texts that match an expression as a whole. */
typedef struct {
    char *expression;
    wgf_dfa *dfa;
} wgf_language;

/* A shallow copy with another `source` or `counting` is a valid query, as long as WGF_COUNT_TOTAL
 * stays as it is. Such a copy is not to be freed. */
struct wgf_query {
    const wgf_patterns *patterns;
    const wgf_source *source;
    wgf_counting counting; /* has WGF_COUNT_CIRCULAR with any flag of WGF_UP_TO_SYMMETRY */
    slong repeats;  /* unless 0, clumps are those of a circular text written this many times */
    bool may_guess; /* whoever asks can use an automaton with guesses; wgf_query_copy drops this */
    wgf_text_cuts cuts; /* of a text that is a piece of a record, and follows no word */
    slong count_number;
    wgf_count *counts; /* and then one more, which is WGF_FORBIDDEN, for the forbidden patterns */
    slong condition_count; /* those that do more than forbid */
    wgf_condition *conditions;
    /* The forbidden patterns are further items of `patterns`, from index patterns->count on. Its
     * numbers of patterns with stars and anchors include them. */
    slong forbidden_count;
    slong language_count;
    wgf_language *languages;
    wgf_ids after;                  /* the letters of the word before the text */
    const wgf_source *given_source; /* the caller's, to which a later word is applied */
    wgf_source *moved_source;       /* that source after the word, and then `source`; or NULL */
    wgf_patterns snapshot; /* what `patterns` points to, since the caller's list may grow */
};

/* The properties of a query on which methods depend. A method asks for the property that its proof
 * needs, and not for flags of wgf_counting, so that a new way of counting is described once. */
typedef struct {
    bool independent; /* the weight of a letter does not depend on the letters before it */
    bool circular;
    bool finite;         /* no pattern has a star or an anchor: each is a finite set of words */
    bool anchored;       /* some pattern has an anchor */
    bool up_to_symmetry; /* the rotations of a circular text are one */
    bool reflects;       /* and so are its reflections */
    bool aperiodic;      /* or a text that is a power of a shorter one is dropped */
    bool covers;         /* a count depends on the positions that occurrences cover */
    bool clumps;         /* and is the number of groups in which they do */
    bool once;     /* a pattern counts at most once at a position, however many words end there */
    bool restarts; /* after an occurrence that counts, a pattern's search starts afresh */
    /* The counts, or whether a text is kept, depend on where it ends, so the automaton may have
     * final outputs. */
    bool final_outputs;
    bool filtered; /* forbidden patterns or languages drop texts, whatever their counts */
    bool after;    /* the text follows a word */
    /* What a position adds to the counts depends only on a bounded number of letters up to it. */
    bool local;
    /* Local, and each count is the sum of the numbers of occurrences of its words. */
    bool additive;
    const char *option; /* the WGF_OPTION of the way of counting, or NULL for the default */
    const char *noun;   /* what is counted, such as "occurrences" */
} wgf_query_traits;

/* The properties of a query, in constant time. For conditions see wgf_query_is_restricted. */
wgf_query_traits wgf_traits_of(const wgf_query *query);

/* Refuses a query that is `up_to_symmetry`, for a question that needs a rational function. */
wgf_status wgf_query_refuse_classes(const wgf_query *query, wgf_context *ctx);

/* A copy without conditions on counts, for wgf_query_free. It keeps the patterns, the languages and
 * the word, so `source` is one that follows that word, as the query's own does. */
wgf_query *wgf_query_recounted(const wgf_query *query, const wgf_source *source,
                               wgf_counting counting);

/* A copy that later changes to `query` do not reach, for wgf_query_free. */
wgf_query *wgf_query_copy(const wgf_query *query);

/* A copy whose results are summed over all values of the free counts: their variables are set to 1.
 * It is for wgf_query_free. */
wgf_query *wgf_query_summed(const wgf_query *query);

/* Refuses patterns that have no meaning under a way of counting. */
wgf_status wgf_check_anchors(const wgf_patterns *patterns, wgf_counting counting, wgf_context *ctx);

/* Refuses a pattern that has no clumps, for its star. */
wgf_status wgf_check_clumps(const wgf_patterns *patterns, slong index, wgf_context *ctx);

/* The number of patterns, with the forbidden ones. */
static inline slong wgf_query_patterns(const wgf_query *query)
{
    return query->patterns->count + query->forbidden_count;
}

/* The count to which a pattern adds; `count_number` for a forbidden one. */
slong wgf_query_count_of(const wgf_query *query, slong pattern);

/* Appends the free counts. */
void wgf_query_free_counts(wgf_ids *counts, const wgf_query *query);

/* Whether any count is conditioned or forbidden. */
bool wgf_query_has_conditions(const wgf_query *query);

/* Whether texts may be dropped: the query has conditions, or is `filtered`. */
bool wgf_query_is_restricted(const wgf_query *query);

/* Whether these values, one for each count, meet the conditions. */
bool wgf_query_allows(const wgf_query *query, const slong *counts);

/* Adds a count's variable to a ring, with its meaning, and returns its index. */
slong wgf_query_add_mark(wgf_ring *ring, const wgf_query *query, slong count);

#endif
