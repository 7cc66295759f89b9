/* The file has a heading and then, for each result, the plain bytes and the packed ones, each
 * behind a size of four bytes. It is only a cache: whatever is wrong with it is passed over,
 * and a result is unpacked again before it is trusted. */
#include "sdk/project/packer.h"

#include <string.h>

#include "core/version.h"
#include "sdk/image/zx0.h"

/* Another version may pack differently, and the same input must give the same bytes. */
static const char heading[] = "xrom packed data, format 1, from " XROM_VERSION "\n";

static bool same_bytes(struct bytes a, struct bytes b)
{
    return a.size == b.size && memcmp(a.data, b.data, a.size) == 0;
}

static bool take_block(struct bytes *rest, struct bytes *block)
{
    if (rest->size < 4)
        return false;
    size_t size = read_word(rest->data) | (size_t)read_word(rest->data + 2) << 16;
    if (size > rest->size - 4)
        return false;
    *block = (struct bytes){rest->data + 4, size};
    *rest = (struct bytes){block->data + size, rest->size - 4 - size};
    return true;
}

static void add_block(struct arena *arena, struct buffer *out, struct bytes block)
{
    uint8_t *size = buffer_extend(arena, out, 4);
    write_word(size, (unsigned)block.size);
    write_word(size + 2, (unsigned)(block.size >> 16));
    buffer_add(arena, out, block.data, block.size);
}

static void load(struct packer *packer)
{
    /* In a context of its own, since the cache is no input and its faults are no errors. */
    struct context quiet;
    context_init(&quiet, NULL);
    quiet.arena.exhausted = packer->cx->arena.exhausted;
    struct bytes file = {0};
    size_t skip = strlen(heading);
    if (file_read(&quiet, NOWHERE, packer->path, &file) && file.size >= skip &&
        memcmp(file.data, heading, skip) == 0) {
        struct bytes rest = {arena_copy(&packer->cx->arena, file.data + skip, file.size - skip),
                             file.size - skip};
        struct packed entry = {0};
        while (take_block(&rest, &entry.plain) && take_block(&rest, &entry.packed))
            VEC_PUSH(&packer->cx->arena, &packer->known, entry);
    }
    context_free(&quiet);
}

static bool unpacks_rightly(struct arena *arena, const struct packed *entry)
{
    struct buffer plain = {0};
    return zx0_unpack(arena, entry->packed, &plain) &&
           same_bytes(buffer_bytes(&plain), entry->plain);
}

struct bytes packer_pack(struct packer *packer, struct bytes plain)
{
    struct arena *arena = &packer->cx->arena;
    if (packer->path && !packer->loaded)
        load(packer);
    packer->loaded = true;
    for (size_t i = 0; i < packer->known.count; i++) {
        struct packed *entry = &packer->known.items[i];
        if (same_bytes(entry->plain, plain) && (entry->used || unpacks_rightly(arena, entry))) {
            entry->used = true;
            return entry->packed;
        }
    }
    struct packed entry = {
        {arena_copy(arena, plain.data, plain.size), plain.size}, zx0_pack(arena, plain), true};
    VEC_PUSH(arena, &packer->known, entry);
    packer->changed = true;
    return entry.packed;
}

packed_vec packer_copy(struct arena *arena, packed_vec results)
{
    packed_vec copy = {0};
    for (size_t i = 0; i < results.count; i++) {
        struct packed entry = results.items[i];
        entry.plain.data = arena_copy(arena, entry.plain.data, entry.plain.size);
        entry.packed.data = arena_copy(arena, entry.packed.data, entry.packed.size);
        entry.used = false;
        VEC_PUSH(arena, &copy, entry);
    }
    return copy;
}

bool packer_output(struct packer *packer, struct output *output)
{
    if (!packer->path || !packer->changed)
        return false;
    struct arena *arena = &packer->cx->arena;
    struct buffer file = {0};
    buffer_add_text(arena, &file, heading);
    for (size_t i = 0; i < packer->known.count; i++) {
        if (packer->known.items[i].used) {
            add_block(arena, &file, packer->known.items[i].plain);
            add_block(arena, &file, packer->known.items[i].packed);
        }
    }
    *output = (struct output){.path = packer->path, .contents = buffer_bytes(&file)};
    return true;
}
