#include "gf/export/writer/document.h"

#include <string.h>

#include "gf/export/expression/latex_symbols.h"
#include "gf/export/expression/line_breaks.h"

enum {
    LONGEST_WORD = 400, /* TeX reads lines of bounded length, even in comments */
    MOST_ARGUMENTS = 6
};

wgf_script *wgf_script_new(wgf_notation notation)
{
    notation = wgf_known_notation(notation);
    wgf_script *script = WGF_NEW(wgf_script, 1);
    script->notation = notation;
    script->dialect = wgf_dialect_of(notation);
    script->names.notation = notation;
    /* This comes before all comments, since Python takes an encoding from the first ones. */
    if (script->dialect->preamble != NULL) {
        wgf_buffer_printf(&script->out, "%s\n", script->dialect->preamble);
    }
    return script;
}

void wgf_script_free(wgf_script *script)
{
    if (script != NULL) {
        wgf_buffer_clear(&script->out);
        wgf_names_clear(&script->names);
        wgf_free(script);
    }
}

char *wgf_script_string(const wgf_script *script)
{
    bool is_bare = script->notation == WGF_NOTATION_PLAIN && script->results == 1;
    return wgf_copy_text(wgf_buffer_text(&script->out) + (is_bare ? script->bare_from : 0));
}

static void set_off(wgf_script *script, bool is_result)
{
    bool wanted = script->notation == WGF_NOTATION_TEXT ? is_result || script->after_result
                                                        : is_result != script->after_result;
    slong length = script->out.length;
    if (wanted && script->dialect->comment.open != NULL && length > 1 &&
        script->notation != WGF_NOTATION_LATEX && script->out.bytes[length - 2] != '\n') {
        wgf_buffer_putc(&script->out, '\n');
    }
    script->after_result = is_result;
}

static bool would_delimit_comment(char first, char second, wgf_notation notation)
{
    if (notation == WGF_NOTATION_MAXIMA) {
        return (first == '*' && second == '/') || (first == '/' && second == '*');
    }
    return notation == WGF_NOTATION_MATHEMATICA &&
           ((first == '*' && second == ')') || (first == '(' && second == '*') || first == '\\');
}

/* Appends text that stays inside a comment of one line. */
static void put_harmless(wgf_script *script, const char *text, const char *end)
{
    char last = ' ';
    while (text < end) {
        uint32_t code = 0xFFFD;
        int size = wgf_utf8_decode(&code, text);
        if (would_delimit_comment(last, *text, script->notation)) {
            wgf_buffer_putc(&script->out, ' ');
        }
        wgf_buffer_put_code(&script->out, wgf_is_control(code) ? ' ' : code);
        last = *text;
        text += FLINT_MAX(size, 1);
    }
    /* A final backslash would take the next line into the comment. */
    if (last == '\\' && script->dialect->system != NULL) {
        wgf_buffer_puts(&script->out, " .");
    }
}

static const char *end_of_line(const char *text, slong width)
{
    const char *space = NULL;
    for (slong used = 0; *text != '\0' && *text != '\n'; used++) {
        space = *text == ' ' && used > 0 ? text : space;
        if (used >= width && (space != NULL || used >= LONGEST_WORD)) {
            return space != NULL ? space : text;
        }
        uint32_t code = 0;
        int size = wgf_utf8_decode(&code, text);
        text += FLINT_MAX(size, 1);
    }
    return text;
}

void wgf_script_comment(wgf_script *script, const char *text)
{
    const wgf_brackets *comment = &script->dialect->comment;
    if (comment->open == NULL) {
        return;
    }
    set_off(script, false);
    slong width = WGF_TEXT_LINE - (slong)(strlen(comment->open) + strlen(comment->close));
    while (*text != '\0') {
        const char *end = end_of_line(text, width);
        wgf_buffer_puts(&script->out, comment->open);
        put_harmless(script, text, end);
        wgf_buffer_printf(&script->out, "%s\n", comment->close);
        text = end + (*end == ' ' || *end == '\n');
    }
}

