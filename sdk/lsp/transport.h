/* The protocol's framing: header lines, an empty line, and Content-Length bytes of JSON. */
#ifndef SDK_LSP_TRANSPORT_H
#define SDK_LSP_TRANSPORT_H

#include <jansson.h>
#include <stdbool.h>
#include <stdio.h>

#include "core/vec.h"

/* Bytes received and not yet taken. All zeros is empty. */
struct inbox {
    struct buffer bytes;
    size_t taken;
};

void inbox_add(struct arena *arena, struct inbox *inbox, struct bytes more);

/* Takes the next whole message, which is valid until inbox_add. False if more must arrive first.
 * Whatever lies before a sound Content-Length header is passed over, so that one bad frame does not
 * cost the rest. */
bool inbox_take(struct inbox *inbox, struct bytes *message);

/* Sends a message and frees it. */
void transport_send(FILE *out, json_t *message);

#endif
