/* A matrix is scaled, in each lane, so that its largest entry is near 1. Every entry that some path
 * can make other than 0 has a radius of at least `least`, and the parts of its midpoint are 0 or at
 * least as large. So no product underflows, and the other entries can be skipped. */
#include "gf/stats/tails/doubles/squaring.h"

#include <string.h>

enum {
    MOST_STATES = 1024,
    MEMORY_SHARE = 16 /* each thread has matrices of its own */
};

static const double least = 0x1p-400;

/* Covers the roundings that compute a radius or a size, which are a few more than the states. */
static const double lift = 1 + 0x1p-30;

/* 2^exponent times `count` balls: a square matrix by rows, or a column. */
typedef struct {
    wgf_lane_ball *balls;
    slong count;
    slong exponent[WGF_LANES];
} scaled_balls;

typedef struct {
    const wgf_numeric_matrix *matrix;
    bool in_range[WGF_LANES];
    void *block;
    wgf_lane_ball *factors; /* the value of each monomial, and then 1 */
    scaled_balls square;
    scaled_balls *columns; /* for each group of the lengths */
    wgf_lane_ball *spare;  /* room for a product */
} squaring;

static double ball_count(const wgf_numeric_matrix *matrix)
{
    double states = (double)matrix->states;
    return states * (2 * states + (double)matrix->lengths->group_count) +
           (double)matrix->monomials.length + 1;
}

double wgf_squaring_work(const wgf_numeric_matrix *matrix, const wgf_context *ctx)
{
    double bytes = MEMORY_SHARE * ball_count(matrix) * sizeof(wgf_lane_ball);
    double states = (double)matrix->states;
    double columns = states + 4 + (double)matrix->lengths->group_count / 2;
    double bits = (double)FLINT_BIT_COUNT((ulong)matrix->lengths->longest);
    double work = 2 * states * (states + 4) * columns * bits;
    bool fits = matrix->background->fits_doubles && matrix->states <= MOST_STATES &&
                bytes <= (double)wgf_context_limit(ctx, WGF_LIMIT_MEMORY) &&
                200 * work <= (double)wgf_context_limit(ctx, WGF_LIMIT_WORK);
    return fits ? work : INFINITY;
}

static void squaring_init(squaring *run, const wgf_numeric_matrix *matrix)
{
    slong states = matrix->states;
    *run = (squaring){.matrix = matrix};
    run->factors =
        (wgf_lane_ball *)wgf_lane_entries_new(&run->block, 2 * (slong)ball_count(matrix));
    run->square = (scaled_balls){run->factors + matrix->monomials.length + 1, states * states, {0}};
    run->spare = run->square.balls + states * states;
    run->columns = WGF_NEW(scaled_balls, matrix->lengths->group_count);
    for (slong i = 0; i < matrix->lengths->group_count; i++) {
        run->columns[i] = (scaled_balls){run->spare + (states + i) * states, states, {0}};
    }
}

static void squaring_clear(squaring *run)
{
    wgf_free(run->block);
    wgf_free(run->columns);
}

static void set_point(squaring *run, int lane, wgf_dball radius, slong node, slong nodes)
{
    const wgf_numeric_matrix *matrix = run->matrix;
    run->in_range[lane] = true;
    for (slong i = 0; i <= matrix->monomials.length; i++) {
        wgf_dball factor = wgf_dball_real(1);
        if (i < matrix->monomials.length &&
            !wgf_power_in_doubles(&factor, radius, node, nodes, matrix->degrees[i])) {
            run->in_range[lane] = false;
        }
        wgf_lane_ball *ball = run->factors + i;
        ball->middle.re[lane] = factor.re;
        ball->middle.im[lane] = factor.im;
        ball->size[lane] = lift * sqrt(factor.re * factor.re + factor.im * factor.im);
        ball->radius[lane] = factor.radius;
    }
}

