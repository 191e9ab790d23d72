/* Reading a weighted automaton from its file. */
#ifndef WGF_LIB_IO_MODELS_AUTOMATON_H
#define WGF_LIB_IO_MODELS_AUTOMATON_H

#include "lib/io/files.h"
#include "lib/io/models/automaton_lines.h"

/* Reads a loaded file. If the reader has no alphabet, `*own` becomes the file's, for the caller to
 * free whatever the status. */
wgf_status wgf_automaton_model_read(wgf_source **source, wgf_alphabet **own, wgf_reader *in);

#endif
