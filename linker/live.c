#include "linker/live.h"

#include "linker/names.h"
#include "linker/pieces.h"
#include "linker/ties.h"

static void need_block(struct link *link, struct realm *realm, size_t block)
{
    realm = realm_of(link, realm, block);
    if (!realm->live[block]) {
        realm->live[block] = true;
        VEC_PUSH(link->arena, &realm->pending, block);
    }
}

static size_t block_at(const struct link *link, const struct part *part, int64_t offset)
{
    return link->pieces.items[pieces_find(link, part, offset)].block;
}

/* Fixed code outside the image can only be an overlay's. */
static bool is_outside(const struct block *block)
{
    return block->fixed && !block->shared;
}

/* Marks what an object contributes whether or not anything refers to it. */
static void need_unasked(struct link *link, const struct unit *unit)
{
    for (size_t i = 0; i < unit->object->sections.count; i++) {
        const struct part *part = &unit->parts[i];
        if (!part->section->fixed && !part->section->keep)
            continue;
        for (size_t p = part->first_piece; p < part->first_piece + part->piece_count; p++) {
            size_t block = link->pieces.items[p].block;
            if (!is_outside(&link->blocks.items[block]))
                need_block(link, link->realms, block);
        }
    }
}

static void use_unit(struct link *link, struct unit *unit)
{
    if (!unit->used && unit->object->on_need)
        need_unasked(link, unit);
    unit->used = true;
}

/* The section of a label, or of a label plus or minus a number. */
static const struct part *part_of(const struct name *name)
{
    if (name->symbol->kind == SYMBOL_LABEL)
        return &name->unit->parts[name->symbol->section];
    return name->symbol->kind == SYMBOL_EXPRESSION ? ties_part_of(name) : NULL;
}

static void need_overlay(struct link *link, struct realm *user, struct realm *realm)
{
    if (user->overlay && realm->overlay->is_data && user != realm)
        VEC_PUSH(link->arena, &user->loads, (size_t)(realm - link->realms));
    if (realm->linked)
        return;
    realm->linked = true;
    need_block(link, realm, realm->stored_block);
}

static void follow(struct link *link, struct realm *realm, struct unit *unit,
                   const struct expr *expr, struct place place);

static void need_name(struct link *link, struct realm *realm, struct name *name)
{
    const struct symbol *symbol = name->symbol;
    use_unit(link, name->unit);
    if (name->unit == link->properties) {
        need_overlay(link, realm, realm_of_property(link, name));
    } else if (symbol->kind == SYMBOL_LABEL) {
        need_block(link, realm, block_at(link, part_of(name), symbol->value));
    } else if (symbol->kind == SYMBOL_EXPRESSION && name->visit != link->visit) {
        name->visit = link->visit;
        follow(link, realm, name->unit, symbol->expression, symbol->place);
    }
}

static void follow(struct link *link, struct realm *realm, struct unit *unit,
                   const struct expr *expr, struct place place)
{
    if (expr->op == EXPR_SECTION) {
        need_block(link, realm, block_at(link, &unit->parts[expr->value], expr->offset));
    } else if (expr->op == EXPR_SYMBOL) {
        struct name *name = names_require(link, &unit->names[expr->value], place);
        if (name)
            need_name(link, realm, name);
    } else if (expr->op != EXPR_NUMBER) {
        follow(link, realm, unit, expr->left, place);
        if (expr->op >= EXPR_ADD)
            follow(link, realm, unit, expr->right, place);
    }
}

static void enter_overlay(struct link *link, struct realm *realm)
{
    const struct link_root *entry = &realm->overlay->entry;
    struct name *name = names_resolve_root(link, entry, true);
    if (!name)
        return;
    const struct part *part = part_of(name);
    if (!part || link->blocks.items[block_at(link, part, 0)].shared) {
        diag_error(link->cx, entry->place, "'%s' cannot start %s, because it is %s", entry->name,
                   realm->title,
                   !part                                ? "not a label"
                   : part->section->kind == SECTION_RAM ? "a variable"
                                                        : "fixed in the image");
        diag_note(link->cx, name->symbol->place, "it is defined here");
        return;
    }
    realm->entry = name;
    bool is_label = name->symbol->kind == SYMBOL_LABEL;
    realm->entry_block = block_at(link, part, is_label ? name->symbol->value : 0);
    need_name(link, realm, name);
}

static void follow_pending(struct link *link, struct realm *realm)
{
    while (realm->pending.count) {
        const struct block *block = &link->blocks.items[*VEC_LAST(&realm->pending)];
        realm->pending.count--;
        if (block->stores) {
            link->visit++;
            enter_overlay(link, &link->realms[block->stores - link->realms]);
            link->visit++;
        }
        for (size_t i = 0; i < block->piece_count; i++) {
            const struct piece *piece = &link->pieces.items[block->first_piece + i];
            struct unit *unit = piece->part->unit;
            use_unit(link, unit);
            for (const struct site *site = piece->sites; site; site = site->next)
                follow(link, realm, unit, site->relocation->value, site->relocation->place);
        }
    }
}

static void follow_all(struct link *link)
{
    for (bool busy = true; busy;) {
        busy = false;
        for (size_t i = 0; i < link->realm_count; i++) {
            busy |= link->realms[i].pending.count > 0;
            link->visit++;
            follow_pending(link, &link->realms[i]);
        }
    }
}

/* Whether a block must be somewhere though nothing refers to it. */
static bool must_stay(const struct link *link, const struct block *block)
{
    if (block->stores)
        return false;
    const struct unit *unit = block->part->unit;
    if (is_outside(block))
        return !unit->object->on_need || unit->used;
    return !link->options->drop_unused && !unit->object->library;
}

/* What must stay and no overlay took falls to the image. There, fixed code that lies outside is
 * reported as out of range. */
static void need_strays(struct link *link)
{
    for (size_t b = 0; b < link->blocks.count; b++) {
        if (!must_stay(link, &link->blocks.items[b]))
            continue;
        bool taken = false;
        for (size_t i = 0; i < link->realm_count; i++)
            taken |= link->realms[i].live[b];
        if (!taken)
            need_block(link, link->realms, b);
    }
}

void live_find(struct link *link)
{
    for (size_t i = 0; i < link->realm_count; i++)
        link->realms[i].live = ARENA_ARRAY(link->arena, bool, link->blocks.count);
    link->realms[0].linked = true;
    for (size_t u = 0; u < link->unit_count; u++) {
        struct unit *unit = &link->units[u];
        unit->used = !unit->object->library && !unit->object->on_need;
        if (!unit->object->on_need)
            need_unasked(link, unit);
    }
    link->visit++;
    for (size_t i = 0; i < link->options->roots.count; i++) {
        const struct link_root *root = &link->options->roots.items[i];
        struct name *name = names_resolve_root(link, root, true);
        if (name)
            need_name(link, link->realms, name);
    }
    follow_all(link);
    /* Twice, since a stray may use an archive's member that has strays of its own. */
    for (int round = 0; round < 2; round++) {
        need_strays(link);
        follow_all(link);
    }
}
