/* The first coefficients of a system, by running its recurrence on a shift register that is stored
 * as a circular buffer. With at most one variable a cell is a dense polynomial that is updated in
 * place, which takes a third of the time of sparse ones; a number is the shortest case of that. */
#include "gf/series/series_internal.h"

#include <math.h>

enum {
    WIDEST_DENSE_STEP = 16,
    WORK_A_SPARSE_BYTE = 2,
    DENSE_UNKNOWNS_A_POLL = 64
};

typedef struct {
    const wgf_system *system;
    wgf_term_range range;
    wgf_shift_register layout;
    slong *distances; /* see distances_from_first */
    slong now;        /* the time, modulo the register's width */
    slong variables;  /* the number that occur */
    slong variable;   /* one of them, or 0 */
    bool is_dense;
    fmpz_poly_struct *dense;   /* the cells, if so */
    slong **exponents;         /* with those: of `variable` in each monomial of each coefficient */
    fmpz_mpoly_struct *sparse; /* or else these, with one more for products */
    double monomials;          /* in all the system's terms */
    double work;               /* done so far */
    double kept_bytes;         /* of the answer so far */
    double half_time_bytes;    /* of the newest cells at the last power of two */
} iteration;

/* The least sum of delays on a path from y[0] to each unknown, or `most` if that is less, by the
 * method of Bellman and Ford. The coefficient of z^t in y[i] has no part in those of y[0] below
 * z^(t + distances[i]), and so may not be needed. Under conditions the unknowns for large counts
 * are far from y[0], and leaving them out can make a series eight times as fast. */
static slong *distances_from_first(const wgf_system *system, slong most)
{
    slong *distances = WGF_NEW(slong, system->unknowns);
    wgf_id *queue = WGF_NEW(wgf_id, system->unknowns); /* circular; it starts with y[0] */
    bool *is_queued = WGF_NEW(bool, system->unknowns);
    for (slong unknown = 1; unknown < system->unknowns; unknown++) {
        distances[unknown] = most;
    }
    for (slong head = 0, tail = 1; head < tail; head++) {
        wgf_id from = queue[head % system->unknowns];
        is_queued[from] = false;
        for (slong i = system->first[from]; i < system->first[from + 1]; i++) {
            wgf_id to = system->terms[i].source;
            if (to != WGF_NONE && distances[from] + system->terms[i].delay < distances[to]) {
                distances[to] = distances[from] + system->terms[i].delay;
                if (!is_queued[to]) {
                    queue[tail++ % system->unknowns] = to;
                    is_queued[to] = true;
                }
            }
        }
    }
    wgf_free(queue);
    wgf_free(is_queued);
    return distances;
}

static slong cell_at(const iteration *self, slong column, slong delay)
{
    slong cell = self->now + self->layout.newest[column] - delay;
    return cell < self->layout.width ? cell : cell - self->layout.width;
}

/* A dense cell would be mostly zeros if each letter could raise the degree by much. */
static bool suits_dense_cells(const iteration *self)
{
    const wgf_system *system = self->system;
    bool suits = self->variables <= 1;
    for (slong i = 0; i < system->term_count && suits; i++) {
        const fmpz_mpoly_struct *value = wgf_term_value(system, system->terms[i]);
        suits = fmpz_mpoly_get_term_var_exp_si(value, 0, self->variable, system->ring->ctx) <=
                WIDEST_DENSE_STEP * (1 + (slong)system->terms[i].delay);
    }
    return suits;
}

static void make_cells(iteration *self)
{
    self->is_dense = suits_dense_cells(self);
    if (!self->is_dense) {
        self->sparse = wgf_polynomials_new(self->layout.width + 1, self->system->ring);
        return;
    }
    self->dense = WGF_NEW(fmpz_poly_struct, self->layout.width);
    for (slong i = 0; i < self->layout.width; i++) {
        fmpz_poly_init(self->dense + i);
    }
    const wgf_coefficients *table = &self->system->coefficients;
    self->exponents = WGF_NEW(slong *, table->count);
    for (slong i = 0; i < table->count; i++) {
        self->exponents[i] = WGF_NEW(slong, table->values[i].length);
        for (slong k = 0; k < table->values[i].length; k++) {
            self->exponents[i][k] = fmpz_mpoly_get_term_var_exp_si(
                table->values + i, k, self->variable, table->ring->ctx);
        }
    }
}

static void free_cells(iteration *self)
{
    for (slong i = 0; self->is_dense && i < self->layout.width; i++) {
        fmpz_poly_clear(self->dense + i);
    }
    for (slong i = 0; self->is_dense && i < self->system->coefficients.count; i++) {
        wgf_free(self->exponents[i]);
    }
    wgf_free(self->exponents);
    wgf_free(self->dense);
    wgf_polynomials_free(self->sparse, self->layout.width + 1, self->system->ring);
}

