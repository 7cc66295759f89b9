#include "sdk/project/products.h"

#include "core/elf.h"
#include "core/make_rule.h"
#include "core/text.h"

#define ELF_ENDING ".elf"

struct writer {
    struct context *cx;
    const char *image;
    output_vec outputs;
};

static void add_beside(struct writer *writer, const char *extension, struct bytes contents)
{
    struct arena *arena = &writer->cx->arena;
    VEC_PUSH(
        arena, &writer->outputs,
        (struct output){path_with_extension(arena, writer->image, extension), contents, false});
}

static struct bytes whole_listing(struct arena *arena, const struct build *build)
{
    struct buffer all = {0};
    for (size_t i = 0; i < build->units.count; i++) {
        const struct build_unit *unit = &build->units.items[i];
        buffer_format(arena, &all, "%s; %s\n", i ? "\n" : "", unit->source->name);
        buffer_add(arena, &all, unit->assembly.listing.data, unit->assembly.listing.size);
    }
    return buffer_bytes(&all);
}

static void add_requested(struct writer *writer, const struct subject *subject,
                          const struct products *products)
{
    struct arena *arena = &writer->cx->arena;
    if (products->map || !products->image)
        add_beside(writer, ".map", buffer_bytes(&subject->build->linked.map));
    if (products->listing)
        add_beside(writer, ".lst", whole_listing(arena, subject->build));
    if (products->dependencies)
        add_beside(writer, ".d", make_rule(writer->cx, writer->image));
    const struct target *target = subject->target;
    int rom = target->rom_number ? target->rom_number(subject->project) : SYMBOLS_NO_ROM;
    for (enum symbols_format format = 0; format < SYMBOLS_COUNT; format++) {
        if (products->symbols[format]) {
            struct buffer text = symbols_write(arena, format, subject->program, rom);
            add_beside(writer, symbols_extension(format), buffer_bytes(&text));
        }
    }
}

/* The image in the form that a file's name picks. */
static bool wrap_image(struct context *cx, const struct subject *subject, const char *path,
                       struct bytes *file)
{
    *file = subject->image;
    if (!text_ends_with(path, ELF_ENDING))
        return !subject->target->package || subject->target->package(cx, path, *file, file);
    struct buffer elf = {0};
    bool ok = elf_write_linked(cx, subject->build->linked.address, *file, subject->program, &elf);
    *file = buffer_bytes(&elf);
    return ok;
}

/* The cache only saves time, so a project folder that cannot be written to is no error. */
static void keep_packed_data(struct context *cx, struct packer *packer)
{
    struct output cache;
    if (!packer_output(packer, &cache))
        return;
    struct diag before = diag_hold(cx);
    output_write_with_folders(cx, &cache, 1);
    diag_release(cx, &before, false);
}

const char *products_write(struct context *cx, const struct subject *subject,
                           const struct products *products)
{
    const struct project *project = subject->project;
    struct writer writer = {.cx = cx, .image = products->image};
    if (!writer.image)
        writer.image = path_join(&cx->arena, project->folder,
                                 arena_format(&cx->arena, PROJECT_BUILD_FOLDER "/%s%s",
                                              project->stem, subject->target->extension));
    struct output image = {.path = writer.image};
    if (!wrap_image(cx, subject, image.path, &image.contents))
        return NULL;
    VEC_PUSH(&cx->arena, &writer.outputs, image);
    add_requested(&writer, subject, products);

    if (!products->image) {
        struct bytes elf;
        if (!wrap_image(cx, subject, ELF_ENDING, &elf) ||
            !output_make_folder(cx, path_folder(&cx->arena, writer.image)))
            return NULL;
        add_beside(&writer, ELF_ENDING, elf);
    }
    if (!output_write_all(cx, writer.outputs.items, writer.outputs.count))
        return NULL;
    keep_packed_data(cx, &subject->build->host.packer);
    return writer.image;
}
