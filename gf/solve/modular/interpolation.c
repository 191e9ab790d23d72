/* Evaluation and interpolation modulo a prime: images at every point of the grid, and then Lagrange
 * interpolation along one axis at a time. */
#include "gf/solve/modular/modular.h"

#include <stdatomic.h>

#include <flint/nmod.h>
#include <flint/nmod_poly.h>

#include "lib/base/parallel.h"

enum {
    PRODUCTS_A_TASK = 50000
};

/* The images modulo one prime, a row of whole vectors for each point. */
typedef struct {
    wgf_residue_array values;
    atomic_bool unlucky;
} image_table;

typedef struct {
    const wgf_interpolation_grid *grid;
    wgf_modular_function *functions;
    slong count;
    wgf_evaluator *evaluators;
    image_table *tables;
    slong row; /* the vectors in a row */
} interpolation;

/* Turns values into coefficients along one axis: each fibre, the `size` values that differ only on
 * that axis, is multiplied by `matrix`. */
typedef struct {
    const wgf_kernels *kernels;
    wgf_moduli moduli;
    wgf_residues *values;
    slong size;
    slong stride;
    slong fibres;
    slong fibres_a_task;
    double *matrix;
} axis_transform;

static ulong node_of(const wgf_modular_function *function, slong axis, slong index)
{
    uint64_t corner = wgf_hash_step(wgf_hash_step(function->seed, (uint64_t)axis), 0) >> 1;
    return (corner + (ulong)index) % function->prime;
}

static void set_lane(wgf_evaluator *evaluator, int lane, const wgf_interpolation_grid *grid,
                     const wgf_modular_function *function, slong point)
{
    wgf_moduli_set(&evaluator->moduli, lane, function->prime);
    for (slong axis = grid->axes - 1; axis >= 0; axis--) {
        ulong node = node_of(function, axis, point % grid->sizes[axis]);
        evaluator->point.at[axis][lane] = wgf_centred(node, function->prime);
        point /= grid->sizes[axis];
    }
}

static wgf_status evaluate_batch(void *data, slong batch, slong worker, wgf_context *ctx)
{
    const interpolation *self = data;
    wgf_evaluator *evaluator = &self->evaluators[worker];
    slong points = self->grid->points;
    const wgf_modular_function *first = &self->functions[batch * WGF_LANES / points];
    slong jobs = FLINT_MIN(WGF_LANES, self->count * points - batch * WGF_LANES);
    for (int lane = 0; lane < WGF_LANES; lane++) {
        slong job = batch * WGF_LANES + lane % jobs;
        set_lane(evaluator, lane, self->grid, &self->functions[job / points], job % points);
    }
    wgf_status status = wgf_progress(ctx, "primes", (double)first->number, 0);
    status = status == WGF_OK ? wgf_evaluate_with_order(evaluator, self->grid->order, ctx) : status;
    for (int lane = 0; lane < jobs && status == WGF_OK; lane++) {
        slong job = batch * WGF_LANES + lane;
        image_table *own = &self->tables[job / points];
        wgf_residues *row = own->values.at + job % points * self->row;
        for (slong i = 0; i < wgf_image_length(self->grid->order); i++) {
            row[i / WGF_LANES][i % WGF_LANES] = evaluator->image.at[i][lane];
        }
        if (!evaluator->lucky[lane]) {
            atomic_store(&own->unlucky, true);
        }
    }
    return status;
}

/* The inverse of the Vandermonde matrix: column j is the Lagrange polynomial of node j. */
static wgf_status lagrange_matrix(double *matrix, const wgf_modular_function *function, slong axis,
                                  slong size, wgf_context *ctx)
{
    nmod_t mod;
    nmod_init(&mod, function->prime);
    ulong *nodes = WGF_NEW(ulong, 3 * size + 1);
    ulong *quotient = nodes + size;
    ulong *product = quotient + size;
    for (slong j = 0; j < size; j++) {
        nodes[j] = node_of(function, axis, j);
    }
    _nmod_poly_product_roots_nmod_vec(product, nodes, size, mod);
    wgf_status status = WGF_OK;
    for (slong j = 0; j < size && status == WGF_OK; j++) {
        _nmod_poly_div_root(quotient, product, size + 1, nodes[j], mod);
        ulong factor = nmod_inv(_nmod_poly_evaluate_nmod(quotient, size, nodes[j], mod), mod);
        for (slong i = 0; i < size; i++) {
            matrix[i * size + j] = wgf_centred(nmod_mul(quotient[i], factor, mod), function->prime);
        }
        status = wgf_poll(ctx);
    }
    wgf_free(nodes);
    return status;
}

