/* Loading a finished XROM to change it, and saving it again. */
#ifndef SDK_IMAGE_XROM_FILE_H
#define SDK_IMAGE_XROM_FILE_H

#include "sdk/image/xrom.h"

struct xrom_file {
    const char *path;
    struct bytes contents; /* as on disc, in whatever form */
    struct xrom *rom;      /* whose `bytes` the caller changes */
};

/* Takes every form of sdk/image/form.h. False after an error. */
bool xrom_file_load(struct context *cx, const char *path, struct xrom_file *file);

/* Sets the last byte to the sum. Returns whether that changed it. */
bool xrom_mend_checksum(struct xrom *rom);

/* Writes the image in the form that the name picks. As a plain file it keeps the AMSDOS header
 * that it came with. A short image is padded, with a note. */
bool xrom_file_save_as(struct context *cx, const struct xrom_file *file, const char *path);

/* The same in place. Refuses if anything else that the file holds would be lost. */
bool xrom_file_save(struct context *cx, const struct xrom_file *file);

#endif
