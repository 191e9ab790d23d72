#include "gf/export/expression/names.h"

#include <string.h>

#include "gf/export/expression/dialect.h"
#include "gf/export/expression/latex_symbols.h"
#include "lib/base/ascii.h"

#define LETTERS WGF_LOWER_CASE WGF_UPPER_CASE

static wgf_ids key_of(const char *text)
{
    wgf_ids key = {0};
    for (; *text != '\0'; text++) {
        wgf_ids_push(&key, (unsigned char)*text);
    }
    return key;
}

static wgf_id intern_text(wgf_interner *table, const char *text)
{
    wgf_ids key = key_of(text);
    wgf_id id = wgf_intern(table, key.items, key.length);
    wgf_ids_clear(&key);
    return id;
}

bool wgf_names_taken(const wgf_names *names, const char *spelling)
{
    wgf_ids key = key_of(spelling);
    bool taken = wgf_interner_find(&names->taken, key.items, key.length) != WGF_NONE;
    wgf_ids_clear(&key);
    return taken;
}

/* Mathematica reads _ as a pattern, and starts its own names with a capital. */
static void respell_for_mathematica(wgf_buffer *name)
{
    wgf_buffer spelt = {0};
    const char *old = wgf_buffer_text(name);
    if (strspn(old, WGF_UPPER_CASE) > 0 && old[1 + strspn(old + 1, WGF_DIGITS)] != '\0') {
        wgf_buffer_putc(&spelt, 'v');
    }
    for (const char *at = old; *at != '\0'; at++) {
        bool raised = at > old && at[-1] == '_' && strspn(at, WGF_LOWER_CASE) > 0;
        if (*at != '_') {
            wgf_buffer_putc(&spelt, raised ? (char)(*at - 'a' + 'A') : *at);
        }
    }
    wgf_buffer_clear(name);
    *name = spelt;
}

static bool is_listed(const char *list, const char *name)
{
    size_t length = strlen(name);
    for (const char *at = strstr(list, name); at != NULL; at = strstr(at + 1, name)) {
        if (at[-1] == ' ' && at[length] == ' ') {
            return true;
        }
    }
    return false;
}

/* Whether a name is like p, pa, p_1, pGC or alpha2. A dialect lists all such names that its system
 * reserves, so the others of that shape are known to be free. */
static bool has_short_stem(const char *name)
{
    slong stem = (slong)strspn(name, LETTERS);
    slong small = (slong)strspn(name, WGF_LOWER_CASE);
    return stem == 1 || small == 1 || (small == 2 && stem == 2) || wgf_is_greek_name(name, stem);
}

static char *spell_in_code(wgf_names *names, const char *name, bool from_user)
{
    const wgf_dialect *dialect = wgf_dialect_of(names->notation);
    bool mathematica = names->notation == WGF_NOTATION_MATHEMATICA;
    wgf_buffer spelt = {0};
    wgf_buffer_puts(&spelt, name);
    if (mathematica) {
        respell_for_mathematica(&spelt);
    }
    bool may_be_reserved =
        from_user && dialect->reserves_common_words && !has_short_stem(wgf_buffer_text(&spelt));
    while (may_be_reserved || is_listed(dialect->reserved, wgf_buffer_text(&spelt)) ||
           wgf_names_taken(names, wgf_buffer_text(&spelt))) {
        wgf_buffer_putc(&spelt, mathematica ? '0' : '_');
        may_be_reserved = false;
    }
    return wgf_buffer_release(&spelt);
}

static char *spell_in_latex(const wgf_names *names, const char *name, const char *font)
{
    wgf_buffer spelt = {0};
    wgf_latex_put_name(&spelt, name, font);
    /* The names x1 and x_1 differ, and must look different. */
    while (wgf_names_taken(names, spelt.bytes)) {
        char *alike = wgf_buffer_release(&spelt);
        wgf_buffer_printf(&spelt, "\\tilde{%s}", alike);
        wgf_free(alike);
    }
    return wgf_buffer_release(&spelt);
}

static char *new_spelling(wgf_names *names, const char *name, bool from_user)
{
    char *spelling = NULL;
    if (names->notation == WGF_NOTATION_LATEX) {
        spelling = spell_in_latex(names, name, from_user ? "mathit" : "mathrm");
    } else if (wgf_is_code(names->notation)) {
        spelling = spell_in_code(names, name, from_user);
    } else {
        spelling = wgf_copy_text(name);
    }
    intern_text(&names->taken, spelling);
    return spelling;
}

const char *wgf_names_variable(wgf_names *names, const char *name)
{
    wgf_id id = intern_text(&names->variables, name);
    WGF_RESERVE(wgf_spelt_name, names->spelt, names->capacity, id + 1);
    if (names->spelt[id].name == NULL) {
        names->spelt[id] = (wgf_spelt_name){wgf_copy_text(name), new_spelling(names, name, true)};
    }
    return names->spelt[id].spelling;
}

char *wgf_names_result(wgf_names *names, const char *name)
{
    wgf_buffer identifier = {0};
    wgf_buffer_puts(&identifier, name == NULL || strspn(name, LETTERS) == 0 ? "result" : "");
    /* Any other character could end a statement, or be run. */
    for (; name != NULL && *name != '\0'; name++) {
        wgf_buffer_append(&identifier, strchr(LETTERS WGF_DIGITS, *name) != NULL ? name : "_", 1);
    }
    char *spelling = new_spelling(names, identifier.bytes, false);
    wgf_buffer_clear(&identifier);
    return spelling;
}

void wgf_names_clear(wgf_names *names)
{
    for (slong i = 0; i < names->variables.count; i++) {
        wgf_free(names->spelt[i].name);
        wgf_free(names->spelt[i].spelling);
    }
    wgf_free(names->spelt);
    wgf_interner_clear(&names->variables);
    wgf_interner_clear(&names->taken);
}
