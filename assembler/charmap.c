#include "assembler/charmap.h"

#include "assembler/directives.h"
#include "assembler/expression.h"
#include "assembler/literal.h"
#include "assembler/report.h"
#include "assembler/scan.h"

enum { UNICODE_CHARACTERS = 0x110000, PAGE = 256 };

/* An item is a character's byte plus 1, or 0 to leave it alone. */
struct character_map {
    uint16_t *pages[UNICODE_CHARACTERS / PAGE];
};

int as_mapped_byte(const struct character_map *map, uint32_t code)
{
    const uint16_t *page = map->pages[code / PAGE];
    return page ? page[code % PAGE] - 1 : -1;
}

static void map_character(struct assembler *as, struct character_map *map, uint32_t code,
                          uint32_t byte)
{
    uint16_t **page = &map->pages[code / PAGE];
    if (!*page)
        *page = ARENA_ARRAY(as->arena, uint16_t, PAGE);
    (*page)[code % PAGE] = (uint16_t)(byte + 1);
}

/* string | expression */
static index_vec parse_codes(struct assembler *as)
{
    index_vec codes = {0};
    int64_t code = 0;
    if (as_is_quote(as_peek(as)) && as_ends_operand(as, as_past_string(as, as->p, as->p)))
        as_parse_characters(as, &codes);
    else if (as_parse_needed(as, "a character's code", 0, PAGE - 1, &code) || !as->failed)
        VEC_PUSH(as->arena, &codes, (uint32_t)code);
    return codes;
}

/* Counts on from the last code until there are `count`. */
static void continue_codes(struct assembler *as, index_vec *codes, size_t count)
{
    while (codes->count < count) {
        uint32_t next = *VEC_LAST(codes) + 1;
        VEC_PUSH(as->arena, codes, next);
    }
}

/* characters ["," last] "," bytes. One byte is the first of a run. */
static void parse_mapping(struct assembler *as, index_vec *codes, index_vec *bytes)
{
    *codes = parse_codes(as);
    as_expect(as, ',');
    *bytes = parse_codes(as);
    if (as_accept(as, ',')) {
        if (codes->count != 1 || bytes->count != 1 || bytes->items[0] - codes->items[0] >= PAGE)
            as_error_here(as, "a range runs from one character to a later one, 256 at most");
        else
            continue_codes(as, codes, bytes->items[0] - codes->items[0] + 1);
        *bytes = parse_codes(as);
    }
    if (bytes->count == 1)
        continue_codes(as, bytes, codes->count);
    if (bytes->count != codes->count)
        as_error_here(as, "there are %zu characters, but %zu bytes for them", codes->count,
                      bytes->count);
    for (size_t i = 0; i < bytes->count; i++)
        if (bytes->items[i] >= PAGE)
            as_error_here(as, "this would give a character the code %u, which is no byte",
                          (unsigned)bytes->items[i]);
}

void as_do_charmap(struct assembler *as, struct word label)
{
    (void)label;
    /* Characters among the operands are not mapped themselves. */
    struct character_map *map = as->pass.characters;
    as->pass.characters = NULL;
    if (as_ends_statement(as, as->p))
        return;
    index_vec codes;
    index_vec bytes;
    parse_mapping(as, &codes, &bytes);
    as->pass.characters = map ? map : ARENA_NEW(as->arena, struct character_map);
    for (size_t i = 0; !as->failed && i < codes.count && i < bytes.count; i++)
        map_character(as, as->pass.characters, codes.items[i], bytes.items[i]);
}
