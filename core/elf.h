/* Objects and linked programs as Z80 ELF files. docs/objects.md describes the format. */
#ifndef CORE_ELF_H
#define CORE_ELF_H

#include "core/context.h"
#include "core/program.h"

bool elf_has_magic(struct bytes contents);

/* Reading it back gives the same object, but with its local symbols first. Its sources have their
 * text only if the files are still there, unchanged. */
bool elf_write_object(struct context *cx, const struct object *object, struct buffer *file);

/* The last step of writing: reads the file back and stores the checksum of what it finds. */
bool elf_seal_object(struct context *cx, const char *name, struct buffer *file);

/* One of ours or of GNU as. Whatever the bytes, the result is an error or an object that is safe to
 * link. `name` is for messages and the map. */
bool elf_read_object(struct context *cx, const char *name, struct bytes contents,
                     struct object *object);

/* An executable with the image at `address`, the overlays and the symbols. */
bool elf_write_linked(struct context *cx, uint32_t address, struct bytes image,
                      const struct program *program, struct buffer *file);

#endif
