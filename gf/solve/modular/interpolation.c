#include "gf/solve/modular/interpolation.h"

#include <stdatomic.h>

#include <flint/nmod.h>
#include <flint/nmod_poly.h>

#include "lib/base/parallel.h"
#include "lib/base/report.h"

enum {
    PRODUCTS_A_TASK = 50000
};

/* The values of one layer, a row of whole vectors for each point. */
typedef struct {
    wgf_residue_array values;
    atomic_bool unlucky;
} sheet;

typedef struct {
    const wgf_interpolation_grid *grid;
    wgf_modular_function *layers;
    slong count;
    wgf_evaluator *evaluators;
    sheet *sheets;
    slong row;
} sampling;

/* The values along one axis at a time turn into coefficients. */
typedef struct {
    const wgf_kernels *kernels;
    wgf_moduli moduli;
    wgf_residues *values;
    slong size;
    slong stride;
    slong fibres;
    slong fibres_a_task;
    double *matrix;
} transform;

static ulong node_of(const wgf_modular_function *layer, slong axis, slong index)
{
    uint64_t corner = wgf_hash_step(wgf_hash_step(layer->seed, (uint64_t)axis), 0) >> 1;
    return (corner + (ulong)index) % layer->prime;
}

static void pose(wgf_evaluator *evaluator, int lane, const wgf_interpolation_grid *grid,
                 const wgf_modular_function *layer, slong point)
{
    wgf_moduli_set(&evaluator->moduli, lane, layer->prime);
    for (slong axis = grid->axes - 1; axis >= 0; axis--) {
        ulong node = node_of(layer, axis, point % grid->sizes[axis]);
        evaluator->point.at[axis][lane] = wgf_centred(node, layer->prime);
        point /= grid->sizes[axis];
    }
}

static wgf_status sample_batch(void *data, slong batch, slong worker, wgf_context *ctx)
{
    const sampling *self = data;
    wgf_evaluator *evaluator = &self->evaluators[worker];
    slong points = self->grid->points;
    const wgf_modular_function *first = &self->layers[batch * WGF_LANES / points];
    wgf_progress(ctx, "primes", (double)first->number, 0);
    slong jobs = FLINT_MIN(WGF_LANES, self->count * points - batch * WGF_LANES);
    for (int lane = 0; lane < WGF_LANES; lane++) {
        slong job = batch * WGF_LANES + lane % jobs;
        pose(evaluator, lane, self->grid, &self->layers[job / points], job % points);
    }
    wgf_evaluate_with_order(evaluator, self->grid->order);
    for (int lane = 0; lane < jobs; lane++) {
        slong job = batch * WGF_LANES + lane;
        sheet *own = &self->sheets[job / points];
        wgf_residues *row = own->values.at + job % points * self->row;
        for (slong i = 0; i < wgf_image_length(self->grid->order); i++) {
            row[i / WGF_LANES][i % WGF_LANES] = evaluator->image.at[i][lane];
        }
        if (!evaluator->lucky[lane]) {
            atomic_store(&own->unlucky, true);
        }
    }
    return WGF_OK;
}

/* The inverse of the Vandermonde matrix: column j is the Lagrange polynomial of node j. */
static double *lagrange_matrix(const wgf_modular_function *layer, slong axis, slong size)
{
    nmod_t mod;
    nmod_init(&mod, layer->prime);
    ulong *nodes = WGF_NEW(ulong, 3 * size + 1);
    ulong *quotient = nodes + size;
    ulong *product = quotient + size;
    for (slong j = 0; j < size; j++) {
        nodes[j] = node_of(layer, axis, j);
    }
    _nmod_poly_product_roots_nmod_vec(product, nodes, size, mod);
    double *matrix = WGF_NEW(double, size *size);
    for (slong j = 0; j < size; j++) {
        _nmod_poly_div_root(quotient, product, size + 1, nodes[j], mod);
        ulong factor = nmod_inv(_nmod_poly_evaluate_nmod(quotient, size, nodes[j], mod), mod);
        for (slong i = 0; i < size; i++) {
            matrix[i * size + j] = wgf_centred(nmod_mul(quotient[i], factor, mod), layer->prime);
        }
    }
    wgf_free(nodes);
    return matrix;
}

