/* Weighted automata as files: lines "start STATE WEIGHT", "STATE LETTER NEXT WEIGHT" and, for a
 * periodic source, "phase PHASE STATE". */
#ifndef WGF_LIB_IO_MODELS_AUTOMATON_H
#define WGF_LIB_IO_MODELS_AUTOMATON_H

#include "lib/io/files.h"
#include "lib/io/table/reader.h"

/* Whether a loaded file is meant as one; see wgf_reader_any_line for cancelling. */
bool wgf_model_is_automaton(wgf_reader *in);

/* Reads it. If the reader has no alphabet, `*own` becomes the file's, for the caller to free
 * whatever the status. */
wgf_status wgf_automaton_model_read(wgf_source **source, wgf_alphabet **own, wgf_reader *in);

#endif
