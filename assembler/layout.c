/* The directives that say where bytes go. */
#include <string.h>

#include "assembler/cuts.h"
#include "assembler/data.h"
#include "assembler/directives.h"
#include "assembler/emit.h"
#include "assembler/expression.h"
#include "assembler/literal.h"
#include "assembler/report.h"
#include "assembler/scan.h"
#include "assembler/statement.h"
#include "assembler/symbols.h"
#include "assembler/value.h"
#include "core/text.h"

static const char first_section[] = ".text";

void as_open_first_part(struct assembler *as)
{
    struct section section = {.name = first_section, .fixed = !as->options->relocatable};
    as->pass.part = as_add_part(as, section);
    as->pass.part->section.place = (struct place){.source = as->frame->text.source};
    *map_put(as->arena, &as->pass.sections, first_section, strlen(first_section)) = as->pass.part;
}

static bool parse_address(struct assembler *as, int64_t *address)
{
    return as_parse_needed(as, "an address", 0, AS_ADDRESSES - 1, address);
}

static bool is_outside_phase(struct assembler *as)
{
    const struct part *part = as->pass.part;
    if (!part->phase_site.order)
        return true;
    as_error_here(as, "a PHASE is still open");
    as_note(as, part->phase_site.place, "close this with DEPHASE first");
    return false;
}

/* ORG address ["," storage] */
void as_do_org(struct assembler *as, struct word label)
{
    if (label.length && as_is(as, DIALECT_MAXAM))
        as_define_label(as, label);
    if (as_is(as, DIALECT_NATIVE) && as->pass.part->phased && as_peek(as) == '$' &&
        as_ends_statement(as, as->p + 1) && is_outside_phase(as))
        as_error(as, as->p, 1,
                 "this could mean two addresses: write @ for where the bytes are "
                 "stored, or +$ for where they run");
    int64_t address = 0;
    parse_address(as, &address);
    int64_t storage = address;
    if (as_accept(as, ','))
        parse_address(as, &storage);
    if (is_outside_phase(as))
        as_open_fixed_part(as, (uint32_t)storage);
    if (storage != address && !as->failed)
        as_set_phase(as, as_constant(address));
    if (label.length && !as_is(as, DIALECT_MAXAM))
        as_define_label(as, label);
}

/* Goes on at the same addresses in a new part, for a change in what becomes of the bytes. */
static void split_part(struct assembler *as)
{
    struct part *old = as->pass.part;
    struct value address = as_address(as);
    struct part *part =
        as_open_fixed_part(as, (old->section.address + old->section.size) % AS_ADDRESSES);
    if (old->phased)
        as_set_phase(as, address);
    part->phase_site = old->phase_site;
    old->phase_site = (struct site){0};
}

struct attributes {
    struct section section;
    bool whole;
    bool given;
};

static void parse_attribute(struct assembler *as, struct attributes *attributes)
{
    struct section *section = &attributes->section;
    int64_t address = 0;
    attributes->given = true;
    if (as_accept_word(as, "at")) {
        parse_address(as, &address);
        section->fixed = true;
        section->address = (uint32_t)address;
    } else if (as_accept_word(as, "align")) {
        section->align = as_parse_alignment(as);
    } else if (as_accept_word(as, "inpage")) {
        section->in_page = true;
    } else if (as_accept_word(as, "keep")) {
        section->keep = true;
    } else if (as_accept_word(as, "whole")) {
        attributes->whole = true;
    } else if (as_accept_word(as, "ram")) {
        section->kind = SECTION_RAM;
    } else {
        as_expected(as, "AT, ALIGN, INPAGE, KEEP, WHOLE or RAM");
    }
}

static void parse_attributes(struct assembler *as, struct attributes *attributes)
{
    const struct section *section = &attributes->section;
    while (!as->failed && as_accept(as, ','))
        parse_attribute(as, attributes);
    if (section->fixed && section->align && section->address % section->align)
        as_error_at(as, as_site_from(as, as->statement), "&%04X is not a multiple of %u",
                    (unsigned)section->address, (unsigned)section->align);
    attributes->whole |= section->align || section->in_page || section->keep;
}

