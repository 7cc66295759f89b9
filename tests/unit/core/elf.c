#include "core/elf.h"

#include <string.h>

#include "core/elf/relocation.h"
#include "tests/support/linking.h"
#include "tests/support/unit.h"

struct maker {
    struct context *cx;
    uint64_t seed;
    const struct source *sources[2];
};

enum { SECTIONS = 3, SYMBOLS = 8, SECTION_SIZE = 40 };

static uint32_t below(struct maker *maker, uint32_t limit)
{
    return unit_random(&maker->seed) % limit;
}

static int64_t any_number(struct maker *maker)
{
    static const int64_t special[] = {0, 8, 16, 255, 65535, -1, INT32_MIN, INT64_MIN, INT64_MAX};
    return below(maker, 2) ? special[below(maker, COUNT_OF(special))] : below(maker, 100);
}

static struct place any_place(struct maker *maker)
{
    if (!below(maker, 5))
        return NOWHERE;
    return (struct place){maker->sources[below(maker, 2)], below(maker, 100000),
                          (uint16_t)below(maker, 300), (uint16_t)below(maker, 9)};
}

static const struct expr *any_expression(struct maker *maker, int depth)
{
    static const enum expr_op usual[] = {EXPR_ADD, EXPR_SUBTRACT, EXPR_AND, EXPR_SHIFT_RIGHT};
    struct expr *expr = ARENA_NEW(&maker->cx->arena, struct expr);
    expr->op = below(maker, depth ? EXPR_OP_COUNT : EXPR_SECTION + 1);
    if (depth && below(maker, 2))
        expr->op = usual[below(maker, COUNT_OF(usual))];
    if (expr->op <= EXPR_SECTION) {
        expr->value = expr->op == EXPR_NUMBER ? any_number(maker) : below(maker, SECTIONS);
        expr->offset = expr->op == EXPR_SECTION ? below(maker, SECTION_SIZE) : 0;
        return expr;
    }
    expr->left = any_expression(maker, depth - 1);
    expr->right = expr->op >= EXPR_ADD ? any_expression(maker, (int)below(maker, depth)) : NULL;
    return expr;
}

static struct section any_section(struct maker *maker, bool ram)
{
    struct arena *arena = &maker->cx->arena;
    struct section section = {.name = ram ? "ram" : ".xrom", .kind = ram, .size = SECTION_SIZE};
    section.fixed = below(maker, 2);
    section.address = section.fixed ? below(maker, 3) * 0x4000 : 0;
    section.align = 2U << below(maker, 8);
    section.in_page = below(maker, 2);
    section.keep = below(maker, 2);
    section.place = any_place(maker);
    section.bytes = ram ? NULL : arena_alloc(arena, SECTION_SIZE);
    for (uint32_t at = 0; at < SECTION_SIZE; at += 8) {
        VEC_PUSH(arena, &section.cuts, at + 1);
        VEC_PUSH(arena, &section.alignments, (struct alignment){at, 2});
        struct span span = {at, 4, below(maker, 3), NOWHERE, at % 16 ? "TERM_2" : NULL, at % 3};
        span.place = any_place(maker);
        VEC_PUSH(arena, &section.spans, span);
        if (ram)
            continue;
        section.bytes[at + 5] = (uint8_t)below(maker, 256);
        struct relocation relocation = {.offset = at, .field = below(maker, FIELD_32 + 1)};
        relocation.value = any_expression(maker, (int)below(maker, 4));
        relocation.place = any_place(maker);
        VEC_PUSH(arena, &section.relocations, relocation);
    }
    return section;
}

static struct symbol any_symbol(struct maker *maker, int number)
{
    struct symbol symbol = {.name = arena_format(&maker->cx->arena, "name%d", number)};
    symbol.kind = below(maker, SYMBOL_EXPRESSION + 1);
    symbol.local = number < 2;
    symbol.weak = !symbol.local && !below(maker, 4);
    symbol.is_address = below(maker, 2);
    symbol.place = any_place(maker);
    if (symbol.kind == SYMBOL_LABEL) {
        symbol.section = below(maker, SECTIONS);
        symbol.value = below(maker, SECTION_SIZE + 1);
    }
    if (symbol.kind == SYMBOL_CONSTANT)
        symbol.value = any_number(maker);
    if (symbol.kind == SYMBOL_EXPRESSION)
        symbol.expression = any_expression(maker, 2);
    return symbol;
}

