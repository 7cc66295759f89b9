/* 32-bit FNV-1a. docs/objects.md gives the order of what goes in. */
#include "core/elf/checksum.h"

#include <string.h>

#include "core/elf/extras.h"

#define FNV_START 2166136261U
#define FNV_PRIME 16777619U

static void add_bytes(uint32_t *hash, const void *data, size_t size)
{
    uint32_t sum = *hash;
    for (size_t i = 0; i < size; i++)
        sum = (sum ^ ((const uint8_t *)data)[i]) * FNV_PRIME;
    *hash = sum;
}

static void add_number(uint32_t *hash, int64_t number)
{
    *hash = (*hash ^ (uint32_t)number) * FNV_PRIME;
}

static void add_name(uint32_t *hash, const char *name)
{
    add_bytes(hash, name, strlen(name) + 1);
}

/* Those of standard relocations are at most four levels deep. */
static void add_expression(uint32_t *hash, const struct expr *expr)
{
    if (!expr)
        return;
    add_number(hash, expr->op);
    add_number(hash, expr->value);
    add_number(hash, expr->offset);
    add_expression(hash, expr->left);
    add_expression(hash, expr->right);
}

static void add_section(uint32_t *hash, const struct section *section)
{
    add_name(hash, section->name);
    add_number(hash, section->kind);
    add_number(hash, section->address);
    add_number(hash, section->align);
    add_number(hash, section->size);
    add_bytes(hash, section->bytes, section->bytes ? section->size : 0);
    for (size_t i = 0; i < section->relocations.count; i++) {
        const struct relocation *relocation = &section->relocations.items[i];
        add_number(hash, relocation->offset);
        add_number(hash, relocation->field);
        add_expression(hash, relocation->value);
    }
}

static void add_symbol(uint32_t *hash, const struct symbol *symbol)
{
    add_name(hash, symbol->name);
    add_number(hash, symbol->kind);
    add_number(hash, symbol->local + 2 * symbol->weak);
    add_number(hash, symbol->section);
    add_number(hash, symbol->value);
}

uint32_t checksum_of_text(const struct source *source)
{
    uint32_t hash = FNV_START;
    add_bytes(&hash, source->text, source->size);
    return hash;
}

uint32_t checksum_of_object(const struct object *object, struct bytes extras)
{
    uint32_t hash = FNV_START;
    for (size_t i = 0; i < object->sections.count; i++)
        add_section(&hash, &object->sections.items[i]);
    for (size_t i = 0; i < object->symbols.count; i++)
        add_symbol(&hash, &object->symbols.items[i]);
    add_bytes(&hash, extras.data, EXTRAS_CHECKSUM_AT);
    add_bytes(&hash, extras.data + EXTRAS_HEADER_SIZE, extras.size - EXTRAS_HEADER_SIZE);
    return hash;
}