static struct part *add_section(struct assembler *as, const struct attributes *attributes)
{
    struct part *part = as_add_part(as, attributes->section);
    part->whole = attributes->whole;
    part->declared_align = attributes->section.align;
    return part;
}

static bool has_attributes(const struct part *part, const struct attributes *attributes)
{
    const struct section *old = &part->section;
    const struct section *new = &attributes->section;
    return old->kind == new->kind && old->fixed == new->fixed && old->address == new->address &&
           old->in_page == new->in_page && old->keep == new->keep &&
           part->declared_align == new->align && part->whole == attributes->whole;
}

void as_do_section(struct assembler *as, struct word label)
{
    (void)label;
    struct attributes attributes = {0};
    if (as_is_quote(as_peek(as))) {
        attributes.section.name = as_parse_text(as);
    } else {
        struct word name = as_expect_word(as, "the section's name");
        attributes.section.name = arena_copy(as->arena, name.text, name.length);
    }
    parse_attributes(as, &attributes);
    if (as->pass.first_pass_only)
        as_error_here(as, "a SECTION cannot be for MAXAM's first pass only");
    if (as->failed || !is_outside_phase(as))
        return;
    const char *name = attributes.section.name;
    void **slot = map_put(as->arena, &as->pass.sections, name, strlen(name));
    struct part *part = *slot ? *slot : (*slot = add_section(as, &attributes));
    if (attributes.given && !has_attributes(part, &attributes)) {
        as_error_here(as, "the section '%s' was opened with other attributes", name);
        as_note(as, part->section.place, "it was opened here");
    }
    VEC_PUSH(as->arena, &as->pass.outer_parts, as->pass.part);
    as->pass.part = part;
}

void as_do_end_section(struct assembler *as, struct word label)
{
    (void)label;
    if (!as->pass.outer_parts.count)
        as_error_here(as, "there is no SECTION to close");
    else if (is_outside_phase(as))
        as->pass.part = as->pass.outer_parts.items[--as->pass.outer_parts.count];
}

void as_do_variable(struct assembler *as, struct word label)
{
    if (!label.length) {
        as_error_here(as, "a variable is declared as: name VAR size");
        return;
    }
    uint32_t symbol = as_symbol_to_define(as, label);
    struct attributes attributes = {
        .section = {.name = as->symbols.items[symbol].name, .kind = SECTION_RAM}};
    int64_t size = 1;
    if (!as_ends_operand(as, as->p))
        as_parse_needed(as, "a variable's size", 1, AS_ADDRESSES, &size);
    parse_attributes(as, &attributes);

    struct part *outer = as->pass.part;
    as->pass.part = add_section(as, &attributes);
    if (as_define_address(as, symbol, label)) {
        as->symbols.items[symbol].has_size = true;
        as->symbols.items[symbol].size = (uint32_t)size;
    }
    as_reserve(as, (size_t)size, SPAN_SPACE);
    as->pass.part = outer;
}

void as_do_phase(struct assembler *as, struct word label)
{
    (void)label;
    const char *start = as_past_blanks(as, as->p);
    struct value address = as_parse_expression(as);
    if (address.number < -AS_ADDRESSES || address.number >= AS_ADDRESSES ||
        (as_is_constant(address) && address.number < 0)) {
        as_error(as, start, (size_t)(as->p - start), "this is not an address");
        address = as_invalid();
    }
    if (!is_outside_phase(as))
        return;
    as_set_phase(as, address);
    as_note_event(as, EVENT_INSTRUCTION);
    as->pass.part->phase_site = as_site_from(as, as->statement);
}