static struct object any_object(struct context *cx, uint64_t seed)
{
    struct maker maker = {.cx = cx, .seed = seed};
    maker.sources[0] = unit_source(cx, "a.asm", "");
    maker.sources[1] = unit_source(cx, "inc/b.asm", "");
    struct object object = {.name = "a.o", .library = seed % 2, .exact_case = seed % 3};
    for (int i = 0; i < SECTIONS; i++)
        VEC_PUSH(&cx->arena, &object.sections, any_section(&maker, i == 1));
    for (int i = 0; i < SYMBOLS; i++)
        VEC_PUSH(&cx->arena, &object.symbols, any_symbol(&maker, i));
    struct assertion assertion = {any_expression(&maker, 2), seed % 4 ? "oops" : NULL, NOWHERE};
    assertion.place = any_place(&maker);
    VEC_PUSH(&cx->arena, &object.assertions, assertion);
    return object;
}

static void check_text(const char *a, const char *b)
{
    assert_string_equal(a ? a : "(none)", b ? b : "(none)");
}

static void check_place(struct place a, struct place b)
{
    check_text(a.source ? a.source->name : NULL, b.source ? b.source->name : NULL);
    assert_true(a.line == b.line && a.column == b.column && a.width == b.width);
}

static void check_expression(const struct expr *a, const struct expr *b)
{
    assert_int_equal(!a, !b);
    if (!a || !b)
        return;
    assert_true(a->op == b->op && a->value == b->value && a->offset == b->offset);
    check_expression(a->left, b->left);
    check_expression(a->right, b->right);
}

static void check_section(const struct section *a, const struct section *b)
{
    check_text(a->name, b->name);
    check_place(a->place, b->place);
    assert_true(a->kind == b->kind && a->fixed == b->fixed && a->address == b->address &&
                a->align == b->align && a->in_page == b->in_page && a->keep == b->keep &&
                a->size == b->size && a->cuts.count == b->cuts.count &&
                a->alignments.count == b->alignments.count && a->spans.count == b->spans.count &&
                a->relocations.count == b->relocations.count);
    assert_memory_equal(a->bytes, b->bytes, a->kind == SECTION_RAM ? 0 : a->size);
    assert_memory_equal(a->cuts.items, b->cuts.items, a->cuts.count * sizeof(uint32_t));
    assert_memory_equal(a->alignments.items, b->alignments.items,
                        a->alignments.count * sizeof(struct alignment));
    for (size_t i = 0; i < a->spans.count; i++) {
        struct span x = a->spans.items[i];
        struct span y = b->spans.items[i];
        assert_true(x.offset == y.offset && x.size == y.size && x.kind == y.kind &&
                    x.names_label == y.names_label);
        check_place(x.place, y.place);
        check_text(x.predefined, y.predefined);
    }
    for (size_t i = 0; i < a->relocations.count; i++) {
        struct relocation x = a->relocations.items[i];
        struct relocation y = b->relocations.items[i];
        assert_true(x.offset == y.offset && x.field == y.field);
        check_expression(x.value, y.value);
        check_place(x.place, y.place);
    }
}

static void check_object(const struct object *a, const struct object *b)
{
    assert_true(a->library == b->library && a->exact_case == b->exact_case &&
                a->sections.count == b->sections.count && a->symbols.count == b->symbols.count &&
                a->assertions.count == 1 && b->assertions.count == 1);
    for (size_t i = 0; i < a->sections.count; i++)
        check_section(&a->sections.items[i], &b->sections.items[i]);
    for (size_t i = 0; i < a->symbols.count; i++) {
        struct symbol x = a->symbols.items[i];
        struct symbol y = b->symbols.items[i];
        assert_true(x.kind == y.kind && x.local == y.local && x.weak == y.weak &&
                    x.is_address == y.is_address && x.section == y.section && x.value == y.value);
        check_text(x.name, y.name);
        check_place(x.place, y.place);
        check_expression(x.expression, y.expression);
    }
    check_expression(a->assertions.items->condition, b->assertions.items->condition);
    check_text(a->assertions.items->message, b->assertions.items->message);
    check_place(a->assertions.items->place, b->assertions.items->place);
}

static void loses_nothing(void **state)
{
    struct context *cx = *state;
    for (uint64_t seed = 1; seed <= 300; seed++) {
        struct object a = any_object(cx, seed);
        struct object b;
        struct buffer file;
        assert_true(elf_write_object(cx, &a, &file));
        assert_true(elf_read_object(cx, "a.o", buffer_bytes(&file), &b));
        check_object(&a, &b);
    }
}

