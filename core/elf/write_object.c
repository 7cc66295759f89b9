/* An object as an ET_REL file. Section number n of the object is ELF section n + 1, and so is the
 * symbol that stands for it. */
#include "core/elf.h"
#include "core/elf/container.h"
#include "core/elf/extras.h"
#include "core/elf/relocation.h"

static void add_sections(struct container *container, const struct object *object)
{
    for (size_t i = 0; i < object->sections.count; i++) {
        const struct section *section = &object->sections.items[i];
        bool ram = section->kind == SECTION_RAM;
        Elf32_Shdr header = {
            .sh_type = ram ? SHT_NOBITS : SHT_PROGBITS,
            .sh_flags = SHF_ALLOC | (ram ? SHF_WRITE : SHF_EXECINSTR),
            .sh_addr = section->fixed ? section->address : 0,
            .sh_size = section->size,
            .sh_addralign = section->align,
        };
        Elf32_Word index = container_add_section(container, section->name, header, section->bytes);
        container_add_symbol(container, "",
                             (Elf32_Sym){.st_info = ELF32_ST_INFO(STB_LOCAL, STT_SECTION),
                                         .st_shndx = (Elf32_Section)index});
    }
}

/* To other tools a symbol that waits for an expression is undefined, not some wrong number. */
static Elf32_Word add_symbol(struct container *container, const struct symbol *symbol)
{
    unsigned binding = symbol->weak ? STB_WEAK : STB_GLOBAL;
    Elf32_Sym entry = {.st_info = ELF32_ST_INFO(symbol->local ? STB_LOCAL : binding, STT_NOTYPE)};
    if (symbol->kind == SYMBOL_LABEL || symbol->kind == SYMBOL_CONSTANT) {
        entry.st_value = (Elf32_Addr)symbol->value;
        entry.st_shndx = symbol->kind == SYMBOL_LABEL ? symbol->section + 1 : SHN_ABS;
    }
    return container_add_symbol(container, symbol->name, entry);
}

static Elf32_Rela encode(const struct relocation *relocation, const Elf32_Word *indices)
{
    struct standard_relocation standard;
    if (!relocation_to_standard(relocation, &standard))
        return (Elf32_Rela){relocation->offset, ELF32_R_INFO(0, R_Z80_XROM_EXPRESSION), 0};
    Elf32_Word symbol = 0;
    if (standard.base.op == EXPR_SYMBOL)
        symbol = indices[standard.base.value];
    if (standard.base.op == EXPR_SECTION)
        symbol = (Elf32_Word)standard.base.value + 1;
    return (Elf32_Rela){relocation->offset, ELF32_R_INFO(symbol, standard.type), standard.addend};
}

static void add_relocations(struct container *container, const struct section *section,
                            size_t number, const Elf32_Word *indices)
{
    struct arena *arena = &container->cx->arena;
    size_t count = section->relocations.count;
    Elf32_Rela *entries = ARENA_ARRAY(arena, Elf32_Rela, count);
    for (size_t i = 0; i < count; i++)
        entries[i] = encode(&section->relocations.items[i], indices);
    Elf32_Shdr header = {
        .sh_type = SHT_RELA,
        .sh_flags = SHF_INFO_LINK,
        .sh_size = (Elf32_Word)(count * sizeof entries[0]),
        .sh_info = (Elf32_Word)number + 1,
        .sh_addralign = 4,
    };
    container_add_section(container, arena_format(arena, ".rela%s", section->name), header,
                          entries);
}

bool elf_write_object(struct context *cx, const struct object *object, struct buffer *file)
{
    struct container container = {.cx = cx};
    add_sections(&container, object);

    size_t *order = ARENA_ARRAY(&cx->arena, size_t, object->symbols.count);
    Elf32_Word *indices = ARENA_ARRAY(&cx->arena, Elf32_Word, object->symbols.count);
    size_t count = 0;
    for (int local = 1; local >= 0; local--) {
        for (size_t i = 0; i < object->symbols.count; i++) {
            if (object->symbols.items[i].local != local)
                continue;
            indices[i] = add_symbol(&container, &object->symbols.items[i]);
            order[count++] = i;
        }
    }
    for (size_t i = 0; i < object->sections.count; i++)
        if (object->sections.items[i].relocations.count)
            add_relocations(&container, &object->sections.items[i], i, indices);

    struct buffer extras = extras_write(&cx->arena, object, order);
    Elf32_Shdr header = {
        .sh_type = SHT_PROGBITS,
        .sh_flags = SHF_EXCLUDE,
        .sh_size = (Elf32_Word)extras.size,
    };
    container_add_section(&container, EXTRAS_NAME, header, extras.data);
    return container_write(&container, ET_REL, file) && elf_seal_object(cx, object->name, file);
}
