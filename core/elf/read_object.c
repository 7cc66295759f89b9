/* An ET_REL file as an object. Nothing in the file is trusted. */
#include <stdlib.h>
#include <string.h>

#include "core/elf.h"
#include "core/elf/checksum.h"
#include "core/elf/container.h"
#include "core/elf/extras.h"
#include "core/elf/relocation.h"
#include "core/field.h"

/* Far more than a Z80 can use, but small enough that no sum of them overflows. */
enum { MOST_BYTES = 1 << 24, MOST_ALIGN = 1 << 16, NOT_LOADED = -1 };
enum { FLAG_GNU_RETAIN = 1 << 21 };

struct reader {
    struct context *cx;
    struct arena *arena;
    struct place file;
    uint8_t *bytes;
    size_t size;
    Elf *elf;
    struct object *object;
    size_t header_count;
    Elf32_Shdr *headers;
    const char **names;
    int64_t *numbers; /* of each ELF section in the object, or NOT_LOADED */
    size_t symbol_count;
    struct expr *bases;  /* what each ELF symbol stands for; EXPR_OP_COUNT if it cannot be used */
    struct bytes extras; /* the .xrom section, if there is one */
};

static bool damaged(struct reader *reader, const char *format, ...) PRINTF_LIKE(2, 3);
static bool damaged(struct reader *reader, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    const char *fault = arena_vformat(reader->arena, format, args);
    va_end(args);
    return diag_error(reader->cx, reader->file, "the object is damaged: %s", fault);
}

bool elf_has_magic(struct bytes contents)
{
    return contents.size >= SELFMAG && memcmp(contents.data, ELFMAG, SELFMAG) == 0;
}

static bool read_file_header(struct reader *reader)
{
    if (reader->size < sizeof(Elf32_Ehdr))
        return damaged(reader, "it ends within its header");
    const Elf32_Ehdr *header = elf32_getehdr(reader->elf);
    if (!header || header->e_machine != EM_Z80 || header->e_ident[EI_DATA] != ELFDATA2LSB)
        return diag_error(reader->cx, reader->file, "this ELF file is not for the Z80");
    if (header->e_type != ET_REL)
        return diag_error(reader->cx, reader->file,
                          "this ELF file is not an object: it is linked already");
    if (elf_getshdrnum(reader->elf, &reader->header_count) != 0 || !reader->header_count)
        return damaged(reader, "its table of sections is missing or cut short");
    return true;
}

/* libelf's strings point into reader->bytes, or into memory of its own that it frees. */
static const char *string_at(struct reader *reader, size_t table, size_t offset)
{
    const char *text = elf_strptr(reader->elf, table, offset);
    if (!text)
        return NULL;
    uintptr_t in_file = (uintptr_t)text - (uintptr_t)reader->bytes;
    return in_file < reader->size ? text : arena_string(reader->arena, text);
}

static bool read_section_headers(struct reader *reader)
{
    size_t names;
    if (elf_getshdrstrndx(reader->elf, &names) != 0)
        return damaged(reader, "its sections have no names");
    reader->headers = ARENA_ARRAY(reader->arena, Elf32_Shdr, reader->header_count);
    reader->names = ARENA_ARRAY(reader->arena, const char *, reader->header_count);
    reader->numbers = ARENA_ARRAY(reader->arena, int64_t, reader->header_count);
    reader->numbers[0] = NOT_LOADED;
    uint64_t total = 0;
    for (size_t i = 1; i < reader->header_count; i++) {
        const Elf32_Shdr *header = elf32_getshdr(elf_getscn(reader->elf, i));
        if (!header)
            return damaged(reader, "its table of sections is missing or cut short");
        memcpy(&reader->headers[i], header, sizeof *header);
        header = &reader->headers[i];
        total += header->sh_type == SHT_NOBITS ? 0 : header->sh_size;
        if (header->sh_type != SHT_NOBITS &&
            ((uint64_t)header->sh_offset + header->sh_size > reader->size || total > reader->size))
            return damaged(reader, "section %zu does not fit in the file", i);
        reader->names[i] = string_at(reader, names, header->sh_name);
        if (!reader->names[i])
            return damaged(reader, "section %zu has no name", i);
        reader->numbers[i] = NOT_LOADED;
    }
    return true;
}