/* sum += weight * a monomial, or WGF_NONE for 1, with the error of a state's sum. */
static void add_term(wgf_lane_ball *sum, double weight, wgf_id monomial, const squaring *run)
{
    const wgf_numeric_matrix *matrix = run->matrix;
    const wgf_lane_ball *factor =
        run->factors + (monomial == WGF_NONE ? matrix->monomials.length : monomial);
    for (int lane = 0; lane < WGF_LANES; lane++) {
        sum->middle.re[lane] += weight * factor->middle.re[lane];
        sum->middle.im[lane] += weight * factor->middle.im[lane];
        sum->radius[lane] +=
            weight * (factor->radius[lane] + matrix->rounding * factor->size[lane]);
    }
}

static double flushed(double value)
{
    return fabs(value) < least ? 0 : value;
}

/* Sets `to` to balls that hold those in `from`, scaled and with their sizes. */
static void normalise(scaled_balls *to, const wgf_lane_ball *from)
{
    double scale[WGF_LANES] = {0};
    for (const wgf_lane_ball *ball = from; ball < from + to->count; ball++) {
        for (int lane = 0; lane < WGF_LANES; lane++) {
            double size =
                fabs(ball->middle.re[lane]) + fabs(ball->middle.im[lane]) + ball->radius[lane];
            scale[lane] = size > scale[lane] ? size : scale[lane];
        }
    }
    for (int lane = 0; lane < WGF_LANES; lane++) {
        int shift = 0;
        frexp(scale[lane], &shift);
        scale[lane] = ldexp(1, -shift);
        to->exponent[lane] += shift;
    }
    for (slong i = 0; i < to->count; i++) {
        wgf_lane_ball ball = from[i];
        for (int lane = 0; lane < WGF_LANES && from[i].radius[0] > 0; lane++) {
            double re = ball.middle.re[lane] = flushed(ball.middle.re[lane] * scale[lane]);
            double im = ball.middle.im[lane] = flushed(ball.middle.im[lane] * scale[lane]);
            ball.size[lane] = lift * sqrt(re * re + im * im);
            ball.radius[lane] = lift * (ball.radius[lane] * scale[lane] + 2 * least);
        }
        to->balls[i] = ball;
    }
}

/* Sets the square to T(x), and every column to a(x). */
static void fill(squaring *run)
{
    const wgf_numeric_matrix *matrix = run->matrix;
    slong states = matrix->states;
    memset(run->spare, 0, (size_t)(states * states) * sizeof *run->spare);
    for (slong state = 0; state < states; state++) {
        for (slong term = matrix->first[state]; term < matrix->first[state + 1]; term++) {
            add_term(run->spare + state * states + wgf_term_target(matrix, term),
                     matrix->weights[term], wgf_term_monomial(matrix, term), run);
        }
    }
    memset(run->square.exponent, 0, sizeof run->square.exponent);
    normalise(&run->square, run->spare);
    memset(run->spare, 0, (size_t)states * sizeof *run->spare);
    for (slong state = 0; state < states; state++) {
        if (matrix->automaton->accepting[state]) {
            add_term(run->spare + state, 1, wgf_final_monomial(matrix, state), run);
        }
    }
    for (slong i = 0; i < matrix->lengths->group_count; i++) {
        memset(run->columns[i].exponent, 0, sizeof run->columns[i].exponent);
        normalise(run->columns + i, run->spare);
    }
}

/* Replaces `right`, which may be the square itself, by the square times it. In a sum of d products
 * each meets 3 u for itself and d - 1 roundings of sums. */
static wgf_status multiply(scaled_balls *right, squaring *run, wgf_context *ctx)
{
    slong states = run->matrix->states;
    slong columns = right->count / states;
    wgf_status status = wgf_poll(ctx);
    memset(run->spare, 0, (size_t)right->count * sizeof *run->spare);
    for (slong i = 0; i < states && status == WGF_OK; i++) {
        const wgf_lane_ball *left = run->square.balls + i * states;
        slong products = 0;
        for (slong k = 0; k < states; k++) {
            products += left[k].radius[0] > 0;
        }
        wgf_ball_row row = {run->spare + i * columns, .count = columns,
                            .rounding = (double)(products + 2) * WGF_ROUNDOFF};
        for (slong k = 0; k < states; k++) {
            row.factor = left + k;
            row.terms = right->balls + k * columns;
            if (left[k].radius[0] > 0) {
                wgf_lane_kernels_of(run->matrix)->add_ball_row(&row);
            }
        }
        status = i % 16 == 15 ? wgf_poll(ctx) : WGF_OK;
    }
    for (int lane = 0; lane < WGF_LANES; lane++) {
        right->exponent[lane] += run->square.exponent[lane];
        if (FLINT_ABS(right->exponent[lane]) > WGF_MAX_EXPONENT) {
            run->in_range[lane] = false;
            right->exponent[lane] = 0;
        }
    }
    normalise(right, run->spare);
    return status;
}

