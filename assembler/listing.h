/* The listing: each line with its address, bytes and time. Call these only if one is wanted. */
#ifndef ASSEMBLER_LISTING_H
#define ASSEMBLER_LISTING_H

#include "assembler/state.h"
#include "core/isa.h"

/* A line has just begun. */
void as_list_line(struct assembler *as);

void as_list_value(struct assembler *as, struct value value, bool is_label);

/* The bytes that are about to be added to the current part. */
void as_list_bytes(struct assembler *as, size_t size);
void as_list_time(struct assembler *as, struct isa_time time);

void as_write_listing(struct assembler *as);

#endif
