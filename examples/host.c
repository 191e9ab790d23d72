/* Hosts the scan command: sequences from memory, rows as values, and messages that name keywords.
 */
#include <string.h>

#include <wordgf.h>

typedef struct {
    int depth;
    bool in_rows;
    bool in_tail;
} position;

static bool has_key(const wgf_event *event, const char *key)
{
    return event->key != NULL && strcmp(event->key, key) == 0;
}

/* Prints each row's name, count and upper tail as they come, and keeps nothing. */
static void print_rows(void *data, const wgf_event *event)
{
    position *at = data;
    if (event->kind == WGF_EVENT_OBJECT || event->kind == WGF_EVENT_LIST ||
        event->kind == WGF_EVENT_BALL) {
        at->in_rows = at->depth == 1 ? has_key(event, "rows") : at->in_rows;
        at->in_tail = has_key(event, "p_at_least");
        at->depth++;
    } else if (event->kind == WGF_EVENT_END) {
        at->depth--;
    } else if (at->in_rows && (has_key(event, "name") || has_key(event, "observed"))) {
        printf("%s\t", event->text);
    } else if (at->in_tail && has_key(event, "mid")) {
        printf("%s\n", event->text);
    }
}

static const char *spell_as_keyword(void *data, const char *name, const char *value)
{
    char(*spelling)[80] = data;
    snprintf(*spelling, sizeof *spelling, "%s=%s", name, value != NULL ? value : "");
    return *spelling;
}

int main(int argc, char **argv)
{
    static const char peaks[] = ">peak1\nGATCGGATCCTTGACA\n>peak2\nAGATCTGAATTCAGGC\n";
    wgf_request *request = wgf_request_new("scan");
    wgf_request_add_input(request, "peaks", peaks, strlen(peaks));
    wgf_request_add_option(request, "sequences", "peaks");
    wgf_request_add_option(request, "weights", "uniform");
    for (int i = 1; i < argc; i++) {
        wgf_request_add_operand(request, argv[i]);
    }

    char spelling[80];
    wgf_context *ctx = wgf_context_new();
    wgf_context_set_threads(ctx, 2);
    wgf_context_on_option(ctx, spell_as_keyword, &spelling);
    wgf_status status = wgf_request_run(request, print_rows, &(position){0}, ctx);
    if (status != WGF_OK) {
        fprintf(stderr, "cause: %s\n", wgf_context_cause(ctx));
    }
    if (status != WGF_OK && wgf_context_remedy(ctx) != NULL) {
        fprintf(stderr, "remedy: %s\n", wgf_context_remedy(ctx));
    }
    wgf_context_free(ctx);
    wgf_request_free(request);
    flint_cleanup_master();
    return (int)status;
}
