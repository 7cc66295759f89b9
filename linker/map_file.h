/* The map: a text for people, which shows what went where and what is free. */
#ifndef LINKER_MAP_FILE_H
#define LINKER_MAP_FILE_H

#include "linker/state.h"

struct buffer map_file_make(const struct link *link, const struct program *program);

#endif