/* sum += factor * x^shift * source. The sum's old integers beyond its length are written over,
 * which spares their memory from being freed and allocated again. */
static void add_shifted(fmpz_poly_t sum, slong *length, const fmpz_poly_t source,
                        const fmpz_t factor, slong shift)
{
    slong end = shift + source->length;
    fmpz_poly_fit_length(sum, end);
    slong shared = FLINT_MAX(0, FLINT_MIN(*length, end) - shift);
    if (*length < shift) {
        _fmpz_vec_zero(sum->coeffs + *length, shift - *length);
    }
    _fmpz_vec_scalar_addmul_fmpz(sum->coeffs + shift, source->coeffs, shared, factor);
    _fmpz_vec_scalar_mul_fmpz(sum->coeffs + shift + shared, source->coeffs + shared,
                              source->length - shared, factor);
    *length = FLINT_MAX(*length, end);
    sum->length = FLINT_MAX(sum->length, end);
}

static void solve_dense(iteration *self, slong unknown)
{
    const wgf_system *system = self->system;
    fmpz_poly_struct *sum = self->dense + cell_at(self, unknown, 0);
    slong length = 0;
    for (slong i = system->first[unknown]; i < system->first[unknown + 1]; i++) {
        wgf_term term = system->terms[i];
        const fmpz_mpoly_struct *value = wgf_term_value(system, term);
        const fmpz_poly_struct *source =
            self->dense + cell_at(self, wgf_term_column(system, term), term.delay);
        for (slong k = 0; k < value->length && source->length > 0; k++) {
            add_shifted(sum, &length, source, value->coeffs + k,
                        self->exponents[term.coefficient][k]);
        }
    }
    _fmpz_poly_set_length(sum, length);
    if (self->range.modulus != NULL) {
        _fmpz_vec_scalar_mod_fmpz(sum->coeffs, sum->coeffs, length, self->range.modulus);
    }
    _fmpz_poly_normalise(sum);
}

static wgf_status solve_sparse(iteration *self, slong unknown, wgf_context *ctx)
{
    const wgf_system *system = self->system;
    const fmpz_mpoly_ctx_struct *ring = system->ring->ctx;
    fmpz_mpoly_struct *sum = self->sparse + cell_at(self, unknown, 0);
    fmpz_mpoly_struct *product = self->sparse + self->layout.width;
    fmpz_mpoly_zero(sum, ring);
    wgf_status status = WGF_OK;
    for (slong i = system->first[unknown]; i < system->first[unknown + 1] && status == WGF_OK;
         i++) {
        wgf_term term = system->terms[i];
        const fmpz_mpoly_struct *source =
            self->sparse + cell_at(self, wgf_term_column(system, term), term.delay);
        if (source->length > 0 && term.coefficient != WGF_ONE) {
            fmpz_mpoly_mul_johnson(product, wgf_term_value(system, term), source, ring);
            source = product;
        }
        fmpz_mpoly_add(sum, sum, source, ring);
        status = wgf_poll(ctx);
    }
    wgf_reduce_modulo(sum, self->range.modulus, system->ring);
    return status;
}

static double bytes_of(const iteration *self, slong unknown)
{
    slong cell = cell_at(self, unknown, 0);
    if (!self->is_dense) {
        return wgf_polynomial_bytes(self->sparse + cell, self->system->ring);
    }
    double bytes = 0;
    for (slong i = 0; i < self->dense[cell].length; i++) {
        bytes += 8 + (double)fmpz_bits(self->dense[cell].coeffs + i) / 8;
    }
    return bytes;
}

/* Sparse cells can grow many times over in one step, so they are measured as they are made. */
static wgf_status step(iteration *self, slong time, wgf_context *ctx)
{
    const wgf_system *system = self->system;
    slong constant = cell_at(self, system->unknowns, 0);
    if (self->is_dense) {
        fmpz_poly_set_ui(self->dense + constant, time == 0);
    } else {
        fmpz_mpoly_set_ui(self->sparse + constant, time == 0, system->ring->ctx);
    }
    wgf_series_cost needs = {0};
    wgf_status status = wgf_progress(ctx, "terms", (double)time, (double)self->range.last);
    for (slong unknown = 0; unknown < system->unknowns && status == WGF_OK; unknown++) {
        if (self->distances[unknown] > self->range.last - time) {
            continue;
        }
        if (self->is_dense) {
            solve_dense(self, unknown);
            status = (unknown + 1) % DENSE_UNKNOWNS_A_POLL == 0 ? wgf_poll(ctx) : WGF_OK;
        } else {
            status = solve_sparse(self, unknown, ctx);
            needs.bytes += 8 * bytes_of(self, unknown);
            status = status == WGF_OK ? wgf_check_series_cost(needs, true, ctx) : status;
        }
    }
    return status;
}

