#include "sdk/project/debug/scene.h"

#include <string.h>

#include "core/isa_decode.h"

enum { LONGEST_INSTRUCTION = 4 };

static const struct program_symbol *symbol_at(const struct scene *scene, uint16_t address)
{
    return program_symbol_at(scene->program, monitor_overlay(scene->monitor, address), address);
}

/* The symbol itself, a local label of its that stands just there, or else an offset from it. */
static const char *offset_name(const struct scene *scene, struct arena *arena,
                               const struct program_symbol *symbol, uint16_t address)
{
    if (!symbol || symbol->value == address)
        return symbol ? symbol->name : NULL;
    const struct program_symbol *end =
        scene->program->symbols.items + scene->program->symbols.count;
    size_t length = strlen(symbol->name);
    for (const struct program_symbol *local = symbol + 1;
         local < end && local->overlay == symbol->overlay && local->value <= address; local++)
        if (local->value == address && strncmp(local->name, symbol->name, length) == 0 &&
            local->name[length] == '.' && !strchr(local->name, '@'))
            return local->name;
    return arena_format(arena, "%s+%d", symbol->name, (int)(address - symbol->value));
}

static const char *with_name(struct arena *arena, uint16_t address, const char *name)
{
    return name ? arena_format(arena, "&%04X (%s)", address, name)
                : arena_format(arena, "&%04X", address);
}

static bool is_sdks(const struct program_span *span)
{
    return span->library || (span->span.place.source && span->span.place.source->built_in);
}

const struct program_symbol *scene_symbol(const struct scene *scene, uint16_t address)
{
    return scene->system->ops->is_program(scene->system, address) ? symbol_at(scene, address)
                                                                  : NULL;
}

const struct program_span *scene_span(const struct scene *scene, uint16_t address)
{
    if (!scene->system->ops->is_program(scene->system, address))
        return NULL;
    return monitor_span(scene->monitor, address);
}

const struct label *scene_routine(const struct scene *scene, uint16_t address)
{
    if (!scene->system->ops->is_program(scene->system, address))
        return scene->system->ops->os_routine(scene->system, address);
    const struct program_span *span = monitor_span(scene->monitor, address);
    return span && is_sdks(span) && !symbol_at(scene, address)
               ? labels_at(scene->labels, address, "XROM")
               : NULL;
}

const char *scene_name(const struct scene *scene, struct arena *arena, uint16_t address)
{
    const struct label *routine = scene_routine(scene, address);
    return routine ? routine->name
                   : offset_name(scene, arena, scene_symbol(scene, address), address);
}

const char *scene_address(const struct scene *scene, struct arena *arena, uint16_t address)
{
    return with_name(arena, address, scene_name(scene, arena, address));
}

struct place scene_place(const struct scene *scene, uint16_t address)
{
    const struct program_span *span = scene_span(scene, address);
    return span ? span->span.place : NOWHERE;
}

const struct monitor_frame *scene_caller(const struct scene *scene,
                                         const struct monitor_frame *inner)
{
    const struct monitor_frame *frames = scene->monitor->frames.items;
    for (size_t i = inner ? (size_t)(inner - frames) : scene->monitor->frames.count; i-- > 0;) {
        const struct program_span *span = monitor_span(scene->monitor, frames[i].site);
        if (frames[i].by_program && !(span && is_sdks(span)))
            return &frames[i];
    }
    return NULL;
}

const char *scene_call_site(const struct scene *scene, struct arena *arena,
                            const struct monitor_frame *frame)
{
    return with_name(arena, frame->site,
                     offset_name(scene, arena, symbol_at(scene, frame->site), frame->site));
}

void scene_note_callers(struct context *cx, const struct scene *scene)
{
    const struct monitor_frame *frame = scene_caller(scene, NULL);
    for (size_t shown = 0; frame && shown < MONITOR_CHAIN_MOST; shown++) {
        const struct program_span *span = monitor_span(scene->monitor, frame->site);
        diag_note(cx, span ? span->span.place : NOWHERE, "%s %s",
                  frame->by_interrupt ? "interrupted at" : "called from",
                  scene_call_site(scene, &cx->arena, frame));
        frame = scene_caller(scene, frame);
    }
}

struct naming {
    const struct scene *scene;
    struct arena *arena;
    const char *predefined; /* what the source wrote, if it is a name from the label library */
};

static const char *name_operand(void *user, uint16_t address, enum isa_use use)
{
    const struct naming *naming = user;
    if (naming->predefined) {
        const struct label *label =
            labels_find(naming->scene->labels, naming->predefined, strlen(naming->predefined));
        if (label && label->address == address)
            return label->name;
    }
    if (use != ISA_USE_CONSTANT)
        return scene_name(naming->scene, naming->arena, address);
    const struct program_symbol *symbol = scene_symbol(naming->scene, address);
    return symbol && symbol->value == address ? symbol->name : NULL;
}

const char *scene_instruction(const struct scene *scene, struct arena *arena, uint16_t address)
{
    uint8_t code[LONGEST_INSTRUCTION + 1];
    for (size_t i = 0; i < sizeof code; i++)
        code[i] = z80_peek(scene->system->cpu, (uint16_t)(address + i));
    struct isa_instruction instruction;
    isa_decode((struct bytes){code, sizeof code}, address, &instruction);
    const struct program_span *span = scene_span(scene, address);
    struct naming naming = {scene, arena, span ? span->span.predefined : NULL};
    return isa_text(arena, &instruction, &(struct isa_namer){name_operand, &naming});
}
