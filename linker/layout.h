/* Giving blocks their addresses. Nothing here reports: what finds no room stays UNPLACED, and fixed
 * blocks go where they say. linker/verify.h judges the result. */
#ifndef LINKER_LAYOUT_H
#define LINKER_LAYOUT_H

#include "linker/gaps.h"

/* Places each linked overlay's blocks. */
void layout_overlays(struct link *link);

/* Places the image and then the variables. Call it again when a stored overlay changes size. */
void layout_image(struct link *link);

/* From the first byte placed in an area to the last. If there are none, nothing at its start. */
struct link_range layout_extent(const struct link *link, const struct area *area);

/* What is still free in an area. */
struct gaps layout_gaps(const struct link *link, const struct area *area);

struct request layout_request(const struct block *block);

/* Whether the variables share the image's memory, for want of a range of their own. */
bool layout_variables_follow(const struct link *link);

#endif
