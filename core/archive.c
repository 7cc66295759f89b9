#include "core/archive.h"

#include <ar.h>
#include <libelf.h>
#include <string.h>

#include "core/elf.h"

#define THIN_MAGIC "!<thin>\n"

static bool starts_with(struct bytes contents, const char *magic)
{
    return contents.size >= SARMAG && memcmp(contents.data, magic, SARMAG) == 0;
}

static bool add_object(struct context *cx, const char *name, struct bytes contents, bool member,
                       object_vec *objects)
{
    struct object object;
    if (!elf_read_object(cx, name, contents, &object))
        return false;
    object.library |= member;
    object.on_need = member;
    VEC_PUSH(&cx->arena, objects, object);
    return true;
}

/* Returns where the member ends, or 0 after an error. */
static size_t read_member(struct context *cx, const char *name, struct bytes contents, Elf *member,
                          object_vec *objects)
{
    const Elf_Arhdr *header = elf_getarhdr(member);
    int64_t start = elf_getbase(member);
    if (!header || start < 0 || header->ar_size < 0 ||
        header->ar_size > (int64_t)contents.size - start) {
        diag_error(cx, diag_file(cx, name), "the archive is damaged: a member is cut short");
        return 0;
    }
    struct bytes bytes = {contents.data + start, (size_t)header->ar_size};
    bool is_index = header->ar_name[0] == '/';
    const char *full_name = arena_format(&cx->arena, "%s(%s)", name, header->ar_name);
    if (!is_index && !add_object(cx, full_name, bytes, true, objects))
        return 0;
    return (size_t)start + bytes.size;
}

static bool read_members(struct context *cx, const char *name, struct bytes contents,
                         object_vec *objects)
{
    elf_version(EV_CURRENT);
    Elf *archive = elf_memory(arena_copy(&cx->arena, contents.data, contents.size), contents.size);
    size_t end = SARMAG;
    for (Elf_Cmd next = ELF_C_READ_MMAP; archive && end && next != ELF_C_NULL;) {
        Elf *member = elf_begin(-1, next, archive);
        if (!member)
            break;
        end = read_member(cx, name, contents, member, objects);
        next = elf_next(member);
        elf_end(member);
    }
    elf_end(archive);
    /* libelf takes a header that it cannot read for the end. */
    if (end && end + end % 2 < contents.size)
        return diag_error(cx, diag_file(cx, name),
                          "the archive is damaged: the member at byte %zu cannot be read",
                          end + end % 2);
    return end != 0;
}

bool archive_read(struct context *cx, const char *name, struct bytes contents, object_vec *objects)
{
    if (starts_with(contents, ARMAG))
        return read_members(cx, name, contents, objects);
    if (elf_has_magic(contents))
        return add_object(cx, name, contents, false, objects);
    if (starts_with(contents, THIN_MAGIC)) {
        diag_error(cx, diag_file(cx, name), "this is a thin archive, which holds no objects");
        diag_note(cx, NOWHERE, "make it again without ar's T flag");
    } else {
        diag_error(cx, diag_file(cx, name), "this is neither an ELF object nor an archive");
        diag_note(cx, NOWHERE, "'xrom as -c' makes an object from a source");
    }
    return false;
}

bool archive_load(struct context *cx, struct place from, const char *path, object_vec *objects)
{
    struct bytes contents;
    return file_read(cx, from, path, &contents) && archive_read(cx, path, contents, objects);
}
