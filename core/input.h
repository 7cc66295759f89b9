/* Finding and reading the files that a source or a command line names. A path can lead into a disc
 * image, as `work.dsk:MAIN.MAX` or `work.dsk/MAIN.MAX`. */
#ifndef CORE_INPUT_H
#define CORE_INPUT_H

#include "core/context.h"

/* As file_read, for either kind of path. A file on a disc comes without its AMSDOS header and cut
 * to the length that the header gives; any other comes as it is. */
bool input_read(struct context *cx, struct place from, const char *path, struct bytes *contents);

/* The folder that holds a file, or the disc image. */
const char *input_folder(struct arena *arena, const char *path);

/* The path without its folder or disc image. */
const char *input_name(const char *path);

/* The path of the file that `name` means within one folder or disc image, or NULL, with nothing
 * reported. The name can be in another letter case, have backslashes, or be padded as in
 * "LIB     .MAX". An exact match wins. */
const char *input_find(struct context *cx, const char *folder, const char *name);

/* Tries input_find beside the file `beside` (on its disc, then beside the disc), and then in each
 * of the folders. */
const char *input_search(struct context *cx, const char *beside, const string_vec *folders,
                         const char *name);

/* For when input_search fails: the name of a file in those places that is nearly `name`, or NULL.
 */
const char *input_suggest(struct context *cx, const char *beside, const string_vec *folders,
                          const char *name);

#endif