static bool add_section(struct reader *reader, struct section section)
{
    if (section.size > MOST_BYTES || section.address > MOST_BYTES || section.align > MOST_ALIGN ||
        (section.align & (section.align - 1)))
        return damaged(reader, "section '%s' has an impossible size, address or alignment",
                       section.name);
    section.place = reader->file;
    VEC_PUSH(reader->arena, &reader->object->sections, section);
    return true;
}

static bool read_sections(struct reader *reader)
{
    for (size_t i = 1; i < reader->header_count; i++) {
        const Elf32_Shdr *header = &reader->headers[i];
        if (!(header->sh_flags & SHF_ALLOC))
            continue;
        bool ram = header->sh_type == SHT_NOBITS;
        struct section section = {
            .name = reader->names[i],
            .kind = ram ? SECTION_RAM : SECTION_CODE,
            .fixed = header->sh_addr != 0,
            .address = header->sh_addr,
            .align = header->sh_addralign ? header->sh_addralign : 1,
            .keep = header->sh_flags & FLAG_GNU_RETAIN,
            .size = header->sh_size,
            .bytes = ram ? NULL : reader->bytes + header->sh_offset,
        };
        reader->numbers[i] = (int64_t)reader->object->sections.count;
        if (!add_section(reader, section))
            return false;
    }
    return true;
}

/* The entries of a table, in the host's byte order and alignment; NULL after an error. */
static const void *read_table(struct reader *reader, size_t index, size_t entry_size, size_t *count)
{
    const Elf32_Shdr *header = &reader->headers[index];
    const Elf_Data *data = elf_getdata(elf_getscn(reader->elf, index), NULL);
    if (!data || data->d_size != header->sh_size || data->d_size % entry_size ||
        (header->sh_flags & SHF_COMPRESSED)) {
        damaged(reader, "section '%s' is not a whole table", reader->names[index]);
        return NULL;
    }
    *count = data->d_size / entry_size;
    return *count ? arena_copy(reader->arena, data->d_buf, data->d_size) : reader->bytes;
}

/* Gives a COMMON symbol, whose value is its alignment, a section of its own. */
static bool make_common(struct reader *reader, const Elf32_Sym *entry, struct symbol *symbol)
{
    symbol->weak = true;
    symbol->value = 0;
    symbol->section = (uint32_t)reader->object->sections.count;
    return add_section(reader, (struct section){.name = symbol->name,
                                                .kind = SECTION_RAM,
                                                .align = entry->st_value,
                                                .size = entry->st_size});
}

static bool read_symbol(struct reader *reader, const Elf32_Sym *entry, size_t strings,
                        struct expr *base)
{
    struct object *object = reader->object;
    struct symbol symbol = {
        .name = string_at(reader, strings, entry->st_name),
        .kind = SYMBOL_LABEL,
        .local = ELF32_ST_BIND(entry->st_info) == STB_LOCAL,
        .weak = ELF32_ST_BIND(entry->st_info) == STB_WEAK,
        .value = (int32_t)entry->st_value,
        .place = reader->file,
    };
    *base = (struct expr){.op = EXPR_OP_COUNT};
    if (!symbol.name)
        return damaged(reader, "a symbol has no name");
    if (ELF32_ST_TYPE(entry->st_info) == STT_FILE)
        return true;
    if (entry->st_shndx == SHN_UNDEF || entry->st_shndx == SHN_ABS) {
        symbol.kind = entry->st_shndx == SHN_ABS ? SYMBOL_CONSTANT : SYMBOL_UNDEFINED;
    } else if (entry->st_shndx == SHN_COMMON) {
        if (!make_common(reader, entry, &symbol))
            return false;
    } else if (entry->st_shndx >= reader->header_count) {
        return damaged(reader, "symbol '%s' lies in a section that does not exist", symbol.name);
    } else if (reader->numbers[entry->st_shndx] == NOT_LOADED) {
        return true;
    } else if (ELF32_ST_TYPE(entry->st_info) == STT_SECTION) {
        *base = (struct expr){.op = EXPR_SECTION, .value = reader->numbers[entry->st_shndx]};
        return true;
    } else {
        symbol.section = (uint32_t)reader->numbers[entry->st_shndx];
    }
    *base = (struct expr){.op = EXPR_SYMBOL, .value = (int64_t)object->symbols.count};
    VEC_PUSH(reader->arena, &object->symbols, symbol);
    return true;
}

