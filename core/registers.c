#include "core/registers.h"

#include <string.h>

/* In the order of printing, with each pair before its halves. */
static const struct {
    char name[4];
    uint32_t set;
} names[] = {
    {"AF", REG_AF}, {"A", REG_A},     {"F", REG_F},     {"BC", REG_BC},   {"B", REG_B},
    {"C", REG_C},   {"DE", REG_DE},   {"D", REG_D},     {"E", REG_E},     {"HL", REG_HL},
    {"H", REG_H},   {"L", REG_L},     {"IX", REG_IX},   {"IXH", REG_IXH}, {"IXL", REG_IXL},
    {"IY", REG_IY}, {"IYH", REG_IYH}, {"IYL", REG_IYL},
};

enum { MAIN_SET = REG_AF | REG_BC | REG_DE | REG_HL };

static void add_names(struct arena *arena, struct buffer *text, uint32_t left, const char *mark)
{
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if ((left & names[i].set) != names[i].set)
            continue;
        buffer_format(arena, text, "%s%s%s", text->size ? " " : "", names[i].name, mark);
        left &= ~names[i].set;
    }
}

const char *registers_text(struct arena *arena, uint32_t registers)
{
    struct buffer text = {0};
    add_names(arena, &text, registers & MAIN_SET, "");
    add_names(arena, &text, registers >> REG_ALTERNATE_SHIFT & MAIN_SET, "'");
    add_names(arena, &text, registers & (REG_IX | REG_IY), "");
    return buffer_text(&text);
}

uint32_t registers_named(const char *name, size_t length)
{
    if (length > 1 && name[length - 1] == '\'' && name[length - 2] != '\'')
        return (registers_named(name, length - 1) & MAIN_SET) << REG_ALTERNATE_SHIFT;
    for (size_t i = 0; i < COUNT_OF(names) && length && length < sizeof names[i].name; i++)
        if (names[i].name[0] == name[0] && names[i].name[length] == 0 &&
            memcmp(names[i].name, name, length) == 0)
            return names[i].set;
    return 0;
}

bool registers_parse(const char *text, uint32_t *registers)
{
    *registers = 0;
    for (text += strspn(text, " "); *text; text += strspn(text, " ")) {
        size_t length = strcspn(text, " ");
        uint32_t set = registers_named(text, length);
        if (!set)
            return false;
        *registers |= set;
        text += length;
    }
    return true;
}