static void uses_standard_relocations_where_they_suffice(void **state)
{
    struct context *cx = *state;
    static const struct {
        const char *line;
        unsigned type;
        int addend;
    } cases[] = {
        {"ld a,x", 1, 0},
        {"ld a,(ix+x-2)", 2, -2},
        {"jr x", 3, -1},
        {"djnz x+5", 3, 4},
        {"call 3+x", 4, 3},
        {"ld hl,$+7", 4, 7},
        {"db LOW (x+1)", 7, 1},
        {"db x & 255", 7, 0},
        {"db HIGH x", 8, 0},
        {"db (x >> 16) & 255", 9, 0},
        {"db (x >> 24) & 255", 10, 0},
        {"dw x & &FFFF", 11, 0},
        {"dw (x >> 16) & &FFFF", 12, 0},
        {"db x >> 8", 0, 0},
        {"dw x*2", 0, 0},
        {"dw x-y", 0, 0},
        {"dw 5-x", 0, 0},
        {"dw x+&100000000", 0, 0},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *text = arena_format(&cx->arena, " %s\n", cases[i].line);
        const struct object *object = linking_add(linking_new(cx), "a.asm", text);
        struct standard_relocation standard;
        if (!relocation_to_standard(object->sections.items->relocations.items, &standard))
            standard = (struct standard_relocation){0};
        if (standard.type != cases[i].type || standard.addend != cases[i].addend)
            fail_msg("%s gives type %u and addend %d", cases[i].line, standard.type,
                     standard.addend);
    }
}

static struct buffer sound_file(struct context *cx)
{
    struct linking *linking = linking_new(cx);
    linking_add(linking, "a.asm",
                "start: ld hl,(table+2)\n ld a,(end-table)*size\n jp next\nnext: ret\n align 4\n"
                "table: dw count\nend_: ret\ncount var 2\nlast equ table+end\n assert start\n");
    struct buffer file;
    assert_true(elf_write_object(cx, linking->objects.items, &file));
    return file;
}

static void notices_any_change_that_matters(void **state)
{
    struct context *cx = *state;
    struct buffer file = sound_file(cx);
    struct object sound;
    struct object object;
    assert_true(elf_read_object(cx, "a.o", buffer_bytes(&file), &sound));
    for (size_t at = 0; at < file.size; at++) {
        assert_false(elf_read_object(cx, "a.o", (struct bytes){file.data, at}, &object));
        for (int bit = 0; bit < 8; bit++) {
            file.data[at] ^= 1 << bit;
            if (elf_read_object(cx, "a.o", buffer_bytes(&file), &object))
                check_object(&sound, &object);
            file.data[at] ^= 1 << bit;
        }
    }
}

/* With the checksum made right again, each check behind it must hold by itself. */
static void links_or_refuses_whatever_it_is_given(void **state)
{
    struct context *cx = *state;
    struct buffer file = sound_file(cx);
    struct linking *others = linking_new(cx);
    linking_add(others, "b.asm", "size equ 0\nend equ 5\n");
    struct buffer messages = {0};
    uint64_t seed = 1;
    int linked = 0;
    for (int round = 0; round < 20000; round++) {
        struct context child;
        context_init(&child, NULL);
        struct buffer copy = {0};
        buffer_add(&child.arena, &copy, file.data, file.size);
        uint8_t *bytes = copy.data;
        for (int i = 0; i <= round % 2; i++)
            bytes[unit_random(&seed) % file.size] = (uint8_t)(unit_random(&seed) >> round % 3 * 14);
        struct object objects[2] = {others->objects.items[0]};
        bool read = elf_seal_object(&child, "a.o", &copy) &&
                    elf_read_object(&child, "a.o", buffer_bytes(&copy), &objects[1]);
        bool ok = read && link_objects(&child, &others->options, objects, 2, &(struct linked){0});
        assert_int_equal(ok, child.diag.errors == 0);
        linked += ok;
        if (!read)
            buffer_add_text(&cx->arena, &messages, unit_diagnostics(&child));
        context_free(&child);
    }
    assert_in_range(linked, 1000, 19000);
    static const char *const faults[] = {
        "does not fit in the file",
        "has no name",
        "impossible size, address or alignment",
        "is not a whole table",
        "a section that does not exist",
        "has no symbol table",
        "a symbol that has no address",
        "has the unknown type",
        "not a Z80 relocation table",
        "section has no header",
        "has lost its expression",
        "lies outside the bytes",
        "ends too soon",
        "number that is out of range",
        "does not match the symbol table",
        "has bytes left over",
        "not a power of two",
    };
    for (size_t i = 0; i < COUNT_OF(faults); i++)
        if (!strstr(buffer_text(&messages), faults[i]))
            fail_msg("nothing was refused with '%s'", faults[i]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(loses_nothing),
        UNIT_TEST(uses_standard_relocations_where_they_suffice),
        UNIT_TEST(notices_any_change_that_matters),
        UNIT_TEST(links_or_refuses_whatever_it_is_given),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