static bool read_symbols(struct reader *reader)
{
    for (size_t index = 1; index < reader->header_count; index++) {
        if (reader->headers[index].sh_type != SHT_SYMTAB)
            continue;
        if (reader->bases)
            return damaged(reader, "it has two symbol tables");
        const Elf32_Sym *entries =
            read_table(reader, index, sizeof *entries, &reader->symbol_count);
        if (!entries)
            return false;
        reader->bases = ARENA_ARRAY(reader->arena, struct expr, reader->symbol_count);
        for (size_t i = 1; i < reader->symbol_count; i++)
            if (!read_symbol(reader, &entries[i], reader->headers[index].sh_link,
                             &reader->bases[i]))
                return false;
    }
    return reader->bases || damaged(reader, "it has no symbol table");
}

static bool read_relocation(struct reader *reader, const Elf32_Rela *entry, struct section *section)
{
    size_t symbol = ELF32_R_SYM(entry->r_info);
    unsigned type = ELF32_R_TYPE(entry->r_info);
    if (!type)
        return true;
    if (symbol >= reader->symbol_count || reader->bases[symbol].op == EXPR_OP_COUNT)
        return damaged(reader, "a relocation in '%s' uses a symbol that has no address",
                       section->name);
    struct relocation relocation = {.offset = entry->r_offset, .place = reader->file};
    struct standard_relocation standard = {type, reader->bases[symbol], entry->r_addend};
    if (type != R_Z80_XROM_EXPRESSION &&
        !relocation_from_standard(reader->arena, standard, &relocation))
        return damaged(reader, "a relocation in '%s' has the unknown type %u", section->name, type);
    VEC_PUSH(reader->arena, &section->relocations, relocation);
    return true;
}

static bool read_relocations(struct reader *reader)
{
    for (size_t index = 1; index < reader->header_count; index++) {
        const Elf32_Shdr *header = &reader->headers[index];
        if (header->sh_type != SHT_RELA && header->sh_type != SHT_REL)
            continue;
        if (header->sh_type == SHT_REL || !header->sh_info ||
            header->sh_info >= reader->header_count)
            return damaged(reader, "section '%s' is not a Z80 relocation table",
                           reader->names[index]);
        int64_t target = reader->numbers[header->sh_info];
        if (target == NOT_LOADED)
            continue;
        size_t count;
        const Elf32_Rela *entries = read_table(reader, index, sizeof *entries, &count);
        if (!entries)
            return false;
        for (size_t i = 0; i < count; i++)
            if (!read_relocation(reader, &entries[i], &reader->object->sections.items[target]))
                return false;
    }
    return true;
}

static uint32_t read_long(const uint8_t *bytes)
{
    return read_word(bytes) | (uint32_t)read_word(bytes + 2) << 16;
}

static bool find_extras(struct reader *reader)
{
    for (size_t i = 1; i < reader->header_count; i++) {
        const Elf32_Shdr *header = &reader->headers[i];
        bool ours = header->sh_type == SHT_PROGBITS && header->sh_size >= EXTRAS_HEADER_SIZE &&
                    memcmp(reader->bytes + header->sh_offset, EXTRAS_MAGIC, EXTRAS_FORMAT_AT) == 0;
        /* Either sign is enough, lest damage to the other pass the file off as one of GNU's. */
        bool named = strcmp(reader->names[i], EXTRAS_NAME) == 0;
        bool loaded = (header->sh_flags & SHF_ALLOC) && !(header->sh_flags & SHF_EXCLUDE);
        if (loaded || (!ours && !named))
            continue;
        if (!ours)
            return damaged(reader, "its " EXTRAS_NAME " section has no header");
        reader->extras = (struct bytes){reader->bytes + header->sh_offset, header->sh_size};
        uint32_t format = read_long(reader->extras.data + EXTRAS_FORMAT_AT);
        if (format > EXTRAS_FORMAT)
            return diag_error(reader->cx, reader->file,
                              "the object has format %u, and this xrom reads up to %d: it needs a "
                              "newer one",
                              format, EXTRAS_FORMAT);
        break;
    }
    return true;
}

