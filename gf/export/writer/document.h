/* What all writers work on: the text of a script so far, its comments, and the result that is being
 * added. */
#ifndef WGF_GF_EXPORT_WRITER_DOCUMENT_H
#define WGF_GF_EXPORT_WRITER_DOCUMENT_H

#include "gf/export/expression/forms.h"
#include "lib/base/utf8.h"

struct wgf_script {
    wgf_notation notation;
    const wgf_dialect *dialect;
    wgf_context *ctx; /* for wgf_writing_stops */
    wgf_buffer out;
    wgf_names names;
    slong skipped;     /* the bytes of "name = " if the text is one plain assignment, else 0 */
    bool after_result; /* what came last was no comment or remark */
    slong declared;    /* how many of the variables in `names` the code has declared */
    bool has_coprime;  /* the dialect's `coprime_setup` is written */
    bool warned;       /* the dialect's `warning` is written */
};

/* As wgf_script_comment, but it puts no empty line first. The notation must have comments. */
void wgf_put_comment(wgf_script *script, const char *text);

/* Adds a comment that starts with `subject`, unless that is NULL. */
void wgf_comment_on(wgf_script *script, const char *subject, const char *text);

/* The first of some one-letter names that the script and the ring do not use, else the last. */
wgf_character wgf_script_free_letter(const wgf_script *script, const wgf_ring *ring,
                                     const char *letters);

/* A result that is being written. */
typedef struct {
    wgf_script *script;
    char *name; /* as spelt */
    wgf_printer printer;
} wgf_script_result;

/* Starts a result: spells its name, and puts an empty line before it where one is wanted. */
wgf_script_result wgf_result_open(wgf_script *script, const char *name, const wgf_ring *ring);

/* Ends it. */
void wgf_result_close(wgf_script_result *result);

/* The left side of its definition, for wgf_free: F(z, x1) for a function of z and few marks, and
 * else just the name. */
char *wgf_result_left_side(const wgf_script_result *result);

/* Takes two unused letters, for the numerator and the denominator of a result that is too long to
 * be one fraction. */
void wgf_result_name_parts(wgf_character parts[2], wgf_script_result *result);

#endif
