#include "gf/export/writer/document.h"

#include <string.h>

#include "gf/export/expression/line_breaks.h"

enum {
    LONGEST_WORD = 400, /* TeX reads lines of bounded length, even in comments */
    MOST_ARGUMENTS = 6
};

/* Adds an empty line before a result or a comment, where one is wanted: in text round every result,
 * in code between results and comments, and in LaTeX and the plain notation never. */
static void separate(wgf_script *script, bool is_result)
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

/* Appends text so that nothing in it can end the comment or start another. */
static void put_comment_line(wgf_script *script, const char *text, const char *end)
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
    if (last == '\\' && wgf_is_code(script->notation)) {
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

void wgf_put_comment(wgf_script *script, const char *text)
{
    const wgf_brackets *comment = &script->dialect->comment;
    slong width = WGF_TEXT_LINE - (slong)(strlen(comment->open) + strlen(comment->close));
    while (*text != '\0') {
        const char *end = end_of_line(text, width);
        wgf_buffer_puts(&script->out, comment->open);
        put_comment_line(script, text, end);
        wgf_buffer_printf(&script->out, "%s\n", comment->close);
        text = end + (*end == ' ' || *end == '\n');
    }
}

void wgf_script_comment(wgf_script *script, const char *text)
{
    if (script->dialect->comment.open != NULL) {
        separate(script, false);
        wgf_put_comment(script, text);
    }
}

void wgf_comment_on(wgf_script *script, const char *subject, const char *text)
{
    wgf_buffer line = {0};
    if (subject != NULL) {
        wgf_buffer_printf(&line, "%s ", subject);
    }
    wgf_buffer_puts(&line, text);
    wgf_script_comment(script, wgf_buffer_text(&line));
    wgf_buffer_clear(&line);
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

wgf_script_result wgf_result_open(wgf_script *script, const char *name, const wgf_ring *ring)
{
    wgf_script_result result = {.script = script, .name = wgf_names_result(&script->names, name)};
    result.printer = wgf_printer_make(ring, script->notation, &script->names, script->ctx);
    separate(script, true);
    bool is_bare = script->notation == WGF_NOTATION_PLAIN && script->out.length == 0;
    script->skipped = is_bare ? (slong)(strlen(result.name) + strlen(" = ")) : 0;
    return result;
}

void wgf_result_close(wgf_script_result *result)
{
    wgf_printer_clear(&result->printer);
    wgf_free(result->name);
}

char *wgf_result_left_side(const wgf_script_result *result)
{
    const wgf_printer *printer = &result->printer;
    wgf_buffer out = {0};
    wgf_buffer_puts(&out, result->name);
    if (printer->symbols > 0 && printer->symbols <= MOST_ARGUMENTS &&
        strcmp(printer->ring->variables[0].name, "z") == 0) {
        for (slong v = 0; v < printer->symbols; v++) {
            wgf_buffer_printf(&out, "%s%s", v == 0 ? "(" : ", ", printer->names[v]);
        }
        wgf_buffer_putc(&out, ')');
    }
    return wgf_buffer_release(&out);
}

void wgf_result_name_parts(wgf_character parts[2], wgf_script_result *result)
{
    static const char *const letters[] = {"PRNVGKX", "QSDWHLY"};
    for (int i = 0; i < 2; i++) {
        parts[i] = wgf_script_free_letter(result->script, result->printer.ring, letters[i]);
        wgf_free(wgf_names_result(&result->script->names, parts[i].text));
    }
}
