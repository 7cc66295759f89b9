/* Making the documents of --json with jansson. */
#ifndef CORE_JSON_WRITE_H
#define CORE_JSON_WRITE_H

#include <jansson.h>

#include "core/arena.h"

/* A string from any bytes, which jansson would refuse unless they were UTF-8. NULL for NULL. */
json_t *json_write_string(struct arena *arena, const char *text);

/* The indented text, ending in LF. Frees the value. */
const char *json_write_document(struct arena *arena, json_t *value);

#endif