static void keep_term(fmpz_mpoly_t term, iteration *self)
{
    const wgf_ring *ring = self->system->ring;
    slong cell = cell_at(self, 0, 0);
    if (self->is_dense) {
        fmpz_mpoly_set_fmpz_poly(term, self->dense + cell, self->variable, ring->ctx);
    } else {
        fmpz_mpoly_set(term, self->sparse + cell, ring->ctx);
    }
    self->kept_bytes += bytes_of(self, 0);
}

/* Sizes grow like time^p, where p is at most 1 for the digits and 1 for each variable. This
 * measures p each time that the time has doubled, and otherwise returns 0. It also returns 0 while
 * little work has been done: early figures mean little, and it is cheap to wait for better. */
static double growth_power(iteration *self, slong time, double bytes)
{
    if ((time & (time - 1)) != 0) {
        return 0;
    }
    double ratio =
        self->half_time_bytes > 0 && self->work > 1e6 ? bytes / self->half_time_bytes : 1;
    double most = (double)self->variables + (self->range.modulus == NULL);
    self->half_time_bytes = bytes;
    return FLINT_MAX(0, FLINT_MIN(log2(ratio), most));
}

/* Extrapolates the sizes and the work of the last `steps` steps to the end of the range. */
static wgf_status check_forecast(iteration *self, slong time, slong steps, wgf_context *ctx)
{
    const wgf_system *system = self->system;
    double bytes = 0;
    for (slong unknown = 0; unknown < system->unknowns; unknown++) {
        bytes += bytes_of(self, unknown);
    }
    double cell = bytes / (double)system->unknowns;
    double work = self->monomials * (self->is_dense ? cell / 4 + 16 : WORK_A_SPARSE_BYTE * cell);
    self->work += work * (double)steps;
    double power = growth_power(self, time, bytes);
    double growth = pow((double)self->range.last / (double)time, power);
    double to_keep = (double)(self->range.last - FLINT_MAX(time, self->range.first - 1));
    double to_do = (double)(self->range.last - time);
    double answer =
        self->kept_bytes + bytes_of(self, 0) * growth * FLINT_MAX(1, to_keep / (1 + power));
    wgf_series_cost forecast = {.digits = 2 * answer,
                                .bytes = 2 * answer + cell * growth * (double)self->layout.width,
                                .work = self->work + work * growth * to_do / (1 + power)};
    return wgf_check_series_cost(forecast, self->variables > 0, ctx);
}

static wgf_status run(wgf_array *terms, iteration *self, wgf_context *ctx)
{
    wgf_status status = WGF_OK;
    for (slong time = 0; time <= self->range.last && status == WGF_OK; time++) {
        status = step(self, time, ctx);
        if (status == WGF_OK && time >= self->range.first) {
            keep_term(wgf_array_at(terms, time - self->range.first, 0)->numerator, self);
        }
        slong interval = self->is_dense ? 32 : 1;
        if (status == WGF_OK && time > 0 && time < self->range.last && time % interval == 0) {
            status = check_forecast(self, time, interval, ctx);
        }
        self->now = (self->now + 1) % self->layout.width;
    }
    return status;
}

wgf_status wgf_terms_by_iteration(wgf_array *terms, const wgf_system *system, wgf_term_range range,
                                  wgf_context *ctx)
{
    iteration self = {system, range, .layout = wgf_system_shift_register(system)};
    slong *degrees = wgf_system_degrees(system);
    for (slong v = 0; v < system->ring->count; v++) {
        self.variables += degrees[v] > 0;
        self.variable = degrees[v] > 0 ? v : self.variable;
    }
    for (slong i = 0; i < system->term_count; i++) {
        self.monomials += (double)wgf_term_value(system, system->terms[i])->length;
    }
    wgf_series_cost least = {.bytes = 64 * (double)self.layout.width,
                             .work = 16 * (1 + self.monomials) * (double)range.last};
    wgf_status status = wgf_check_series_cost(least, self.variables > 0, ctx);
    if (status == WGF_OK) {
        self.distances = distances_from_first(system, range.last);
        make_cells(&self);
        status = run(terms, &self, ctx);
        free_cells(&self);
    }
    wgf_free(degrees);
    wgf_free(self.distances);
    wgf_free(self.layout.newest);
    return status;
}
