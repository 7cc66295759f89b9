/* Moving or dropping a piece must not change what an expression points at or measures. So:
 *
 *   label+N, label-N        ties the label's piece to the one that the sum points into
 *   one of two labels       that start a piece may be an end, and ties it to the piece before
 *   two places in a group   ties them, whatever is done with them
 *   a relative jump         counts its own place as one of the two
 *   HIGH, LOW, comparing    add nothing to the above
 *   any other arithmetic    could point anywhere, and ties all of the sections that it uses */
#include "linker/ties.h"

#include <stdlib.h>

#include "linker/names.h"
#include "linker/pieces.h"

enum shape_kind {
    SHAPE_NUMBER,  /* `value` */
    SHAPE_PLACE,   /* offset `value` in `part` */
    SHAPE_DERIVED, /* some bits of a place, or a distance between sections */
    SHAPE_UNKNOWN, /* a number that only the layout will give */
};

struct shape {
    enum shape_kind kind;
    bool wild; /* it may point anywhere in its sections */
    unsigned depth;
    const struct part *part;
    int64_t value;
};

/* The pieces of one group that an expression uses. */
struct reach {
    size_t group;
    size_t first;
    size_t last;
};

struct formula {
    bool finished;
    struct shape shape;
    const struct reach *reaches;
    size_t reach_count;
};

struct analysis {
    struct link *link;
    VEC(struct reach) reaches; /* a stack, with the innermost symbol's on top */
    struct place place;
    bool too_deep;
    bool circular;
};

static const struct shape unknown = {.kind = SHAPE_UNKNOWN};

static void touch(struct analysis *analysis, const struct part *part, int64_t offset)
{
    size_t piece = pieces_find(analysis->link, part, offset);
    VEC_PUSH(analysis->link->arena, &analysis->reaches, (struct reach){part->group, piece, piece});
}

/* Nothing more will be added to the shape, so this is where it points. */
static void settle(struct analysis *analysis, struct shape shape)
{
    if (shape.kind == SHAPE_PLACE)
        touch(analysis, shape.part, shape.value);
}

static struct shape place_shape(struct analysis *analysis, const struct part *part, int64_t offset)
{
    touch(analysis, part, offset);
    return (struct shape){.kind = SHAPE_PLACE, .part = part, .value = offset};
}

static struct shape label_shape(struct analysis *analysis, const struct part *part, int64_t offset)
{
    struct link *link = analysis->link;
    const struct piece *piece = &link->pieces.items[pieces_find(link, part, offset)];
    if (offset && offset == piece->offset && piece->starting_labels > 1)
        touch(analysis, part, offset - 1);
    return place_shape(analysis, part, offset);
}

static int by_group(const void *left, const void *right)
{
    const struct reach *a = left;
    const struct reach *b = right;
    return (a->group > b->group) - (a->group < b->group);
}

/* Leaves one reach for each group among those from `base` up. */
static void merge_reaches(struct analysis *analysis, size_t base)
{
    size_t count = analysis->reaches.count - base;
    if (count < 2)
        return;
    struct reach *reaches = analysis->reaches.items + base;
    if (count > 2)
        qsort(reaches, count, sizeof reaches[0], by_group);
    struct reach *kept = reaches;
    for (size_t i = 1; i < count; i++) {
        if (reaches[i].group != kept->group)
            *++kept = reaches[i];
        if (reaches[i].first < kept->first)
            kept->first = reaches[i].first;
        if (reaches[i].last > kept->last)
            kept->last = reaches[i].last;
    }
    analysis->reaches.count = base + (size_t)(kept - reaches) + 1;
}

static struct shape analyse(struct analysis *analysis, struct unit *unit, const struct expr *expr,
                            unsigned depth);

