/* The forms in which an image travels to a CPC, an emulator or an EPROM programmer. */
#ifndef SDK_IMAGE_FORM_H
#define SDK_IMAGE_FORM_H

#include "core/context.h"

enum form {
    FORM_PLAIN,
    FORM_AMSDOS, /* .amsdos or .ams: behind an AMSDOS header */
    FORM_DSK,    /* .dsk: that file on a DATA-format disc */
    FORM_HEX,    /* .hex or .ihx: Intel HEX, from address 0 */
    FORM_CPR,    /* .cpr: one cartridge page */
};

/* By the name's ending, in any letter case. */
enum form form_of_name(const char *path);

/* The contents of a file called `path` that holds the image. False after an error. */
bool form_wrap(struct context *cx, const char *path, struct bytes image, struct bytes *file);

/* Takes the one XROM out of a disc, cartridge or Intel HEX file, known by its contents. Anything
 * else is given back as it is, with any AMSDOS header. False after an error. */
bool form_unwrap(struct context *cx, const char *path, struct bytes file, struct bytes *image);

#endif
