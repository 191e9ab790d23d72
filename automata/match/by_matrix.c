/* Finding a matrix's sites by scoring every window. A window is cut into pieces of a few letters,
 * and a table gives each piece's score on both strands at once. */
#include <string.h>

#include "automata/match/matcher.h"

enum {
    MOST_CODES = 256, /* of a piece, unless one letter has more: all tables stay in the cache */
    BLOCK = 1024
};

typedef struct {
    slong forward;
    slong reverse;
} score_pair;

/* A piece's code is its letters as a number. Pieces are counted from the end of the window. */
typedef struct {
    wgf_id pattern;
    slong width;
    slong threshold;
    slong span; /* the letters of a piece */
    slong codes;
    slong pieces;
    score_pair *scores; /* at piece * codes + code */
    wgf_id *shifted;    /* each code without its first letter, and with 0 for a last */
    wgf_id *recent;     /* the codes that end at `width` earlier letters, and at those of a block */
} matrix_run;

static bool is_site(const matrix_run *run, const wgf_id *last_code)
{
    score_pair sum = {0, 0};
    for (slong piece = 0; piece < run->pieces; piece++) {
        score_pair part = run->scores[piece * run->codes + last_code[-piece * run->span]];
        sum.forward += part.forward;
        sum.reverse += part.reverse;
    }
    return sum.forward >= run->threshold || sum.reverse >= run->threshold;
}

static void feed_matrix(void *self, wgf_tally *tally, const wgf_letter *letters, slong length,
                        slong before)
{
    const matrix_run run = *(matrix_run *)self;
    wgf_id *block = run.recent + run.width;
    for (slong start = 0; start < length; start += BLOCK) {
        slong count = FLINT_MIN(BLOCK, length - start);
        wgf_id code = block[-1];
        for (slong i = 0; i < count; i++) {
            code = run.shifted[code] + letters[start + i];
            block[i] = code;
            if (before + start + i + 1 >= run.width && is_site(&run, block + i)) {
                wgf_tally_add(tally, run.pattern, 1, start + i);
            }
        }
        memmove(run.recent, run.recent + count, (size_t)run.width * sizeof *run.recent);
    }
}

static void release_matrix(void *self)
{
    matrix_run *run = self;
    wgf_free(run->scores);
    wgf_free(run->shifted);
    wgf_free(run->recent);
    wgf_free(run);
}

/* The piece at the start of the window may reach out of it, and those letters score nothing. */
static score_pair score_piece(const wgf_matrix *matrix, slong end, slong span, slong code)
{
    slong size = matrix->alphabet->size;
    const slong *reverse = matrix->reverse != NULL ? matrix->reverse : matrix->scores;
    score_pair sum = {0, 0};
    for (slong position = end - 1; position >= FLINT_MAX(end - span, 0); position--) {
        sum.forward += matrix->scores[position * size + code % size];
        sum.reverse += reverse[position * size + code % size];
        code /= size;
    }
    return sum;
}

wgf_matcher wgf_matcher_of_matrix(const wgf_matrix *matrix, wgf_id pattern)
{
    slong size = matrix->alphabet->size;
    matrix_run *run = WGF_NEW(matrix_run, 1);
    *run = (matrix_run){pattern, matrix->width, matrix->threshold, .span = 1, .codes = size};
    for (; run->span < run->width && run->codes * size <= MOST_CODES; run->span++) {
        run->codes *= size;
    }
    run->pieces = (run->width + run->span - 1) / run->span;
    run->scores = WGF_NEW(score_pair, run->pieces * run->codes);
    run->shifted = WGF_NEW(wgf_id, run->codes);
    run->recent = WGF_NEW(wgf_id, run->width + BLOCK);
    for (slong code = 0; code < run->codes; code++) {
        run->shifted[code] = (wgf_id)(code * size % run->codes);
        for (slong piece = 0; piece < run->pieces; piece++) {
            run->scores[piece * run->codes + code] =
                score_piece(matrix, run->width - piece * run->span, run->span, code);
        }
    }
    return (wgf_matcher){run, feed_matrix, release_matrix, run->pieces};
}
