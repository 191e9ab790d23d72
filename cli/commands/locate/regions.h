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

#endif