static void make_formula(struct analysis *analysis, struct name *name, unsigned depth)
{
    struct arena *arena = analysis->link->arena;
    struct formula *formula = name->formula = ARENA_NEW(arena, struct formula);
    size_t base = analysis->reaches.count;
    formula->shape = analyse(analysis, name->unit, name->symbol->expression, depth + 1);
    formula->shape.depth++;
    merge_reaches(analysis, base);
    formula->reach_count = analysis->reaches.count - base;
    if (formula->reach_count)
        formula->reaches = arena_copy(arena, analysis->reaches.items + base,
                                      formula->reach_count * sizeof(struct reach));
    analysis->reaches.count = base;
    formula->finished = true;
}

static struct shape analyse_name(struct analysis *analysis, struct name *name, unsigned depth)
{
    struct link *link = analysis->link;
    name = names_resolve(link, name);
    if (!name || name->unit == link->properties)
        return unknown;
    const struct symbol *symbol = name->symbol;
    if (symbol->kind == SYMBOL_CONSTANT)
        return (struct shape){.kind = SHAPE_NUMBER, .value = symbol->value};
    if (symbol->kind == SYMBOL_LABEL)
        return label_shape(analysis, &name->unit->parts[symbol->section], symbol->value);
    if (!name->formula)
        make_formula(analysis, name, depth);
    const struct formula *formula = name->formula;
    if (!formula->finished) {
        if (!name->reported)
            diag_error(link->cx, symbol->place, "'%s' is defined in terms of itself", symbol->name);
        name->reported = analysis->circular = true;
        return unknown;
    }
    for (size_t i = 0; i < formula->reach_count; i++)
        VEC_PUSH(link->arena, &analysis->reaches, formula->reaches[i]);
    return formula->shape;
}

static bool is_test(enum expr_op op)
{
    return op == EXPR_NOT || op >= EXPR_EQUAL;
}

/* Whether the operator only picks a byte or a word out of its left operand, or negates it. */
static bool only_extracts(enum expr_op op, struct shape right)
{
    if (right.kind != SHAPE_NUMBER)
        return false;
    switch (op) {
    case EXPR_NEGATE:
    case EXPR_SHIFT_RIGHT: return true;
    case EXPR_AND: return right.value == 0xFF || right.value == 0xFFFF;
    case EXPR_DIVIDE:
    case EXPR_REMAINDER: return right.value == 0x100;
    default: return false;
    }
}

static bool holds_address(struct shape shape)
{
    return shape.kind == SHAPE_PLACE || shape.kind == SHAPE_DERIVED;
}

static struct shape combine(struct analysis *analysis, enum expr_op op, struct shape left,
                            struct shape right)
{
    int64_t value = 0;
    bool computed = !expr_apply(op, left.value, right.value, &value);
    bool sum = op == EXPR_ADD || op == EXPR_SUBTRACT;
    if (computed && left.kind == SHAPE_NUMBER && right.kind == SHAPE_NUMBER)
        return (struct shape){.kind = SHAPE_NUMBER, .value = value};
    if (computed && sum && left.kind == SHAPE_PLACE && right.kind == SHAPE_NUMBER)
        return (struct shape){.kind = SHAPE_PLACE, .part = left.part, .value = value};
    if (computed && op == EXPR_ADD && left.kind == SHAPE_NUMBER && right.kind == SHAPE_PLACE)
        return (struct shape){.kind = SHAPE_PLACE, .part = right.part, .value = value};

    settle(analysis, left);
    settle(analysis, right);
    if (op == EXPR_SUBTRACT && left.kind == SHAPE_PLACE && right.kind == SHAPE_PLACE) {
        if (computed && left.part == right.part)
            return (struct shape){.kind = SHAPE_NUMBER, .value = value};
        return (struct shape){.kind = SHAPE_DERIVED};
    }
    if (is_test(op) || (!holds_address(left) && !holds_address(right)))
        return unknown;
    return (struct shape){.kind = SHAPE_DERIVED, .wild = !only_extracts(op, right)};
}