/* Sets the column of each length n to T(x)^n a. */
static wgf_status take_powers(squaring *run, wgf_context *ctx)
{
    const wgf_lengths *lengths = run->matrix->lengths;
    wgf_status status = WGF_OK;
    fill(run);
    for (slong bit = 0; status == WGF_OK && lengths->longest >> bit > 0; bit++) {
        status = bit > 0 ? multiply(&run->square, run, ctx) : WGF_OK;
        for (slong i = 0; status == WGF_OK && i < lengths->group_count; i++) {
            if ((lengths->groups[i].length >> bit) & 1) {
                status = multiply(run->columns + i, run, ctx);
            }
        }
    }
    return status;
}

static wgf_dball value_of(const squaring *run, int lane)
{
    const wgf_lengths *lengths = run->matrix->lengths;
    wgf_dball product = run->in_range[lane] ? wgf_dball_real(1) : wgf_dball_unbounded();
    for (slong i = 0; run->in_range[lane] && i < lengths->group_count; i++) {
        const wgf_lane_ball *start = run->columns[i].balls;
        wgf_dball text = wgf_dball_of(start->middle.re[lane], start->middle.im[lane],
                                      start->radius[lane], run->columns[i].exponent[lane]);
        product = wgf_dball_mul(product, wgf_dball_pow(text, lengths->groups[i].copies));
    }
    return product;
}

wgf_status wgf_squaring_radii(wgf_dball *values, const wgf_numeric_matrix *matrix,
                              const wgf_dball *radii, wgf_context *ctx)
{
    squaring run;
    squaring_init(&run, matrix);
    for (int lane = 0; lane < WGF_LANES; lane++) {
        set_point(&run, lane, radii[lane], 0, 1);
    }
    wgf_status status = take_powers(&run, ctx);
    for (int lane = 0; status == WGF_OK && lane < WGF_LANES; lane++) {
        values[lane] = value_of(&run, lane);
    }
    squaring_clear(&run);
    return status;
}

wgf_status wgf_squaring_nodes(wgf_dball *values, const wgf_numeric_matrix *matrix,
                              const wgf_circle *circle, slong first, slong count, wgf_context *ctx)
{
    squaring run;
    squaring_init(&run, matrix);
    wgf_status status = WGF_OK;
    for (slong done = 0; status == WGF_OK && done < count; done += WGF_LANES) {
        for (int lane = 0; lane < WGF_LANES; lane++) {
            set_point(&run, lane, circle->radius, first + done + lane, circle->nodes);
        }
        status = take_powers(&run, ctx);
        for (int lane = 0; status == WGF_OK && lane < WGF_LANES && done + lane < count; lane++) {
            values[done + lane] = value_of(&run, lane);
        }
    }
    squaring_clear(&run);
    return status;
}

wgf_status wgf_squaring_shape(double *shape, const wgf_numeric_matrix *matrix, wgf_dball radius,
                              wgf_context *ctx)
{
    squaring run;
    squaring_init(&run, matrix);
    for (int lane = 0; lane < WGF_LANES; lane++) {
        set_point(&run, lane, radius, 0, 1);
    }
    wgf_status status = take_powers(&run, ctx);
    const wgf_lane_ball *column = run.columns[matrix->lengths->group_count - 1].balls;
    for (slong state = 0; state < matrix->states; state++) {
        shape[state] = column[state].size[0] + least;
    }
    squaring_clear(&run);
    return status;
}
