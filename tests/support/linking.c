#include "tests/support/linking.h"

#include <string.h>

#include "assembler/assembler.h"
#include "tests/support/unit.h"

struct linking *linking_new(struct context *cx)
{
    struct linking *linking = ARENA_NEW(&cx->arena, struct linking);
    linking->cx = cx;
    linking->options = (struct link_options){
        .image = {"the ROM", 0xC000, 0x10000},
        .variables = {"the RAM", 0x8000, 0xA000},
        .fill = 0xFF,
        .drop_unused = true,
    };
    VEC_PUSH(&cx->arena, &linking->options.roots, (struct link_root){.name = "start"});
    return linking;
}

struct object *linking_add(struct linking *linking, const char *name, const char *text)
{
    struct context *cx = linking->cx;
    struct asm_options options = {.relocatable = true, .spans = true};
    struct assembly assembly;
    if (!asm_assemble(cx, &options, unit_source(cx, name, text), &assembly))
        fail_msg("%s", unit_diagnostics(cx));
    VEC_PUSH(&cx->arena, &linking->objects, assembly.object);
    return VEC_LAST(&linking->objects);
}

bool linking_try(struct linking *linking)
{
    return link_objects(linking->cx, &linking->options, linking->objects.items,
                        linking->objects.count, &linking->linked);
}

void linking_run(struct linking *linking)
{
    bool ok = linking_try(linking);
    assert_string_equal(unit_diagnostics(linking->cx), "");
    assert_true(ok);
}

int64_t linking_value(const struct linking *linking, unsigned overlay, const char *name)
{
    const struct program *program = &linking->linked.program;
    for (size_t i = 0; i < program->symbols.count; i++) {
        const struct program_symbol *symbol = &program->symbols.items[i];
        if (symbol->overlay == overlay && strcmp(symbol->name, name) == 0)
            return symbol->value;
    }
    return NOT_LINKED;
}
