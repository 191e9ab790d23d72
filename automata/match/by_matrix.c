/* Finding a matrix's sites: a filter bounds each window's loss from below, and the few windows that
 * survive it are scored exactly.
 *
 * With up to 4 letters a code is a pair of neighbours, and a step of the filter covers two
 * positions. Otherwise the letters are taken 16 at a time, and each such range has its own plane of
 * codes and a step for each position. */
#include "automata/match/filter.h"
#include "automata/match/matcher.h"
#include "lib/pattern/matrix_internal.h"

enum {
    PAIRED_LETTERS = 4,
    MOST_PLANES = 4, /* the letters beyond these lose nothing in the filter */
    SATURATED = 255,
    /* The planes of each segment of a text lie together, so that a step's offset is fixed. Each
     * goes on past the segment, as far as its windows can read. */
    SEGMENT = 4096,
    PLANE = SEGMENT + WGF_WIDEST_MATRIX + WGF_WINDOWS_A_ROUND
};

typedef struct {
    const wgf_matrix *matrix;
    wgf_id pattern;
    wgf_filter filter;
    wgf_filter_kernel *kernel;
} matrix_matcher;

static slong planes_of(const wgf_alphabet *alphabet)
{
    return FLINT_MIN((alphabet->size + WGF_CODES - 1) / WGF_CODES, MOST_PLANES);
}

slong wgf_code_room(const wgf_alphabet *alphabet, slong length)
{
    return (length / SEGMENT + 1) * planes_of(alphabet) * PLANE;
}

/* The end of a text is coded as some letter, and exact scoring rejects the windows that hold it. */
static void code_plane(uint8_t *codes, slong plane, bool paired, const wgf_letter *letters,
                       slong length)
{
    for (slong i = 0; paired && i < length; i++) {
        wgf_letter next = i + 1 < length ? letters[i + 1] : 0;
        codes[i] = (uint8_t)((letters[i] & 3) * PAIRED_LETTERS + (next & 3));
    }
    for (slong i = 0; !paired && i < length; i++) {
        wgf_letter letter = FLINT_MAX(letters[i], 0);
        codes[i] = letter / WGF_CODES == plane ? letter % WGF_CODES : WGF_NO_CODE;
    }
}

void wgf_code_letters(uint8_t *codes, const wgf_alphabet *alphabet, const wgf_letter *letters,
                      slong length)
{
    for (slong first = 0; first < length; first += SEGMENT) {
        for (slong plane = 0; plane < planes_of(alphabet); plane++, codes += PLANE) {
            code_plane(codes, plane, alphabet->size <= PAIRED_LETTERS, letters + first,
                       FLINT_MIN(length - first, SEGMENT + WGF_WIDEST_MATRIX));
        }
    }
}

static wgf_id strands_of_window(const wgf_matrix *matrix, const wgf_letter *window)
{
    const slong *reverse = matrix->reverse != NULL ? matrix->reverse : matrix->scores;
    slong size = matrix->alphabet->size;
    slong given = 0;
    slong other = 0;
    for (slong i = 0; i < matrix->width; i++) {
        if (window[i] == WGF_NONE) {
            return 0;
        }
        given += matrix->scores[i * size + window[i]];
        other += reverse[i * size + window[i]];
    }
    return (given >= matrix->threshold ? WGF_GIVEN_STRAND : 0) |
           (other >= matrix->threshold && matrix->reverse != NULL ? WGF_OTHER_STRAND : 0);
}

static wgf_status search_matrix(const void *data, wgf_stretch *stretch, wgf_context *ctx)
{
    const matrix_matcher *self = data;
    const wgf_matrix *matrix = self->matrix;
    slong end = wgf_stretch_end(stretch, matrix->width) - matrix->width + 1;
    wgf_id survivors[SEGMENT + WGF_WINDOWS_A_ROUND];
    wgf_status status = WGF_OK;
    for (slong first = wgf_stretch_first(stretch, matrix->width);
         status == WGF_OK && first < end && !wgf_stretch_is_full(stretch);) {
        slong segment = (first - stretch->first_coded) / SEGMENT;
        slong offset = (first - stretch->first_coded) % SEGMENT;
        slong windows = FLINT_MIN(end - first, SEGMENT - offset);
        const uint8_t *codes = stretch->codes + segment * planes_of(matrix->alphabet) * PLANE;
        slong count = self->kernel(survivors, &self->filter, codes + offset, windows);
        for (slong i = 0; i < count && survivors[i] < windows; i++) {
            slong start = first + survivors[i];
            wgf_id strands = strands_of_window(matrix, stretch->letters + start);
            if (strands != 0) {
                wgf_stretch_add(stretch, start + matrix->width - 1, matrix->width, self->pattern,
                                strands);
            }
        }
        first += windows;
        status = wgf_poll(ctx);
    }
    return status;
}

static void release_matrix(void *data)
{
    matrix_matcher *self = data;
    wgf_free(self->filter.steps);
    wgf_free(self);
}

/* A position past the matrix loses nothing, and a letter past the alphabet is never in a site. */
static slong loss_at(const wgf_losses *losses, slong position, slong letter)
{
    if (position >= losses->width) {
        return 0;
    }
    return letter < losses->letters ? losses->losses[position * losses->letters + letter]
                                    : losses->budget + 1;
}

/* Losses are divided and rounded down, so that no site is lost. */
static void set_strand(wgf_filter *filter, int strand, const wgf_matrix *matrix)
{
    const slong *scores = strand == 1 && matrix->reverse != NULL ? matrix->reverse : matrix->scores;
    wgf_losses losses = wgf_losses_of(matrix, scores, matrix->threshold);
    bool paired = losses.letters <= PAIRED_LETTERS;
    slong divisor = losses.budget / SATURATED + 1;
    filter->budget = (uint8_t)(losses.budget / divisor);
    for (slong i = 0; i < filter->count; i++) {
        slong position = paired ? 2 * i : i % losses.width;
        slong plane = paired ? 0 : i / losses.width;
        filter->steps[i].offset = plane * PLANE + position;
        for (slong code = 0; code < WGF_CODES; code++) {
            slong loss = paired ? loss_at(&losses, position, code / PAIRED_LETTERS) +
                                      loss_at(&losses, position + 1, code % PAIRED_LETTERS)
                                : loss_at(&losses, position, plane * WGF_CODES + code);
            filter->steps[i].losses[strand][code] = (uint8_t)FLINT_MIN(loss / divisor, SATURATED);
        }
    }
    wgf_free(losses.losses);
}

wgf_matcher wgf_matcher_of_matrix(const wgf_matrix *matrix, wgf_id pattern,
                                  wgf_instructions instructions)
{
    slong steps = matrix->alphabet->size <= PAIRED_LETTERS
                      ? (matrix->width + 1) / 2
                      : matrix->width * planes_of(matrix->alphabet);
    matrix_matcher *self = WGF_NEW(matrix_matcher, 1);
    *self = (matrix_matcher){matrix,
                             pattern,
                             {WGF_NEW(wgf_filter_step, steps), .count = steps},
                             wgf_filter_kernel_for(instructions)};
    set_strand(&self->filter, 0, matrix);
    set_strand(&self->filter, 1, matrix);
    return (wgf_matcher){self, search_matrix, release_matrix};
}
