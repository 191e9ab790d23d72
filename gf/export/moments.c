#include "gf/export/moments.h"

#include "gf/export/export_internal.h"
#include "gf/export/expression/latex_symbols.h"
#include "gf/export/linear_form.h"
#include "gf/export/writer/writer.h"

typedef struct {
    wgf_script *script;
    const wgf_moments *moments;
    bool linear;
    const wgf_printer *printer; /* of the length and the symbols */
} moments_job;

static bool has_missing_entry(const wgf_array *array)
{
    for (slong i = 0; i < array->rows * array->columns; i++) {
        if (array->entries[i] == NULL) {
            return true;
        }
    }
    return false;
}

static void add_array(wgf_script *script, wgf_moment_kind kind, wgf_moment_part part,
                      const wgf_array *array)
{
    (kind == WGF_MOMENT_MEAN ? wgf_script_list
                             : wgf_script_matrix)(script, wgf_moment_name(kind, part), array, 1);
}

/* Where a coefficient oscillates, each power of n has an array of its own. */
static void add_coefficients(const moments_job *job, wgf_moment_kind kind, slong nonlinear_degree)
{
    const wgf_moments *moments = job->moments;
    if (nonlinear_degree == 0) {
        wgf_script_remark(job->script, "A constant that oscillates with the length is undefined.");
        add_array(job->script, kind, WGF_PART_RATE, wgf_moments_power(moments, kind, 1));
        add_array(job->script, kind, WGF_PART_CONSTANT, wgf_moments_power(moments, kind, 0));
        return;
    }
    wgf_script_remark(job->script, "These are the coefficients of each power of the length. One "
                                   "that oscillates is undefined.");
    for (slong power = nonlinear_degree; power >= 0; power--) {
        char name[48];
        snprintf(name, sizeof name, "%s_n%ld", wgf_moment_name(kind, WGF_PART_VALUE), power);
        wgf_script_matrix(job->script, name, wgf_moments_power(moments, kind, power), 1);
    }
}

static void add_forms(const moments_job *job, wgf_moment_kind kind)
{
    slong degree = wgf_moments_nonlinear_degree(job->moments, kind);
    for (slong power = 0; power <= degree; power++) {
        if (has_missing_entry(wgf_moments_power(job->moments, kind, power))) {
            add_coefficients(job, kind, degree);
            return;
        }
    }
    slong columns = wgf_moments_columns(job->moments, kind);
    wgf_array *forms = wgf_array_new(job->printer->ring, job->moments->rows, columns);
    for (slong i = 0; i < forms->rows * columns && !wgf_writing_stops(job->script->ctx); i++) {
        wgf_moment_index at = {kind, i / columns, i % columns};
        forms->entries[i] = wgf_moment_form(job->moments, at, forms->ring);
    }
    add_array(job->script, kind, WGF_PART_VALUE, forms);
    wgf_array_free(forms);
}

static void write_arrays(const moments_job *job)
{
    for (wgf_moment_kind kind = WGF_MOMENT_MEAN; kind <= WGF_MOMENT_CUMULANTS; kind++) {
        const wgf_array *values = wgf_moments_get(job->moments, kind, WGF_PART_VALUE);
        if (values != NULL) {
            add_array(job->script, kind, WGF_PART_VALUE, values);
        } else if (wgf_moments_get(job->moments, kind, WGF_PART_RATE) != NULL) {
            add_forms(job, kind);
        }
    }
}

/* A count's cumulant of this order, as a mean or a variance where it is one. */
static wgf_moment_index cumulant_index(slong row, slong order)
{
    return order == 1   ? (wgf_moment_index){WGF_MOMENT_MEAN, row, 0}
           : order == 2 ? (wgf_moment_index){WGF_MOMENT_COVARIANCE, row, row}
                        : (wgf_moment_index){WGF_MOMENT_CUMULANTS, row, order - 1};
}

static void add_cumulant(wgf_latex_display *display, const char *left, const moments_job *job,
                         wgf_moment_index at)
{
    wgf_formula *formula = NULL;
    wgf_quotient value = {0};
    if (job->linear) {
        wgf_print_form(&value.top, job->printer, job->moments, at);
    } else {
        const wgf_array *values = wgf_moments_get(job->moments, at.kind, WGF_PART_VALUE);
        formula = wgf_formula_copy(wgf_array_entry(values, at.row, at.column), job->printer->ring);
        value = wgf_quotient_of(job->printer, formula);
    }
    wgf_latex_display_add(display, left, &value);
    wgf_quotient_clear(&value);
    wgf_formula_free(formula);
}

/* The first pass measures the left sides, and the second writes. With several counts, the variances
 * are left to the covariance matrix. */
