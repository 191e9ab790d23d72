/* Longest paths, where an edge's length is its occurrences times the sign of the side: the power
 * iteration in the (max, +) semiring. Its vector soon repeats up to a constant, unless parts of the
 * automaton gain at different rates; then the matrix is squared instead. Each way is over 100 times
 * as fast as the other somewhere: steps in a chain of order 5, squares in a reducible one. */
#include "gf/stats/tails/matrix/numeric_matrix.h"

#include <string.h>

static const slong no_path = WORD_MIN;

typedef struct {
    const wgf_numeric_matrix *matrix;
    wgf_tail_side side;
    bool presence;
} path_search;

static slong max_plus(slong best, slong first, slong second)
{
    return first == no_path || second == no_path ? best : FLINT_MAX(best, first + second);
}

static slong term_length(const path_search *search, slong term)
{
    wgf_id monomial = wgf_term_monomial(search->matrix, term);
    return monomial == WGF_NONE ? 0 : search->side * search->matrix->degrees[monomial];
}

static void start_paths(slong *paths, const path_search *search)
{
    const wgf_numeric_matrix *matrix = search->matrix;
    for (slong state = 0; state < matrix->states; state++) {
        paths[state] = matrix->automaton->accepting[state]
                           ? search->side * wgf_final_degree(matrix, state)
                           : no_path;
    }
}

static slong count_of(slong length, const path_search *search)
{
    return length == no_path ? -1 : search->side * length;
}

static void lengthen(slong *next, const slong *now, const path_search *search)
{
    const wgf_numeric_matrix *matrix = search->matrix;
    for (slong state = 0; state < matrix->states; state++) {
        slong best = no_path;
        for (slong term = matrix->first[state]; term < matrix->first[state + 1]; term++) {
            best = max_plus(best, term_length(search, term), now[wgf_term_target(matrix, term)]);
        }
        next[state] = search->presence && best != no_path && best != 0 ? search->side : best;
    }
}

/* Whether `now` is `kept` plus a constant, which is then set. */
static bool repeats(slong *constant, const slong *now, const slong *kept, const path_search *search)
{
    slong first = 0;
    while (first < search->matrix->states && (now[first] == no_path || kept[first] == no_path)) {
        first++;
    }
    slong shift =
        search->presence || first == search->matrix->states ? 0 : now[first] - kept[first];
    bool same = true;
    for (slong state = 0; same && state < search->matrix->states; state++) {
        same = now[state] == (kept[state] == no_path ? no_path : kept[state] + shift);
    }
    *constant = same ? shift : 0;
    return same;
}

/* Brent's search for a cycle, which may find none within `max_steps`. */
static wgf_status by_steps(bool *found, slong *counts, const path_search *search, slong max_steps,
                           wgf_context *ctx)
{
    slong states = search->matrix->states;
    slong *vectors = WGF_NEW(slong, 3 * states);
    slong *kept = vectors + 2 * states;
    slong *starts = WGF_NEW(slong, 1);
    slong capacity = 1;
    start_paths(vectors, search);
    start_paths(kept, search);
    starts[0] = vectors[0];
    wgf_convergence cycle = {0};
    slong step = 0;
    slong shift = 0;
    wgf_status status = WGF_OK;
    max_steps = FLINT_MIN(max_steps, search->matrix->lengths->longest);
    while (status == WGF_OK && cycle.period == 0 && step < max_steps) {
        status = wgf_report_step(search->matrix, ++step, ctx);
        slong *now = vectors + step % 2 * states;
        lengthen(now, vectors + (step - 1) % 2 * states, search);
        WGF_RESERVE(slong, starts, capacity, step + 1);
        starts[step] = now[0];
        if (repeats(&shift, now, kept, search)) {
            cycle.period = step - cycle.steps;
        } else if (step >= 2 * cycle.steps) {
            memcpy(kept, now, (size_t)states * sizeof *kept);
            cycle.steps = step;
        }
    }
    *found = cycle.period > 0 || step == search->matrix->lengths->longest;
    cycle = cycle.period > 0 ? cycle : (wgf_convergence){step + 1, 1};
    for (slong i = 0; *found && i < search->matrix->lengths->group_count; i++) {
        wgf_length_class text =
            wgf_length_class_of(search->matrix->lengths->groups[i].length, 1, cycle);
        counts[i] =
            count_of(max_plus(no_path, starts[text.steps], text.total_power * shift), search);
    }
    wgf_free(vectors);
    wgf_free(starts);
    return status;
}