static struct shape analyse(struct analysis *analysis, struct unit *unit, const struct expr *expr,
                            unsigned depth)
{
    if (depth > LINK_DEPTH_LIMIT) {
        analysis->too_deep = true;
        return unknown;
    }
    if (expr->op == EXPR_NUMBER)
        return (struct shape){.kind = SHAPE_NUMBER, .value = expr->value};
    if (expr->op == EXPR_SYMBOL)
        return analyse_name(analysis, &unit->names[expr->value], depth);
    if (expr->op == EXPR_SECTION)
        return place_shape(analysis, &unit->parts[expr->value], expr->offset);
    struct shape left = analyse(analysis, unit, expr->left, depth + 1);
    struct shape right = {.kind = SHAPE_NUMBER};
    if (expr->op >= EXPR_ADD)
        right = analyse(analysis, unit, expr->right, depth + 1);
    struct shape shape = combine(analysis, expr->op, left, right);
    shape.wild |= left.wild || right.wild;
    shape.depth = 1 + (left.depth > right.depth ? left.depth : right.depth);
    return shape;
}

static bool check_depth(struct analysis *analysis, struct shape shape)
{
    if (!analysis->too_deep && shape.depth <= LINK_DEPTH_LIMIT)
        return true;
    return diag_error(analysis->link->cx, analysis->place,
                      "the value is defined through more than %d operators and names",
                      LINK_DEPTH_LIMIT);
}

static void tie_reaches(struct analysis *analysis, bool wild)
{
    struct link *link = analysis->link;
    merge_reaches(analysis, 0);
    for (size_t i = 0; i < analysis->reaches.count; i++) {
        struct reach reach = analysis->reaches.items[i];
        if (wild) {
            const struct part *last = link->pieces.items[reach.last].part;
            reach.first = link->pieces.items[reach.first].part->first_piece;
            reach.last = last->first_piece + last->piece_count - 1;
        }
        pieces_tie(link, reach.first, reach.last);
    }
    analysis->reaches.count = 0;
}

static bool tie_relocations(struct analysis *analysis, const struct part *part)
{
    for (size_t i = 0; i < part->section->relocations.count; i++) {
        const struct relocation *relocation = &part->section->relocations.items[i];
        analysis->place = relocation->place;
        struct shape shape = analyse(analysis, part->unit, relocation->value, 0);
        if (!check_depth(analysis, shape))
            return false;
        settle(analysis, shape);
        if (relocation->field == FIELD_RELATIVE)
            touch(analysis, part, relocation->offset);
        tie_reaches(analysis, shape.wild);
    }
    return true;
}

static bool tie_unit(struct analysis *analysis, struct unit *unit)
{
    const struct object *object = unit->object;
    for (size_t i = 0; i < object->symbols.count; i++) {
        if (object->symbols.items[i].kind != SYMBOL_EXPRESSION)
            continue;
        analysis->place = object->symbols.items[i].place;
        if (!check_depth(analysis, analyse_name(analysis, &unit->names[i], 0)))
            return false;
        analysis->reaches.count = 0; /* it ties pieces only where it is used */
    }
    for (size_t i = 0; i < object->sections.count; i++)
        if (!tie_relocations(analysis, &unit->parts[i]))
            return false;
    for (size_t i = 0; i < object->assertions.count; i++) {
        const struct assertion *assertion = &object->assertions.items[i];
        analysis->place = assertion->place;
        if (!check_depth(analysis, analyse(analysis, unit, assertion->condition, 0)))
            return false;
        tie_reaches(analysis, false); /* nothing is read or run through an assertion */
    }
    return true;
}

bool ties_find(struct link *link)
{
    struct analysis analysis = {.link = link};
    for (size_t u = 0; u < link->unit_count; u++)
        if (!tie_unit(&analysis, &link->units[u]))
            return false;
    return !analysis.circular;
}

const struct part *ties_part_of(const struct name *name)
{
    return name->formula->shape.kind == SHAPE_PLACE ? name->formula->shape.part : NULL;
}
