/* A query says what is counted in which texts; every statistic is a function of one. */
#ifndef WGF_LIB_MODEL_QUERY_H
#define WGF_LIB_MODEL_QUERY_H

#include "lib/model/source/source.h"
#include "lib/pattern/patterns.h"

typedef struct wgf_query wgf_query;

/* A way of counting: WGF_COUNT_DEFAULT, or any of the flags after it, joined by `|`. */
typedef unsigned wgf_counting;

enum {
    WGF_COUNT_DEFAULT = 0,         /* each word counts at each position, overlaps included */
    WGF_COUNT_TOTAL = 1,           /* one count, the sum over all patterns */
    WGF_COUNT_POSITIONS = 2,       /* a pattern counts once where any of its words ends */
    WGF_COUNT_NON_OVERLAPPING = 4, /* each pattern starts afresh after an occurrence */
    WGF_COUNT_CIRCULAR = 8,        /* the text is circular, with numbered positions */
    WGF_COUNT_AVOID = 16,          /* only texts in which every count is 0 */
    WGF_COUNT_CLUMPS = 32,         /* a pattern's groups of occurrences that share positions */
    WGF_COUNT_COVERAGE = 64,       /* the positions that lie in an occurrence of a pattern */
    /* Classes of circular texts, for series, distributions and families alone. */
    WGF_COUNT_NECKLACES = 128, /* up to rotation */
    WGF_COUNT_BRACELETS = 256, /* up to rotation and reflection */
    WGF_COUNT_LYNDON = 512     /* aperiodic, up to rotation */
};

/* A query about the patterns that are in the list now. It borrows `patterns` and `source`, which
 * must have the same alphabet. Non-overlapping counts in a circular text are WGF_BAD_INPUT, as are
 * two flags that each say what is counted, or which classes of texts. */
WGF_API wgf_status wgf_query_new(wgf_query **query, const wgf_patterns *patterns,
                                 const wgf_source *source, wgf_counting counting, wgf_context *ctx);

/* Frees the query. */
WGF_API void wgf_query_free(wgf_query *query);

/* Keeps only the texts that meet a list of conditions such as "x1=2,x2>=1", "x1>x2+3" or
 * "x%2=0 or x>5", on variables or patterns' names, beside those that it already has. "and" binds
 * first, then "or", then the comma, which also means "and". On failure the query
 * is unchanged. */
WGF_API wgf_status wgf_query_where(wgf_query *query, const char *conditions, wgf_context *ctx);

/* Keeps only the texts in which none of the patterns that are in a list now occurs. They get no
 * count, and the way of counting does not apply to them. The query borrows the list, which must
 * have its alphabet. On failure the query is unchanged, here and in the next two. */
WGF_API wgf_status wgf_query_forbid(wgf_query *query, const wgf_patterns *patterns,
                                    wgf_context *ctx);

/* Keeps only the texts that match an expression as a whole, such as "(a|ba)*". It is written like a
 * pattern, but may match the empty text. A circular text is read from its first position, so
 * classes of circular texts are WGF_BAD_INPUT. */
WGF_API wgf_status wgf_query_match(wgf_query *query, const char *expression, wgf_context *ctx);

/* Lets each text t follow a word u, in place of any earlier one. Patterns are sought in ut, and the
 * occurrences that end in t are counted or forbidden; lengths and wgf_query_match are of t alone.
 * The weight of t is that of ut divided by that of u. Circular texts are WGF_BAD_INPUT, as is a
 * word that leaves the source in no state. */
WGF_API wgf_status wgf_query_after(wgf_query *query, const char *word, wgf_context *ctx);

/* The number of counts: 1 for a total, else the number of patterns. */
WGF_API slong wgf_query_counts(const wgf_query *query);

/* The variable of a count: "x" if it is the only one, else "x1", "x2" and so on. */
WGF_API const char *wgf_query_variable(const wgf_query *query, slong count);

/* The name of a count: its pattern's, or "total" for a sum of several. */
WGF_API const char *wgf_query_name(const wgf_query *query, slong count);

/* Whether a count appears in results, which it does unless a condition names it. Results list
 * the free counts in order. */
WGF_API bool wgf_query_is_free(const wgf_query *query, slong count);

#endif
