#include "linker/values.h"

#include <string.h>

#include "core/field.h"
#include "linker/names.h"
#include "linker/pieces.h"

struct evaluation {
    struct link *link;
    struct realm *realm;
    const struct assertion *assertion; /* set if an undefined name is yet to be reported */
    const char *fault;                 /* NULL after a failure if something is just not linked */
};

static bool address_of(struct evaluation *evaluation, const struct part *part, int64_t offset,
                       int64_t *value)
{
    const struct link *link = evaluation->link;
    const struct piece *piece = &link->pieces.items[pieces_find(link, part, offset)];
    const struct realm *realm = realm_of(link, evaluation->realm, piece->block);
    if (!realm->live[piece->block] || realm->addresses[piece->block] == UNPLACED)
        return false;
    *value = realm->addresses[piece->block] + piece->at + offset - piece->offset;
    return true;
}

static bool evaluate(struct evaluation *evaluation, struct unit *unit, const struct expr *expr,
                     int64_t *value);

static bool evaluate_name(struct evaluation *evaluation, struct name *name, int64_t *value)
{
    struct link *link = evaluation->link;
    const struct assertion *assertion = evaluation->assertion;
    name = assertion ? names_require(link, name, assertion->place) : names_resolve(link, name);
    if (!name)
        return false;
    const struct symbol *symbol = name->symbol;
    if (symbol->kind == SYMBOL_LABEL)
        return address_of(evaluation, &name->unit->parts[symbol->section], symbol->value, value);
    if (symbol->kind == SYMBOL_CONSTANT) {
        *value = symbol->value;
        return name->unit != link->properties || realm_of_property(link, name)->linked;
    }
    if (name->visit != link->visit) {
        if (!evaluate(evaluation, name->unit, symbol->expression, &name->value))
            return false;
        name->visit = link->visit;
    }
    *value = name->value;
    return true;
}

static bool evaluate(struct evaluation *evaluation, struct unit *unit, const struct expr *expr,
                     int64_t *value)
{
    if (expr->op == EXPR_NUMBER) {
        *value = expr->value;
        return true;
    }
    if (expr->op == EXPR_SYMBOL)
        return evaluate_name(evaluation, &unit->names[expr->value], value);
    if (expr->op == EXPR_SECTION)
        return address_of(evaluation, &unit->parts[expr->value], expr->offset, value);
    int64_t left;
    int64_t right = 0;
    if (!evaluate(evaluation, unit, expr->left, &left) ||
        (expr->op >= EXPR_ADD && !evaluate(evaluation, unit, expr->right, &right)))
        return false;
    evaluation->fault = expr_apply(expr->op, left, right, value);
    return !evaluation->fault;
}

bool values_of_name(struct link *link, struct realm *realm, struct name *name, int64_t *value)
{
    struct evaluation evaluation = {.link = link, .realm = realm};
    return evaluate_name(&evaluation, name, value);
}

static void note_overlay(struct link *link, const struct realm *realm)
{
    if (realm->overlay)
        diag_note(link->cx, NOWHERE, "in the copy that %s runs", realm->title);
}

/* `bytes` and `address` are those of the piece. */
static void relocate(struct link *link, struct realm *realm, const struct piece *piece,
                     uint8_t *bytes, int64_t address, bool report)
{
    for (const struct site *site = piece->sites; site; site = site->next) {
        const struct relocation *relocation = site->relocation;
        struct evaluation evaluation = {.link = link, .realm = realm};
        uint32_t offset = relocation->offset - piece->offset;
        int64_t value;
        if (evaluate(&evaluation, piece->part->unit, relocation->value, &value))
            evaluation.fault = field_store(link->arena, relocation->field, value, address + offset,
                                           bytes + offset);
        if (!evaluation.fault || !report)
            continue;
        diag_error(link->cx, relocation->place, "%s", evaluation.fault);
        if (!relocation->place.line)
            diag_note(link->cx, NOWHERE, "at offset &%X of section '%s'", relocation->offset,
                      piece->part->section->name);
        note_overlay(link, realm);
    }
}

static void render_block(struct link *link, struct realm *realm, size_t index, uint8_t *bytes,
                         bool report)
{
    const struct block *block = &link->blocks.items[index];
    if (block->stores) {
        memcpy(bytes, block->stores->stored.data, block->stores->stored.size);
        return;
    }
    const struct piece *pieces = &link->pieces.items[block->first_piece];
    for (const struct piece *piece = pieces; piece < pieces + block->piece_count; piece++)
        if (piece->size)
            memcpy(bytes + piece->at, piece->part->section->bytes + piece->offset, piece->size);
    for (const struct piece *piece = pieces; piece < pieces + block->piece_count; piece++)
        relocate(link, realm, piece, bytes + piece->at, realm->addresses[index] + piece->at,
                 report);
}

struct buffer values_render(struct link *link, struct realm *realm, struct link_range range,
                            bool report)
{
    struct buffer bytes = {0};
    size_t size = range.end - range.start;
    memset(buffer_extend(link->arena, &bytes, size), link->options->fill, size);
    link->visit++;
    for (size_t i = 0; i < realm->area.blocks.count; i++) {
        size_t block = realm->area.blocks.items[i];
        int64_t address = realm->addresses[block];
        int64_t end = address + link->blocks.items[block].size;
        if (address >= range.start && end > address && end <= range.end)
            render_block(link, realm, block, bytes.data + (address - range.start), report);
    }
    return bytes;
}

/* Whether it failed. */
static bool check_assertion(struct link *link, struct realm *realm, struct unit *unit,
                            const struct assertion *assertion)
{
    struct evaluation evaluation = {.link = link, .realm = realm, .assertion = assertion};
    int64_t value;
    if (evaluate(&evaluation, unit, assertion->condition, &value) && !value)
        evaluation.fault = assertion->message ? assertion->message : "the assertion fails";
    if (!evaluation.fault)
        return false;
    diag_error(link->cx, assertion->place, "%s", evaluation.fault);
    note_overlay(link, realm);
    return true;
}

void values_check_assertions(struct link *link)
{
    /* One that holds no overlay's address would fail in every realm, so stop at the first. */
    bool failed = false;
    for (size_t r = 0; r < link->realm_count && !failed; r++) {
        link->visit++;
        for (size_t u = 0; link->realms[r].linked && u < link->unit_count; u++) {
            struct unit *unit = &link->units[u];
            for (size_t i = 0; unit->used && i < unit->object->assertions.count; i++)
                failed |= check_assertion(link, &link->realms[r], unit,
                                          &unit->object->assertions.items[i]);
        }
    }
}
