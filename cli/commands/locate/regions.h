/* Records that were cut from a genome, and are named after their place in it: chr1:100-300. */
#ifndef WGF_CLI_COMMANDS_LOCATE_REGIONS_H
#define WGF_CLI_COMMANDS_LOCATE_REGIONS_H

#include "automata/match/locate.h"

typedef struct {
    const char *chromosome; /* within the record's name, so not terminated */
    slong chromosome_length;
    slong start; /* from 0, half open */
    slong end;
    bool reverse; /* the record is the other strand of the region */
} wgf_region;

/* Reads CHROMOSOME:START-END, whose START counts from `first`, which is 0 or 1. NAME:: may stand
 * before it, and (+), (-), (.), () or /rc after it. Returns false for any other name. */
bool wgf_parse_region(wgf_region *region, const char *name, slong first);

/* A site of a region's record, with the coordinates and strand that it has in the chromosome. */
wgf_site wgf_site_in_genome(const wgf_site *site, const wgf_region *region);

/* Holds records against the regions that name them. Set `first`, and leave the rest 0. */
typedef struct {
    slong first; /* as for wgf_parse_region */
    bool has_noted;
} wgf_region_check;

/* Refuses a record that is longer than its region, or whose name counts as the other program's do,
 * and notes the first that is shorter. A wgf_record_watcher for a wgf_region_check. */
wgf_status wgf_check_region(void *check, const char *record, slong length, wgf_context *ctx);

/* WGF_BAD_INPUT, for a record that is longer than its region. */
wgf_status wgf_refuse_long_record(const char *record, wgf_context *ctx);

#endif