static wgf_status transform_fibres(void *data, slong task, slong worker, wgf_context *ctx)
{
    (void)worker;
    (void)ctx;
    const transform *self = data;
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

static void interpolate(wgf_residues *values, const sampling *self,
                        const wgf_modular_function *layer, wgf_context *ctx)
{
    const wgf_interpolation_grid *grid = self->grid;
    transform along = {
        .kernels = self->evaluators->compiled->kernels, .values = values, .stride = self->row};
    for (int lane = 0; lane < WGF_LANES; lane++) {
        wgf_moduli_set(&along.moduli, lane, layer->prime);
    }
    for (slong axis = grid->axes - 1; axis >= 0; axis--) {
        along.size = grid->sizes[axis];
        along.fibres = grid->points / along.size * self->row;
        along.matrix = lagrange_matrix(layer, axis, along.size);
        along.fibres_a_task = 1 + PRODUCTS_A_TASK / along.size / along.size;
        wgf_parallel(transform_fibres, &along, (along.fibres - 1) / along.fibres_a_task + 1, NULL,
                     ctx);
        wgf_free(along.matrix);
        along.stride *= along.size;
    }
}

static wgf_status finish_layer(void *data, slong index, slong worker, wgf_context *ctx)
{
    (void)worker;
    const sampling *self = data;
    wgf_modular_function *layer = &self->layers[index];
    sheet *own = &self->sheets[index];
    if (!atomic_load(&own->unlucky)) {
        interpolate(own->values.at, self, layer, ctx);
        slong length = wgf_image_length(self->grid->order);
        layer->residues = WGF_NEW(uint32_t, wgf_grid_entries(self->grid));
        for (slong point = 0; point < self->grid->points; point++) {
            const wgf_residues *row = own->values.at + point * self->row;
            for (slong i = 0; i < length; i++) {
                layer->residues[point * length + i] =
                    (uint32_t)wgf_nonnegative(row[i / WGF_LANES][i % WGF_LANES], layer->prime);
            }
        }
    }
    wgf_residue_array_clear(&own->values);
    return WGF_OK;
}

void wgf_grid_interpolate(wgf_modular_function *layers, slong count,
                          const wgf_interpolation_grid *grid, wgf_evaluator *evaluators,
                          wgf_context *ctx)
{
    sampling self = {.grid = grid,
                     .layers = layers,
                     .count = count,
                     .evaluators = evaluators,
                     .sheets = WGF_NEW(sheet, count),
                     .row = (wgf_image_length(grid->order) + WGF_LANES - 1) / WGF_LANES};
    for (slong i = 0; i < count; i++) {
        wgf_residue_array_reserve(&self.sheets[i].values, grid->points * self.row);
        atomic_init(&self.sheets[i].unlucky, false);
    }
    slong batches = (count * grid->points + WGF_LANES - 1) / WGF_LANES;
    wgf_parallel(sample_batch, &self, batches, count == 1 ? "images for one prime" : NULL, ctx);
    /* A lone layer leaves the threads to its own interpolation. */
    wgf_parallel(finish_layer, &self, count, NULL, ctx);
    wgf_free(self.sheets);
}

double wgf_grid_work(const wgf_interpolation_grid *grid, const wgf_compiled_system *compiled)
{
    double work = (double)grid->points / WGF_LANES * wgf_compiled_image_work(compiled, grid->order);
    for (slong axis = 0; axis < grid->axes; axis++) {
        double size = (double)grid->sizes[axis];
        work += (double)wgf_grid_entries(grid) * (size + 8) / 2 + 32 * size * size;
    }
    return work;
}
