#include "cli/commands/commands.h"

#include <string.h>

extern const wgf_command wgf_gf_command, wgf_series_command, wgf_dist_command, wgf_moments_command,
    wgf_asymptotics_command, wgf_wait_command, wgf_words_command, wgf_pvalue_command,
    wgf_scan_command, wgf_enrich_command, wgf_locate_command, wgf_model_command, wgf_subseq_command,
    wgf_universal_command, wgf_distinct_command, wgf_clusters_command, wgf_automaton_command,
    wgf_check_command;

const wgf_command *const wgf_commands[] = {
    &wgf_gf_command,
    &wgf_series_command,
    &wgf_dist_command,
    &wgf_moments_command,
    &wgf_asymptotics_command,
    &wgf_wait_command,
    &wgf_words_command,
    &wgf_pvalue_command,
    &wgf_enrich_command,
    &wgf_scan_command,
    &wgf_locate_command,
    &wgf_model_command,
    &wgf_subseq_command,
    &wgf_universal_command,
    &wgf_distinct_command,
    &wgf_clusters_command,
    &wgf_automaton_command,
    &wgf_check_command,
    NULL,
};

const wgf_command *wgf_command_named(const char *name)
{
    const wgf_command *const *command = wgf_commands;
    while (*command != NULL && strcmp((*command)->name, name) != 0) {
        command++;
    }
    return *command;
}