/* Replaces `right`, which has `columns` columns, by its product with the square `left`. */
static wgf_status multiply(slong *right, const slong *left, slong size, slong columns,
                           wgf_context *ctx)
{
    slong *product = WGF_NEW(slong, size * columns);
    wgf_status status = WGF_OK;
    for (slong row = 0; status == WGF_OK && row < size; row++) {
        status = row % 16 == 15 ? wgf_poll(ctx) : WGF_OK;
        slong *sums = product + row * columns;
        for (slong column = 0; column < columns; column++) {
            sums[column] = no_path;
        }
        for (slong i = 0; i < size; i++) {
            for (slong column = 0; column < columns && left[row * size + i] != no_path; column++) {
                sums[column] =
                    max_plus(sums[column], left[row * size + i], right[i * columns + column]);
            }
        }
    }
    memcpy(right, product, (size_t)(size * columns) * sizeof *right);
    wgf_free(product);
    return status;
}

static wgf_status by_squares(slong *counts, const path_search *search, wgf_context *ctx)
{
    const wgf_numeric_matrix *matrix = search->matrix;
    const wgf_lengths *lengths = search->matrix->lengths;
    slong size = matrix->states;
    slong *square = WGF_NEW(slong, size * size);
    slong *paths = WGF_NEW(slong, size * lengths->group_count);
    for (slong i = 0; i < size * size; i++) {
        square[i] = no_path;
    }
    for (slong state = 0; state < size; state++) {
        for (slong term = matrix->first[state]; term < matrix->first[state + 1]; term++) {
            slong *entry = square + state * size + wgf_term_target(matrix, term);
            *entry = max_plus(*entry, term_length(search, term), 0);
        }
    }
    wgf_status status = WGF_OK;
    for (slong bit = 0; status == WGF_OK && (bit == 0 || lengths->longest >> bit > 0); bit++) {
        status = bit > 0 ? multiply(square, square, size, size, ctx) : WGF_OK;
        for (slong i = 0; status == WGF_OK && i < lengths->group_count; i++) {
            if (bit == 0) {
                start_paths(paths + i * size, search);
            }
            if ((lengths->groups[i].length >> bit) & 1) {
                status = multiply(paths + i * size, square, size, 1, ctx);
            }
            counts[i] = count_of(paths[i * size], search);
        }
    }
    wgf_free(square);
    wgf_free(paths);
    return status;
}

wgf_status wgf_extreme_counts(slong *counts, const wgf_numeric_matrix *matrix, wgf_tail_side side,
                              bool presence, wgf_context *ctx)
{
    const wgf_lengths *lengths = matrix->lengths;
    path_search search = {matrix, side, presence};
    double size = (double)matrix->states;
    double cells = size * (size + (double)lengths->group_count);
    double work = 4 * size * cells * (double)FLINT_BIT_COUNT((ulong)lengths->longest);
    double max_steps = fmin(fmin(work, 1e9) / (double)(wgf_term_count(matrix) + 1), 1e7);
    bool found = false;
    wgf_status status = WGF_OK;
    if (matrix->method != WGF_MATRIX_POWERS_ONLY) {
        status = by_steps(&found, counts, &search, (slong)max_steps, ctx);
    }
    if (status == WGF_OK && !found) {
        status = wgf_check_work_and_memory(work, 16 * cells, "finding the range of the count",
                                           "ask for a shorter text or a simpler pattern", ctx);
    }
    return status == WGF_OK && !found ? by_squares(counts, &search, ctx) : status;
}