static void write_equations(const moments_job *job)
{
    slong rows = job->moments->rows;
    wgf_latex_display display = {.out = &job->script->out, .printer = job->printer};
    wgf_buffer left = {0};
    for (int pass = 0; pass < 2; pass++) {
        for (slong order = 1; order <= FLINT_MAX(2, job->moments->orders); order++) {
            for (slong row = 0; row < rows && (order != 2 || rows == 1); row++) {
                wgf_moment_index at = cumulant_index(row, order);
                wgf_buffer_truncate(&left, 0);
                wgf_put_moment_symbol(&left, job->printer, job->moments, at);
                if (pass == 0) {
                    display.left_width = FLINT_MAX(display.left_width, wgf_latex_width(left.bytes));
                } else if (!wgf_writing_stops(job->script->ctx)) {
                    add_cumulant(&display, left.bytes, job, at);
                }
            }
        }
    }
    wgf_latex_display_close(&display);
    wgf_buffer_clear(&left);
}

static void write_covariance_matrix(const moments_job *job)
{
    wgf_script *script = job->script;
    const wgf_ring *ring = job->printer->ring;
    if (!job->linear) {
        wgf_character name = wgf_script_free_letter(script, ring, "CVKMBA");
        wgf_buffer_printf(&script->out, "\\noindent The covariance matrix is $%s$, where\n",
                          name.text);
        wgf_script_matrix(script, name.text,
                          wgf_moments_get(job->moments, WGF_MOMENT_COVARIANCE, WGF_PART_VALUE), 1);
        return;
    }
    wgf_character rate = wgf_script_free_letter(script, ring, "ARUGKX");
    wgf_character constant = wgf_script_free_letter(script, ring, "BSVHLY");
    wgf_character square = wgf_script_free_letter(script, ring, "QWDMTZ");
    bool is_quadratic = wgf_moments_nonlinear_degree(job->moments, WGF_MOMENT_COVARIANCE) == 2;
    const char *n = job->printer->names[0];
    wgf_buffer_puts(&script->out, "\\noindent The covariance matrix is $");
    if (is_quadratic) {
        wgf_buffer_printf(&script->out, "%s\\, %s^2 + ", square.text, n);
    }
    wgf_buffer_printf(&script->out, "%s\\, %s + %s$, where\n", rate.text, n, constant.text);
    if (is_quadratic) {
        wgf_script_matrix(script, square.text,
                          wgf_moments_power(job->moments, WGF_MOMENT_COVARIANCE, 2), 1);
    }
    wgf_script_matrix(script, rate.text,
                      wgf_moments_get(job->moments, WGF_MOMENT_COVARIANCE, WGF_PART_RATE), 1);
    wgf_script_matrix(script, constant.text,
                      wgf_moments_get(job->moments, WGF_MOMENT_COVARIANCE, WGF_PART_CONSTANT), 1);
}

typedef void sentence_writer(wgf_buffer *out, const wgf_printer *printer,
                             const wgf_moments *moments);

static void write_sentence(const moments_job *job, sentence_writer *put)
{
    wgf_buffer sentence = {0};
    put(&sentence, job->printer, job->moments);
    if (sentence.length > 0 && job->script->notation == WGF_NOTATION_LATEX) {
        wgf_buffer_printf(&job->script->out, "\\noindent %s\n", sentence.bytes);
    } else if (sentence.length > 0) {
        wgf_script_remark(job->script, sentence.bytes);
    }
    wgf_buffer_clear(&sentence);
}

wgf_status wgf_script_moments(wgf_script *script, const wgf_moments *moments, wgf_context *ctx)
{
    bool linear = moments->length == WGF_LINEAR;
    const wgf_array *means =
        moments->exact[linear ? WGF_PART_RATE : WGF_PART_VALUE][WGF_MOMENT_MEAN];
    if (means == NULL) {
        return wgf_fail(ctx, WGF_BAD_INPUT,
                        "a script holds exact values, and these moments are balls" WGF_REMEDY
                        "find them with wgf_moments_at");
    }
    bool latex = script->notation == WGF_NOTATION_LATEX;
    wgf_ring *ring = wgf_length_ring(means->ring);
    /* Code declares every name that its script knows, and may have no use for the length. */
    wgf_printer printer =
        wgf_printer_make(ring, script->notation, latex ? &script->names : NULL, ctx);
    wgf_script before = *script;
    script->ctx = ctx;
    moments_job job = {script, moments, linear, &printer};
    write_sentence(&job, wgf_put_valid_lengths);
    if (latex) {
        write_equations(&job);
    } else {
        write_arrays(&job);
    }
    if (latex && moments->rows > 1) {
        write_covariance_matrix(&job);
    }
    write_sentence(&job, wgf_put_exact_forms);
    wgf_printer_clear(&printer);
    wgf_ring_release(ring);
    script->ctx = before.ctx;
    wgf_status status = wgf_poll(ctx);
    if (status != WGF_OK) {
        /* A sum that was cut short would read as a whole one. */
        wgf_buffer_truncate(&script->out, before.out.length);
        before.out = script->out;
        before.names = script->names;
        *script = before;
    }
    return status;
}
