/* The lines of a weighted automaton's file: "start STATE WEIGHT", "STATE LETTER NEXT WEIGHT" and,
 * for a periodic source, "phase PHASE STATE". */
#ifndef WGF_LIB_IO_MODELS_AUTOMATON_LINES_H
#define WGF_LIB_IO_MODELS_AUTOMATON_LINES_H

#include "lib/algebra/formula_internal.h"
#include "lib/io/table/reader.h"

#define WGF_ARC_FORM "STATE LETTER NEXT WEIGHT, as in fair H loaded 1/20"

typedef enum {
    WGF_START_LINE,
    WGF_PHASE_LINE,
    WGF_ARC_LINE
} wgf_line_kind;

/* Whether a loaded file is meant as an automaton; see wgf_reader_any_line for cancelling. */
bool wgf_model_is_automaton(wgf_reader *in);

/* Fills the reader's cells from a line, and returns the kind that it is meant to be. */
wgf_line_kind wgf_split_automaton_line(wgf_reader *in, slong index);

/* Whether those cells are a line of that kind. */
bool wgf_line_has_shape(const wgf_reader *in, wgf_line_kind kind);

/* Fails with WGF_BAD_INPUT, saying why they are not. */
wgf_status wgf_refuse_line_shape(wgf_reader *in, slong index, wgf_line_kind kind);

/* The first line after the titles, such as a table's header, which have the shape of no line. */
slong wgf_line_after_titles(wgf_reader *in);

/* Reads the cells from `column` on as one weight. */
wgf_status wgf_read_line_weight(wgf_formula **weight, const wgf_reader *in, slong column,
                                const wgf_ring *ring);

#endif
