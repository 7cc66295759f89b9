#include "sdk/sim/debug/scene.h"

#include <string.h>

#include "core/isa_decode.h"

enum { WINDOW = 16, LONGEST_INSTRUCTION = 4 };

/* In percent, of the bytes around the address. Code in RAM may have changed some of its own. */
static size_t likeness(const struct z80 *cpu, const struct program_overlay *overlay, size_t offset)
{
    size_t from = offset > WINDOW ? offset - WINDOW : 0;
    size_t to = offset + WINDOW < overlay->bytes.size ? offset + WINDOW : overlay->bytes.size;
    size_t same = 0;
    for (size_t i = from; i < to; i++)
        same += z80_peek(cpu, (uint16_t)(overlay->address + i)) == overlay->bytes.data[i];
    return same * 100 / (to - from);
}

unsigned scene_overlay(const struct scene *scene, uint16_t address)
{
    unsigned found = 0;
    size_t best = 50;
    for (size_t i = 0; scene->program && i < scene->program->overlays.count; i++) {
        const struct program_overlay *overlay = &scene->program->overlays.items[i];
        size_t offset = (size_t)address - overlay->address;
        size_t alike =
            offset < overlay->bytes.size ? likeness(scene->system->cpu, overlay, offset) : 0;
        if (alike > best) {
            best = alike;
            found = (unsigned)i + 1;
        }
    }
    return found;
}

const struct program_symbol *scene_symbol(const struct scene *scene, uint16_t address)
{
    if (!scene->system->ops->is_program(scene->system, address))
        return NULL;
    return program_symbol_at(scene->program, scene_overlay(scene, address), address);
}

const struct program_span *scene_span(const struct scene *scene, uint16_t address)
{
    if (!scene->system->ops->is_program(scene->system, address))
        return NULL;
    return program_span_at(scene->program, scene_overlay(scene, address), address);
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

struct naming {
    const struct scene *scene;
    struct arena *arena;
    const char *predefined; /* what the source wrote, if it is a name from the label library */
};

static const char *name_operand(void *user, uint16_t address, enum isa_use use)
{
    const struct naming *naming = user;
    if (naming->predefined) {
        const struct label *label = labels_find(naming->scene->labels, naming->predefined,
                                                strlen(naming->predefined));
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
