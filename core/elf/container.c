#include "core/elf/container.h"

#include <errno.h>
#include <string.h>

enum { EF_Z80_MACH_Z80 = 1 };

Elf32_Word container_add_section(struct container *container, const char *name, Elf32_Shdr header,
                                 const void *data)
{
    VEC_PUSH(&container->cx->arena, &container->sections,
             (struct container_section){name, header, data, 0});
    return (Elf32_Word)container->sections.count;
}

static Elf32_Word add_string(struct arena *arena, struct buffer *table, const char *text)
{
    if (!table->size)
        buffer_add_byte(arena, table, 0);
    if (!*text)
        return 0;
    size_t offset = table->size;
    buffer_add(arena, table, text, strlen(text) + 1);
    return (Elf32_Word)offset;
}

Elf32_Word container_add_symbol(struct container *container, const char *name, Elf32_Sym symbol)
{
    struct arena *arena = &container->cx->arena;
    if (!container->symbols.count)
        VEC_PUSH(arena, &container->symbols, (Elf32_Sym){0});
    symbol.st_name = add_string(arena, &container->names, name);
    VEC_PUSH(arena, &container->symbols, symbol);
    return (Elf32_Word)container->symbols.count - 1;
}

static void add_symbol_table(struct container *container)
{
    struct arena *arena = &container->cx->arena;
    if (!container->symbols.count)
        VEC_PUSH(arena, &container->symbols, (Elf32_Sym){0});
    add_string(arena, &container->names, "");
    Elf32_Shdr header = {
        .sh_type = SHT_SYMTAB,
        .sh_size = (Elf32_Word)(container->symbols.count * sizeof(Elf32_Sym)),
        .sh_link = (Elf32_Word)container->sections.count + 2,
        .sh_addralign = 4,
    };
    for (size_t i = 0; i < container->symbols.count; i++)
        header.sh_info += ELF32_ST_BIND(container->symbols.items[i].st_info) == STB_LOCAL;
    Elf32_Word table =
        container_add_section(container, ".symtab", header, container->symbols.items);
    header = (Elf32_Shdr){.sh_type = SHT_STRTAB, .sh_size = (Elf32_Word)container->names.size};
    container_add_section(container, ".strtab", header, container->names.data);
    for (size_t i = 0; i < container->sections.count; i++)
        if (container->sections.items[i].header.sh_type == SHT_RELA)
            container->sections.items[i].header.sh_link = table;
}

static void add_section_names(struct container *container)
{
    struct buffer names = {0};
    container_add_section(container, ".shstrtab", (Elf32_Shdr){.sh_type = SHT_STRTAB}, NULL);
    for (size_t i = 0; i < container->sections.count; i++) {
        struct container_section *section = &container->sections.items[i];
        section->header.sh_name = add_string(&container->cx->arena, &names, section->name);
    }
    VEC_LAST(&container->sections)->header.sh_size = (Elf32_Word)names.size;
    VEC_LAST(&container->sections)->data = names.data;
}

static bool make_section(Elf *elf, const struct container_section *section)
{
    Elf_Scn *made = elf_newscn(elf);
    Elf32_Shdr *header = made ? elf32_getshdr(made) : NULL;
    Elf_Data *data = header ? elf_newdata(made) : NULL;
    if (!data)
        return false;
    *header = section->header;
    data->d_buf = (void *)section->data;
    data->d_size = header->sh_size;
    data->d_align = header->sh_addralign ? header->sh_addralign : 1;
    data->d_type = ELF_T_BYTE;
    if (header->sh_type == SHT_SYMTAB || header->sh_type == SHT_RELA) {
        data->d_type = header->sh_type == SHT_SYMTAB ? ELF_T_SYM : ELF_T_RELA;
        header->sh_entsize = (Elf32_Word)elf32_fsize(data->d_type, 1, EV_CURRENT);
    }
    return true;
}

static bool make_file(struct container *container, Elf *elf, Elf32_Half type)
{
    Elf32_Ehdr *header = elf32_newehdr(elf);
    if (!header)
        return false;
    header->e_ident[EI_DATA] = ELFDATA2LSB;
    header->e_type = type;
    header->e_machine = EM_Z80;
    header->e_version = EV_CURRENT;
    header->e_flags = EF_Z80_MACH_Z80;
    header->e_shstrndx = (Elf32_Half)container->sections.count;
    Elf32_Phdr *segment = type == ET_EXEC ? elf32_newphdr(elf, 1) : NULL;
    for (size_t i = 0; i < container->sections.count; i++)
        if (!make_section(elf, &container->sections.items[i]))
            return false;
    if ((type == ET_EXEC && !segment) || elf_update(elf, ELF_C_NULL) < 0)
        return false;
    size_t index = 0;
    for (Elf_Scn *made = elf_nextscn(elf, NULL); made; made = elf_nextscn(elf, made))
        container->sections.items[index++].offset = elf32_getshdr(made)->sh_offset;
    if (segment) {
        const struct container_section *image = container->sections.items;
        header->e_entry = image->header.sh_addr;
        *segment = (Elf32_Phdr){
            .p_type = PT_LOAD,
            .p_offset = (Elf32_Off)image->offset,
            .p_vaddr = image->header.sh_addr,
            .p_paddr = image->header.sh_addr,
            .p_filesz = image->header.sh_size,
            .p_memsz = image->header.sh_size,
            .p_flags = PF_R | PF_X,
            .p_align = 1,
        };
    }
    return true;
}

bool container_write(struct container *container, Elf32_Half type, struct buffer *file)
{
    struct context *cx = container->cx;
    add_symbol_table(container);
    add_section_names(container);
    if (container->sections.count >= SHN_LORESERVE)
        return diag_error(cx, NOWHERE, "%zu sections are more than an ELF file can number",
                          container->sections.count);

    /* libelf only writes to files, and the output must not be touched until all is well. */
    FILE *scratch = tmpfile();
    if (!scratch)
        return diag_error(cx, NOWHERE, "cannot make a temporary file: %s", strerror(errno));
    elf_version(EV_CURRENT);
    Elf *elf = elf_begin(fileno(scratch), ELF_C_WRITE, NULL);
    int64_t size = elf && make_file(container, elf, type) ? elf_update(elf, ELF_C_WRITE) : -1;
    const char *fault = size < 0 ? elf_errmsg(-1) : NULL;
    elf_end(elf);
    *file = (struct buffer){0};
    if (!fault &&
        (fseek(scratch, 0, SEEK_SET) != 0 ||
         fread(buffer_extend(&cx->arena, file, (size_t)size), (size_t)size, 1, scratch) != 1))
        fault = "the temporary file cannot be read back";
    fclose(scratch);
    return !fault || diag_error(cx, NOWHERE, "cannot make the ELF file: %s", fault);
}