void as_do_end_phase(struct assembler *as, struct word label)
{
    (void)label;
    struct part *part = as->pass.part;
    if (!part->phase_site.order) {
        as_error_here(as, "there is no PHASE to close");
        return;
    }
    if (as_is_constant(part->phase_address))
        VEC_LAST(&part->runs)->end = part->section.size;
    part->phased = false;
    part->phase_site = (struct site){0};
}

/* Where code floats, addresses without bytes can only be variables. */
void as_do_no_code(struct assembler *as, struct word label)
{
    (void)label;
    struct part *part = as->pass.part;
    if (as->pass.no_code)
        return;
    as->pass.no_code = true;
    as->pass.before_no_code = part->section.fixed ? NULL : part;
    if (part->section.fixed)
        split_part(as);
    else
        as->pass.part = as_add_part(as, (struct section){.name = ".nocode", .kind = SECTION_RAM});
}

void as_do_code(struct assembler *as, struct word label)
{
    (void)label;
    if (!as->pass.no_code)
        return;
    as->pass.no_code = false;
    if (as->pass.before_no_code)
        as->pass.part = as->pass.before_no_code;
    else if (as->pass.part->section.fixed)
        split_part(as);
}

void as_do_limit(struct assembler *as, struct word label)
{
    (void)label;
    int64_t address = 0;
    if (parse_address(as, &address))
        as->pass.limit = (uint32_t)address + 1;
}

/* Takes out MAXAM's padding. NULL if the name could lead out of the output's folder. */
static const char *output_name(struct assembler *as, const char *name)
{
    struct buffer plain = {0};
    for (const char *p = name; *p; p++) {
        const char *next = p + strspn(p, " ");
        if (*p != ' ' || (*next && *next != '.'))
            buffer_add_byte(as->arena, &plain, (uint8_t)*p);
    }
    name = buffer_text(&plain);
    if (name[0] && name[1] == ':')
        name += 2; /* a drive */
    return name[strspn(name, ".")] && !strpbrk(name, "/\\") ? name : NULL;
}

/* A name that comes again starts its file afresh. */
static void open_file(struct assembler *as, const char *name, struct site site)
{
    struct assembly *assembly = as->assembly;
    size_t index = 0;
    while (index < assembly->files.count && !text_same(assembly->files.items[index].name, name))
        index++;
    as->pass.file = (uint32_t)index + 1;
    as_spend(as, index + as->pass.parts.count);
    if (index == assembly->files.count) {
        VEC_PUSH(as->arena, &assembly->files, (struct asm_file){.name = name, .place = site.place});
        return;
    }
    as_warn(as, site, WARNING_UNWRITTEN, "this replaces what an earlier WRITE put in '%s'", name);
    for (size_t i = 0; i < as->pass.parts.count; i++)
        if (as->pass.parts.items[i]->file == as->pass.file)
            as->pass.parts.items[i]->replaced = true;
}

void as_do_write(struct assembler *as, struct word label)
{
    (void)label;
    as_note_maxam_habit(as);
    const char *start = as_past_blanks(as, as->p);
    if (as_accept_word(as, "direct")) {
        as_error(as, start, (size_t)(as->p - start),
                 "WRITE DIRECT needs an emulator's memory or disc");
        return;
    }
    const char *given = as_parse_file_name(as);
    const char *name = given ? output_name(as, given) : NULL;
    if (!name)
        as_error(as, start, (size_t)(as->p - start),
                 "WRITE takes the name of a file in the output's folder, not a path");
    else if (!as->options->relocatable && !as->pass.part->section.fixed)
        as_error_here(as, "WRITE needs code with a fixed address");
    if (as->failed || as->options->relocatable)
        return;
    open_file(as, name, as_site_from(as, start));
    split_part(as);
}

void as_do_close(struct assembler *as, struct word label)
{
    (void)label;
    bool written = as->pass.file;
    as->pass.file = 0;
    if (written && as->pass.part->section.fixed)
        split_part(as);
}
