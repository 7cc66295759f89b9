/* A linked program as an ET_EXEC file: .text, then a section for each overlay, then .bss. */
#include "core/elf.h"
#include "core/elf/container.h"

static void add_code(struct container *container, const char *name, uint32_t address,
                     struct bytes bytes)
{
    Elf32_Shdr header = {
        .sh_type = SHT_PROGBITS,
        .sh_flags = SHF_ALLOC | SHF_EXECINSTR,
        .sh_addr = address,
        .sh_size = (Elf32_Word)bytes.size,
    };
    container_add_section(container, name, header, bytes.data);
}

/* Returns the section's index, or 0 if there are no variables. */
static Elf32_Word add_variables(struct container *container, const struct program *program)
{
    int64_t start = INT64_MAX;
    int64_t end = 0;
    for (size_t i = 0; i < program->symbols.count; i++) {
        const struct program_symbol *symbol = &program->symbols.items[i];
        if (symbol->kind != PROGRAM_VARIABLE || !symbol->size)
            continue;
        start = symbol->value < start ? symbol->value : start;
        end = symbol->value + symbol->size > end ? symbol->value + symbol->size : end;
    }
    if (start > end)
        return 0;
    Elf32_Shdr header = {
        .sh_type = SHT_NOBITS,
        .sh_flags = SHF_ALLOC | SHF_WRITE,
        .sh_addr = (Elf32_Addr)start,
        .sh_size = (Elf32_Word)(end - start),
    };
    return container_add_section(container, ".bss", header, NULL);
}

static void add_symbol(struct container *container, const struct program_symbol *symbol,
                       Elf32_Word variables)
{
    bool variable = symbol->kind == PROGRAM_VARIABLE;
    Elf32_Word index = variable ? variables : symbol->overlay + 1;
    const Elf32_Shdr *section = index ? &container->sections.items[index - 1].header : NULL;
    if (symbol->kind == PROGRAM_CONSTANT || !section || symbol->value < section->sh_addr ||
        symbol->value > section->sh_addr + section->sh_size)
        index = SHN_ABS;
    Elf32_Sym entry = {
        .st_value = (Elf32_Addr)symbol->value,
        .st_size = symbol->size,
        .st_info = ELF32_ST_INFO(symbol->local ? STB_LOCAL : STB_GLOBAL,
                                 variable ? STT_OBJECT : STT_NOTYPE),
        .st_shndx = (Elf32_Section)index,
    };
    container_add_symbol(container, symbol->name, entry);
}

bool elf_write_linked(struct context *cx, uint32_t address, struct bytes image,
                      const struct program *program, struct buffer *file)
{
    struct container container = {.cx = cx};
    add_code(&container, ".text", address, image);
    for (size_t i = 0; i < program->overlays.count; i++) {
        const struct program_overlay *overlay = &program->overlays.items[i];
        add_code(&container, arena_format(&cx->arena, ".overlay.%s", overlay->name),
                 overlay->address, overlay->bytes);
    }
    Elf32_Word variables = add_variables(&container, program);
    for (int local = 1; local >= 0; local--)
        for (size_t i = 0; i < program->symbols.count; i++)
            if (program->symbols.items[i].local == local)
                add_symbol(&container, &program->symbols.items[i], variables);
    return container_write(&container, ET_EXEC, file);
}