static wgf_status transform_fibres(void *data, slong task, slong worker, wgf_context *ctx)
{
    (void)worker;
    (void)ctx;
    const axis_transform *self = data;
    wgf_residue_array copy = {0};
    wgf_residue_array_reserve(&copy, self->size);
    slong end = FLINT_MIN(self->fibres, (task + 1) * self->fibres_a_task);
    for (slong fibre = task * self->fibres_a_task; fibre < end; fibre++) {
        wgf_residues *first =
            self->values + fibre / self->stride * self->stride * self->size + fibre % self->stride;
        for (slong i = 0; i < self->size; i++) {
            copy.at[i] = first[i * self->stride];
        }
        for (slong i = 0; i < self->size; i++) {
            self->kernels->mix(first + i * self->stride, self->matrix + i * self->size, copy.at,
                               self->size, &self->moduli);
        }
    }
    wgf_residue_array_clear(&copy);
    return WGF_OK;
}

static wgf_status interpolate(wgf_residues *values, const interpolation *self,
                              const wgf_modular_function *function, wgf_context *ctx)
{
    const wgf_interpolation_grid *grid = self->grid;
    axis_transform along = {
        .kernels = self->evaluators->compiled->kernels, .values = values, .stride = self->row};
    for (int lane = 0; lane < WGF_LANES; lane++) {
        wgf_moduli_set(&along.moduli, lane, function->prime);
    }
    wgf_status status = WGF_OK;
    for (slong axis = grid->axes - 1; axis >= 0 && status == WGF_OK; axis--) {
        along.size = grid->sizes[axis];
        along.fibres = grid->points / along.size * self->row;
        along.matrix = WGF_NEW(double, (along.size * along.size));
        along.fibres_a_task = 1 + PRODUCTS_A_TASK / along.size / along.size;
        slong tasks = (along.fibres - 1) / along.fibres_a_task + 1;
        status = lagrange_matrix(along.matrix, function, axis, along.size, ctx);
        status =
            status == WGF_OK ? wgf_parallel(transform_fibres, &along, tasks, NULL, ctx) : status;
        wgf_free(along.matrix);
        along.stride *= along.size;
    }
    return status;
}

static wgf_status interpolate_function(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)worker;
    const interpolation *self = data;
    wgf_modular_function *function = &self->functions[index];
    image_table *own = &self->tables[index];
    wgf_status status = WGF_OK;
    if (!atomic_load(&own->unlucky)) {
        status = interpolate(own->values.at, self, function, ctx);
        slong length = wgf_image_length(self->grid->order);
        function->residues = WGF_NEW(uint32_t, self->grid->entries);
        for (slong point = 0; point < self->grid->points && status == WGF_OK; point++) {
            const wgf_residues *row = own->values.at + point * self->row;
            for (slong i = 0; i < length; i++) {
                function->residues[point * length + i] =
                    (uint32_t)wgf_nonnegative(row[i / WGF_LANES][i % WGF_LANES], function->prime);
            }
        }
    }
    wgf_residue_array_clear(&own->values);
    return status;
}

wgf_status wgf_interpolate(wgf_modular_function *functions, slong count, wgf_modular_solver *solver,
                           wgf_context *ctx)
{
    const wgf_interpolation_grid *grid = &solver->grid;
    interpolation self = {grid,
                          functions,
                          count,
                          solver->evaluators,
                          WGF_NEW(image_table, count),
                          .row = (wgf_image_length(grid->order) + WGF_LANES - 1) / WGF_LANES};
    for (slong i = 0; i < count; i++) {
        wgf_residue_array_reserve(&self.tables[i].values, grid->points * self.row);
        atomic_init(&self.tables[i].unlucky, false);
    }
    slong batches = (count * grid->points + WGF_LANES - 1) / WGF_LANES;
    wgf_status status = wgf_parallel(evaluate_batch, &self, batches,
                                     count == 1 ? "images for one prime" : NULL, ctx);
    /* A lone prime leaves the threads to its own interpolation. */
    status =
        status == WGF_OK ? wgf_parallel(interpolate_function, &self, count, NULL, ctx) : status;
    for (slong i = 0; i < count; i++) {
        wgf_residue_array_clear(&self.tables[i].values);
    }
    wgf_free(self.tables);
    return status;
}

double wgf_interpolation_work(const wgf_modular_solver *solver)
{
    const wgf_interpolation_grid *grid = &solver->grid;
    double work =
        (double)grid->points / WGF_LANES * wgf_compiled_image_work(&solver->compiled, grid->order);
    for (slong axis = 0; axis < grid->axes; axis++) {
        double size = (double)grid->sizes[axis];
        work += (double)grid->entries * (size + 8) / 2 + 32 * size * size;
    }
    return work;
}
