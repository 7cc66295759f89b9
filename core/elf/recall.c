#include "core/elf/recall.h"

#include <sys/stat.h>

#include "core/elf/checksum.h"
#include "core/source.h"

static bool take_text(struct context *cx, const char *path, struct source *source,
                      uint32_t checksum)
{
    /* The source may have come from a pipe, where a second read would wait for ever. */
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return false;
    struct context quiet;
    context_init(&quiet, NULL);
    quiet.arena.exhausted = cx->arena.exhausted;
    const struct source *found = source_read(&quiet, NOWHERE, path);
    if (found && checksum_of_text(found) == checksum) {
        source->text = arena_copy(&cx->arena, found->text, found->size);
        source->size = found->size;
        source->unicode = found->unicode;
    }
    context_free(&quiet);
    return source->text != NULL;
}

void recall_source(struct context *cx, const char *object_path, struct source *source,
                   uint32_t checksum)
{
    const char *folder = path_folder(&cx->arena, object_path);
    const char *paths[] = {source->name, path_join(&cx->arena, folder, source->name),
                           path_join(&cx->arena, folder, path_name(source->name))};
    for (size_t i = 0; i < COUNT_OF(paths); i++)
        if (take_text(cx, paths[i], source, checksum))
            return;
}
