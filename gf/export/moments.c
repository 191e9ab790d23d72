#include "gf/export/moments.h"

#include "gf/export/export_internal.h"
#include "gf/export/expression/latex_symbols.h"
#include "gf/export/linear_form.h"
#include "gf/export/writer/writer.h"
#include "gf/stats/moments/result.h"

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

static void add_linear_arrays(const moments_job *job, wgf_moment_kind kind)
{
    const wgf_array *rates = wgf_moments_get(job->moments, kind, WGF_PART_RATE);
    const wgf_array *constants = wgf_moments_get(job->moments, kind, WGF_PART_CONSTANT);
    if (has_missing_entry(constants)) {
        wgf_script_remark(job->script, "A constant that oscillates with the length is undefined.");
        add_array(job->script, kind, WGF_PART_RATE, rates);
        add_array(job->script, kind, WGF_PART_CONSTANT, constants);
        return;
    }
    wgf_array *forms = wgf_array_new(job->printer->ring, rates->rows, rates->columns);
    for (slong i = 0; i < rates->rows * rates->columns && !wgf_writing_stops(job->script->ctx);
         i++) {
        forms->entries[i] = wgf_linear_form(rates->entries[i], constants->entries[i], forms->ring);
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
            add_linear_arrays(job, kind);
        }
    }
}

/* Sets `left` to E[x1], Var[x1] or kappa_3[x1], a count's cumulant of this order. */
static void set_cumulant_symbol(wgf_buffer *left, const moments_job *job, slong row, slong order)
{
    wgf_buffer_truncate(left, 0);
    if (order <= 2) {
        wgf_buffer_puts(left, order == 1 ? "\\mathrm{E}[" : "\\mathrm{Var}[");
    } else {
        wgf_buffer_printf(left, "\\kappa_{%ld}[", order);
    }
    wgf_latex_put_name(left, job->moments->variables[row], "mathit");
    wgf_buffer_putc(left, ']');
}

static const wgf_formula *cumulant(const moments_job *job, wgf_moment_part part, slong row,
                                   slong order)
{
    wgf_moment_kind kind = order == 1   ? WGF_MOMENT_MEAN
                           : order == 2 ? WGF_MOMENT_COVARIANCE
                                        : WGF_MOMENT_CUMULANTS;
    return wgf_array_entry(wgf_moments_get(job->moments, kind, part), row,
                           order == 2 ? row : order - 1);
}

static void add_cumulant(wgf_latex_display *display, const char *left, const moments_job *job,
                         slong row, slong order)
{
    wgf_formula *formula = NULL;
    wgf_quotient value = {0};
    if (job->linear) {
        wgf_print_linear(&value.top, job->printer, cumulant(job, WGF_PART_RATE, row, order),
                         cumulant(job, WGF_PART_CONSTANT, row, order));
    } else {
        formula = wgf_formula_copy(cumulant(job, WGF_PART_VALUE, row, order), job->printer->ring);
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
                set_cumulant_symbol(&left, job, row, order);
                if (pass == 0) {
                    display.left_width = FLINT_MAX(display.left_width, wgf_latex_width(left.bytes));
                } else if (!wgf_writing_stops(job->script->ctx)) {
                    add_cumulant(&display, left.bytes, job, row, order);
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
    wgf_buffer_printf(&script->out, "\\noindent The covariance matrix is $%s\\, %s + %s$, where\n",
                      rate.text, job->printer->names[0], constant.text);
    wgf_script_matrix(script, rate.text,
                      wgf_moments_get(job->moments, WGF_MOMENT_COVARIANCE, WGF_PART_RATE), 1);
    wgf_script_matrix(script, constant.text,
                      wgf_moments_get(job->moments, WGF_MOMENT_COVARIANCE, WGF_PART_CONSTANT), 1);
}

static void write_valid_lengths(const moments_job *job)
{
    wgf_buffer sentence = {0};
    wgf_put_valid_lengths(&sentence, job->printer, job->moments);
    if (job->script->notation == WGF_NOTATION_LATEX) {
        wgf_buffer_printf(&job->script->out, "\\noindent %s\n", sentence.bytes);
    } else {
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
    write_valid_lengths(&job);
    if (latex) {
        write_equations(&job);
    } else {
        write_arrays(&job);
    }
    if (latex && moments->rows > 1) {
        write_covariance_matrix(&job);
    }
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
