/* Putting sections and a symbol table into an ELF file, through libelf. */
#ifndef CORE_ELF_CONTAINER_H
#define CORE_ELF_CONTAINER_H

#include <libelf.h>

#include "core/context.h"

#ifndef EM_Z80
#define EM_Z80 220
#endif

struct container_section {
    const char *name;
    Elf32_Shdr header; /* all but the name, the offset and the size of an entry */
    const void *data;  /* in the host's byte order; NULL for SHT_NOBITS */
    size_t offset;     /* in the file, once that is written */
};

/* Set `cx` and leave the rest zero. */
struct container {
    struct context *cx;
    VEC(struct container_section) sections;
    VEC(Elf32_Sym) symbols;
    struct buffer names;
};

/* These two return the ELF index. Local symbols must be added first. */
Elf32_Word container_add_section(struct container *container, const char *name, Elf32_Shdr header,
                                 const void *data);
Elf32_Word container_add_symbol(struct container *container, const char *name, Elf32_Sym symbol);

/* Adds the symbol table, to which every SHT_RELA section then links. An ET_EXEC file loads its
 * first section. */
bool container_write(struct container *container, Elf32_Half type, struct buffer *file);

#endif
