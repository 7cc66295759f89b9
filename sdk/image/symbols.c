#include "sdk/image/symbols.h"

#include <string.h>

#include "core/map.h"
#include "core/text.h"

enum { ROM_START = 0xC000 };

static const struct {
    const char *name;
    const char *extension;
} formats[SYMBOLS_COUNT] = {
    [SYMBOLS_WINAPE] = {"winape", ".winape.sym"},
    [SYMBOLS_ACE] = {"ace", ".rasm"},
    [SYMBOLS_CAPRICE32] = {"caprice32", ".caprice32.sym"},
    [SYMBOLS_MAME] = {"mame", ".mame.txt"},
};

const char *symbols_extension(enum symbols_format format)
{
    return formats[format].extension;
}

bool symbols_by_name(const char *name, enum symbols_format *format)
{
    for (*format = 0; *format < SYMBOLS_COUNT; ++*format)
        if (text_same(name, formats[*format].name))
            return true;
    return false;
}

/* Every format separates by blanks or punctuation, and none can quote. */
static void make_plain(char *name)
{
    for (; *name; name++) {
        char letter = text_upper(*name);
        if ((letter < 'A' || letter > 'Z') && (letter < '0' || letter > '9') && letter != '.')
            *name = '_';
    }
}

/* A debugger knows one address for a name, but files and overlays may each have their own. The
 * later ones get a number. */
static const char *unique_name(struct arena *arena, struct map *taken, const char *name)
{
    char *plain = arena_string(arena, name);
    make_plain(plain);
    unsigned *count = map_get(taken, plain, strlen(plain));
    char *unique = plain;
    while (count && map_get(taken, unique, strlen(unique)))
        unique = arena_format(arena, "%s_%u", plain, ++*count + 1);
    *map_put(arena, taken, unique, strlen(unique)) = ARENA_NEW(arena, unsigned);
    return unique;
}

static void add_line(struct arena *arena, struct buffer *text, enum symbols_format format,
                     const struct program_symbol *symbol, const char *name, int rom)
{
    unsigned value = (unsigned)symbol->value;
    switch (format) {
    case SYMBOLS_WINAPE: buffer_format(arena, text, "%s #%04X\r\n", name, value); break;
    case SYMBOLS_CAPRICE32: buffer_format(arena, text, "al $%04x .%s\n", value, name); break;
    case SYMBOLS_MAME: buffer_format(arena, text, "comadd %04x,%s\n", value, name); break;
    default:
        if (rom != SYMBOLS_NO_ROM && symbol->kind == PROGRAM_LABEL && !symbol->overlay &&
            value >= ROM_START)
            buffer_format(arena, text, "romlabel %s %u %d;", name, value, rom);
        else
            buffer_format(arena, text, "alias %s %u;", name, value);
    }
}

static bool is_wanted(const struct program_symbol *symbol, enum symbols_format format)
{
    if (symbol->value < 0 || symbol->value > 0xFFFF)
        return false;
    return symbol->kind != PROGRAM_CONSTANT || (format == SYMBOLS_ACE && !symbol->library);
}

struct buffer symbols_write(struct arena *arena, enum symbols_format format,
                            const struct program *program, int rom)
{
    struct buffer text = {0};
    struct map taken = {.ignore_case = true};
    buffer_extend(arena, &text, 0);
    /* The user's symbols go first, so that they keep their names. */
    for (int library = 0; library <= 1; library++) {
        for (size_t i = 0; i < program->symbols.count; i++) {
            const struct program_symbol *symbol = &program->symbols.items[i];
            if (symbol->library == library && is_wanted(symbol, format))
                add_line(arena, &text, format, symbol, unique_name(arena, &taken, symbol->name),
                         rom);
        }
    }
    return text;
}