/* A remark that starts with `spelling`, unless that is NULL. */
static void remark_on(wgf_script *script, const char *spelling, const char *text)
{
    if (script->notation == WGF_NOTATION_LATEX) {
        wgf_buffer_puts(&script->out, "\\par{\\raggedright\\noindent ");
        if (spelling != NULL) {
            wgf_buffer_printf(&script->out, "$%s$ ", spelling);
        }
        wgf_latex_put_text(&script->out, text);
        wgf_buffer_puts(&script->out, "\\par}\n");
        return;
    }
    wgf_buffer line = {0};
    if (spelling != NULL) {
        wgf_buffer_printf(&line, "%s ", spelling);
    }
    wgf_buffer_puts(&line, text);
    wgf_script_comment(script, wgf_buffer_text(&line));
    wgf_buffer_clear(&line);
}

void wgf_script_remark(wgf_script *script, const char *text)
{
    remark_on(script, NULL, text);
}

void wgf_script_explanation(wgf_script *script, const char *name, const char *text)
{
    wgf_names apart = {.notation = script->notation};
    char *spelling = wgf_names_result(&apart, name);
    remark_on(script, spelling, text);
    wgf_free(spelling);
    wgf_names_clear(&apart);
}

void wgf_script_legend(wgf_script *script, const wgf_formula *formula)
{
    wgf_buffer text = {0};
    for (slong v = 0; v < formula->ring->count; v++) {
        const wgf_variable *variable = &formula->ring->variables[v];
        if (variable->meaning != NULL) {
            wgf_buffer_truncate(&text, 0);
            wgf_buffer_printf(&text, "marks %s", variable->meaning);
            remark_on(script, wgf_names_variable(&script->names, variable->name), text.bytes);
        }
    }
    wgf_buffer_clear(&text);
}

wgf_result wgf_result_open(wgf_script *script, const char *name, const wgf_ring *ring)
{
    wgf_result result = {.script = script, .name = wgf_names_result(&script->names, name)};
    result.printer = wgf_printer_make(ring, &script->names);
    set_off(script, true);
    if (script->dialect->system != NULL) {
        wgf_code_declare(script, ring);
    }
    if (script->results++ == 0) {
        script->bare_from = (slong)(strlen(result.name) + strlen(" = "));
    }
    return result;
}

void wgf_result_close(wgf_result *result)
{
    wgf_printer_clear(&result->printer);
    wgf_free(result->name);
}

void wgf_result_put_head(wgf_buffer *out, const wgf_result *result)
{
    const wgf_printer *printer = &result->printer;
    wgf_buffer_puts(out, result->name);
    if (printer->symbols == 0 || printer->symbols > MOST_ARGUMENTS ||
        strcmp(printer->ring->variables[0].name, "z") != 0) {
        return;
    }
    for (slong v = 0; v < printer->symbols; v++) {
        wgf_buffer_printf(out, "%s%s", v == 0 ? "(" : ", ", printer->names[v]);
    }
    wgf_buffer_putc(out, ')');
}

wgf_character wgf_script_free_letter(const wgf_script *script, const wgf_ring *ring,
                                     const char *letters)
{
    wgf_character letter = {{*letters}};
    while (*++letters != '\0' && (wgf_names_taken(&script->names, letter.text) ||
                                  wgf_ring_find(ring, letter.text) >= 0)) {
        letter.text[0] = *letters;
    }
    return letter;
}

static wgf_character take_letter(wgf_result *result, const char *letters)
{
    wgf_character letter = wgf_script_free_letter(result->script, result->printer.ring, letters);
    wgf_free(wgf_names_result(&result->script->names, letter.text));
    return letter;
}

wgf_part_names wgf_result_part_names(wgf_result *result)
{
    wgf_character top = take_letter(result, "PRNVGKX");
    return (wgf_part_names){top, take_letter(result, "QSDWHLY")};
}

void wgf_result_define(wgf_result *result, const wgf_quotient *value, const wgf_formula *formula)
{
    if (result->script->notation == WGF_NOTATION_TEXT) {
        wgf_text_define(result, value, formula);
    } else if (result->script->notation == WGF_NOTATION_LATEX) {
        wgf_page_define(result, value);
    } else {
        wgf_code_define(result, value);
    }
}

void wgf_script_formula(wgf_script *script, const char *name, const wgf_formula *formula)
{
    wgf_ring *empty = formula == NULL ? wgf_ring_new() : NULL;
    wgf_result result = wgf_result_open(script, name, formula != NULL ? formula->ring : empty);
    wgf_quotient value = wgf_quotient_of(&result.printer, formula);
    wgf_result_define(&result, &value, formula);
    wgf_quotient_clear(&value);
    wgf_result_close(&result);
    wgf_ring_release(empty);
}
