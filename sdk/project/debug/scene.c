#include "sdk/project/debug/scene.h"

#include <string.h>

#include "core/isa_decode.h"

enum { LONGEST_INSTRUCTION = 4 };

const struct program_symbol *scene_symbol(const struct scene *scene, uint16_t address)
{
    if (!scene->system->ops->is_program(scene->system, address))
        return NULL;
    return program_symbol_at(scene->program, monitor_overlay(scene->monitor, address), address);
}

const struct program_span *scene_span(const struct scene *scene, uint16_t address)
{
    if (!scene->system->ops->is_program(scene->system, address))
        return NULL;
    return monitor_span(scene->monitor, address);
}

const char *scene_name(const struct scene *scene, struct arena *arena, uint16_t address)
{
    const struct label *routine = scene->system->ops->os_routine(scene->system, address);
    if (routine)
        return routine->name;
    const struct program_symbol *symbol = scene_symbol(scene, address);
    if (!symbol || symbol->value == address)
        return symbol ? symbol->name : NULL;
    return arena_format(arena, "%s+%d", symbol->name, (int)(address - symbol->value));
}

const char *scene_address(const struct scene *scene, struct arena *arena, uint16_t address)
{
    const char *name = scene_name(scene, arena, address);
    return name ? arena_format(arena, "&%04X (%s)", address, name)
                : arena_format(arena, "&%04X", address);
}

struct place scene_place(const struct scene *scene, uint16_t address)
{
    const struct program_span *span = scene_span(scene, address);
    return span ? span->span.place : NOWHERE;
}

void scene_note_callers(struct context *cx, const struct scene *scene)
{
    size_t shown = 0;
    for (size_t i = scene->monitor->frames.count; i-- > 0 && shown < MONITOR_CHAIN_MOST;) {
        const struct monitor_frame *frame = &scene->monitor->frames.items[i];
        const struct program_span *span = monitor_span(scene->monitor, frame->site);
        if (!frame->by_program || (span && span->library))
            continue;
        diag_note(cx, span ? span->span.place : NOWHERE, "%s &%04X",
                  frame->by_interrupt ? "interrupted at" : "called from", frame->site);
        shown++;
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
