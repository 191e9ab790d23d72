/* Longest paths, with the side as the sign of an edge's length. Their vector soon repeats up to a
 * shift, unless parts of the chain gain at different rates; then the matrix is squared. */
#include "gf/stats/tails/matrix/extremes.h"

#include <math.h>
#include <string.h>

#include "lib/base/report.h"

static const slong no_path = WORD_MIN;

typedef struct {
    const wgf_numeric_matrix *matrix;
    const wgf_texts *texts;
    wgf_tail_side side;
    bool presence;
} search;

static slong longer(slong best, slong first, slong second)
{
    return first == no_path || second == no_path ? best : FLINT_MAX(best, first + second);
}

static void start_paths(slong *paths, const wgf_numeric_matrix *matrix)
{
    for (slong state = 0; state < matrix->states; state++) {
        paths[state] = matrix->automaton->accepting[state] ? 0 : no_path;
    }
}

static void lengthen(slong *next, const slong *now, const search *asked)
{
    const wgf_numeric_matrix *matrix = asked->matrix;
    for (slong state = 0; state < matrix->states; state++) {
        slong best = no_path;
        for (slong term = matrix->first[state]; term < matrix->first[state + 1]; term++) {
            best = longer(best, asked->side * wgf_term_degree(matrix, term),
                          now[wgf_term_target(matrix, term)]);
        }
        next[state] = asked->presence && best != no_path && best != 0 ? asked->side : best;
    }
}

static bool repeats(const slong *now, const slong *kept, const search *asked)
{
    slong shift = asked->presence ? 0 : now[0] - kept[0];
    for (slong state = 0; state < asked->matrix->states; state++) {
        if (now[state] != (kept[state] == no_path ? no_path : kept[state] + shift)) {
            return false;
        }
    }
    return true;
}

/* Brent's search for a cycle; false if there is none within `most_steps`. */
static bool by_steps(slong *counts, const search *asked, slong most_steps)
{
    slong states = asked->matrix->states;
    slong *vectors = WGF_NEW(slong, 3 * states);
    slong *kept = vectors + 2 * states;
    slong *heads = WGF_NEW(slong, 1);
    slong capacity = 1;
    start_paths(vectors, asked->matrix);
    start_paths(kept, asked->matrix);
    wgf_convergence cycle = {0};
    slong step = 0;
    while (cycle.period == 0 && step < FLINT_MIN(most_steps, asked->texts->longest)) {
        step++;
        slong *now = vectors + step % 2 * states;
        lengthen(now, vectors + (step - 1) % 2 * states, asked);
        WGF_RESERVE(slong, heads, capacity, step + 1);
        heads[step] = now[0];
        if (repeats(now, kept, asked)) {
            cycle.period = step - cycle.steps;
        } else if (step >= 2 * cycle.steps) {
            memcpy(kept, now, (size_t)states * sizeof *kept);
            cycle.steps = step;
        }
    }
    bool found = cycle.period > 0 || step == asked->texts->longest;
    slong shift = heads[step] - heads[cycle.steps];
    cycle = cycle.period > 0 ? cycle : (wgf_convergence){step + 1, 1};
    for (slong i = 0; found && i < asked->texts->group_count; i++) {
        wgf_length_class text = wgf_length_class_of(asked->texts->groups[i].length, 1, cycle);
        counts[i] = asked->side * (heads[text.steps] + text.total_power * shift);
    }
    wgf_free(vectors);
    wgf_free(heads);
    return found;
}

/* Replaces `right`, which has `columns` columns, by its product with the square `left`. */
static void multiply(slong *right, const slong *left, slong size, slong columns)
{
    slong *product = WGF_NEW(slong, size * columns);
    for (slong row = 0; row < size; row++) {
        slong *sums = product + row * columns;
        for (slong column = 0; column < columns; column++) {
            sums[column] = no_path;
        }
        for (slong i = 0; i < size; i++) {
            for (slong column = 0; column < columns && left[row * size + i] != no_path; column++) {
                sums[column] =
                    longer(sums[column], left[row * size + i], right[i * columns + column]);
            }
        }
    }
    memcpy(right, product, (size_t)(size * columns) * sizeof *right);
    wgf_free(product);
}

static void by_squares(slong *counts, const search *asked)
{
    const wgf_numeric_matrix *matrix = asked->matrix;
    slong size = matrix->states;
    slong *square = WGF_NEW(slong, size * size);
    slong *paths = WGF_NEW(slong, size * asked->texts->group_count);
    for (slong i = 0; i < size * size; i++) {
        square[i] = no_path;
    }
    for (slong state = 0; state < size; state++) {
        for (slong term = matrix->first[state]; term < matrix->first[state + 1]; term++) {
            slong *entry = square + state * size + wgf_term_target(matrix, term);
            *entry = longer(*entry, asked->side * wgf_term_degree(matrix, term), 0);
        }
    }
    for (slong bit = 0; asked->texts->longest >> bit > 0; bit++) {
        if (bit > 0) {
            multiply(square, square, size, size);
        }
        for (slong i = 0; i < asked->texts->group_count; i++) {
            if (bit == 0) {
                start_paths(paths + i * size, matrix);
            }
            if ((asked->texts->groups[i].length >> bit) & 1) {
                multiply(paths + i * size, square, size, 1);
            }
            counts[i] = asked->side * paths[i * size];
        }
    }
    wgf_free(square);
    wgf_free(paths);
}

wgf_status wgf_extreme_counts(slong *counts, const wgf_numeric_matrix *matrix,
                              const wgf_texts *texts, wgf_tail_side side, bool presence,
                              wgf_context *ctx)
{
    static const char what[] = "finding the range of the count";
    static const char remedy[] = "ask for a shorter text or a simpler pattern";
    search asked = {matrix, texts, side, presence};
    double size = (double)matrix->states;
    double cells = size * (size + (double)texts->group_count);
    double work = 4 * size * cells * (double)FLINT_BIT_COUNT((ulong)texts->longest);
    double most_steps = fmin(fmin(work, 1e9) / (double)(wgf_term_count(matrix) + 1), 1e7);
    if (matrix->route.method != WGF_MATRIX_POWERS_ONLY &&
        by_steps(counts, &asked, (slong)most_steps)) {
        return WGF_OK;
    }
    wgf_status status = wgf_check(ctx, WGF_LIMIT_WORK, work, what, remedy);
    if (status == WGF_OK) {
        status = wgf_check(ctx, WGF_LIMIT_MEMORY, 16 * cells, what, remedy);
    }
    if (status == WGF_OK) {
        memset(counts, 0, (size_t)texts->group_count * sizeof *counts);
        by_squares(counts, &asked);
    }
    return status;
}
