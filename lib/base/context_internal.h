/* The fields of a context, for the files of this folder alone. */
#ifndef WGF_LIB_BASE_CONTEXT_INTERNAL_H
#define WGF_LIB_BASE_CONTEXT_INTERNAL_H

#include <stdatomic.h>

#include "lib/base/pool.h"
#include "lib/base/report.h"

enum {
    WGF_LIMIT_COUNT = WGF_LIMIT_WORK + 1
};

/* What a context and its children have in common. Other threads touch only `cancelled`. */
typedef struct {
    atomic_bool cancelled;
    wgf_progress_handler *on_progress;
    void *progress_data;
    double last_progress;   /* when the handler was last called, in seconds */
    double longest_silence; /* after this many seconds it is called even without news */
    wgf_pool pool;
} wgf_context_shared;

/* What a context may tell the progress handler. */
typedef enum {
    WGF_REPORTS_STAGES,
    WGF_REPORTS_WORKING, /* only that work goes on: its parent reports the stage */
    WGF_REPORTS_NOTHING  /* it is not on the thread that called the library */
} wgf_reporting;

struct wgf_context {
    wgf_context_shared *shared;
    bool is_child; /* and so borrows `shared` */
    wgf_reporting reporting;
    slong threads; /* or 0 to follow FLINT */
    slong limits[WGF_LIMIT_COUNT];
    wgf_error error;
    wgf_wording wording;
    wgf_option_speller *speller;
    void *speller_data;
    wgf_note_handler *on_note;
    void *note_data;
    bool standard_input_taken;
    const wgf_memory_input *inputs;
    slong input_count;
};

/* Makes FLINT safe for threads and for fork. Any thread may call it, at any time. */
void wgf_prepare_flint(void);

#endif