static int by_offset(const void *left, const void *right)
{
    const struct relocation *a = left;
    const struct relocation *b = right;
    return (a->offset > b->offset) - (a->offset < b->offset);
}

static bool check_relocations(struct reader *reader, struct section *section)
{
    bool sorted = true;
    for (size_t i = 0; i < section->relocations.count; i++) {
        const struct relocation *relocation = &section->relocations.items[i];
        if (!relocation->value)
            return damaged(reader, "a relocation in '%s' has lost its expression", section->name);
        if (section->kind == SECTION_RAM ||
            (uint64_t)relocation->offset + field_size(relocation->field) > section->size)
            return damaged(reader, "a relocation lies outside the bytes of '%s'", section->name);
        sorted &= !i || relocation[-1].offset <= relocation->offset;
    }
    if (!sorted)
        qsort(section->relocations.items, section->relocations.count, sizeof(struct relocation),
              by_offset);
    return true;
}

/* Reads all but the records of the .xrom section. */
static bool read_standard(struct reader *reader, struct context *cx, const char *name,
                          struct bytes contents, struct object *object)
{
    *reader = (struct reader){
        .cx = cx,
        .arena = &cx->arena,
        .file = diag_file(cx, name),
        .bytes = arena_copy(&cx->arena, contents.data, contents.size),
        .size = contents.size,
        .object = object,
    };
    *object = (struct object){.name = reader->file.source->name, .exact_case = true};
    if (!elf_has_magic(contents))
        return diag_error(cx, reader->file, "this is not an ELF object");
    elf_version(EV_CURRENT);
    reader->elf = elf_memory((char *)reader->bytes, reader->size);
    bool ok = read_file_header(reader) && read_section_headers(reader) && find_extras(reader) &&
              read_sections(reader) && read_symbols(reader) && read_relocations(reader);
    elf_end(reader->elf);
    return ok;
}

static bool read_extras(struct reader *reader)
{
    if (checksum_of_object(reader->object, reader->extras) !=
        read_long(reader->extras.data + EXTRAS_CHECKSUM_AT)) {
        damaged(reader, "its checksum is wrong");
        diag_note(reader->cx, NOWHERE,
                  "assemble it again; no other tool may change its bytes or symbols");
        return false;
    }
    const char *fault = extras_read(reader->cx, reader->extras, reader->object);
    return !fault || damaged(reader, "its " EXTRAS_NAME " section %s", fault);
}

bool elf_read_object(struct context *cx, const char *name, struct bytes contents,
                     struct object *object)
{
    struct reader reader;
    if (!read_standard(&reader, cx, name, contents, object) ||
        (reader.extras.data && !read_extras(&reader)))
        return false;
    for (size_t i = 0; i < object->sections.count; i++)
        if (!check_relocations(&reader, &object->sections.items[i]))
            return false;
    return true;
}

bool elf_seal_object(struct context *cx, const char *name, struct buffer *file)
{
    struct reader reader;
    struct object object;
    if (!read_standard(&reader, cx, name, buffer_bytes(file), &object))
        return false;
    if (reader.extras.data) {
        uint32_t checksum = checksum_of_object(&object, reader.extras);
        uint8_t *stored = file->data + (reader.extras.data - reader.bytes) + EXTRAS_CHECKSUM_AT;
        write_word(stored, checksum);
        write_word(stored + 2, checksum >> 16);
    }
    return true;
}
