/* The names, all ASCII identifiers, in one piece of output. A system may reserve a user's name or
 * be unable to read it, so each gets a spelling that is free there and that nothing else has. */
#ifndef WGF_GF_EXPORT_EXPRESSION_NAMES_H
#define WGF_GF_EXPORT_EXPRESSION_NAMES_H

#include "gf/export/export.h"
#include "lib/base/interner.h"

typedef struct {
    char *name;
    char *spelling;
} wgf_spelt_name;

/* With its notation set and the rest zero, it has no names yet. */
typedef struct {
    wgf_notation notation;
    wgf_interner taken;     /* spellings */
    wgf_interner variables; /* names, numbered in order of arrival */
    wgf_spelt_name *spelt;  /* for each variable */
    slong capacity;
} wgf_names;

/* The spelling of a variable, the same each time; it lives as long as the table. */
const char *wgf_names_variable(wgf_names *names, const char *name);

/* A new spelling for a result, for wgf_free. Its name may be any text, or NULL. */
char *wgf_names_result(wgf_names *names, const char *name);

/* Whether a variable or a result is spelt so. */
bool wgf_names_taken(const wgf_names *names, const char *spelling);

/* Frees the table. */
void wgf_names_clear(wgf_names *names);

#endif
