#include "assembler/timing.h"

#include "assembler/directives.h"
#include "assembler/emit.h"
#include "assembler/report.h"
#include "assembler/scan.h"
#include "assembler/symbols.h"
#include "assembler/value.h"
#include "core/isa_decode.h"

enum { DECODING_WORK = 4 * AS_STATEMENT_WORK };

/* The code between two addresses, if it lies in the `size` bytes at `offset`, which run at
 * `address`. */
static bool slice(const struct part *part, uint32_t offset, uint32_t size, int64_t address,
                  const int64_t range[2], struct bytes *code)
{
    if (range[0] < address || range[1] > address + size || !part->section.bytes)
        return false;
    *code = (struct bytes){part->section.bytes + offset + (range[0] - address),
                           (size_t)(range[1] - range[0])};
    return true;
}

/* How many stretches of the part hold the range. */
static size_t search(const struct part *part, struct value from, const int64_t range[2],
                     struct bytes *code)
{
    const struct section *section = &part->section;
    if (from.kind == VALUE_FLOATING)
        return part->number == from.part && slice(part, 0, section->size, 0, range, code);
    size_t found = 0;
    for (size_t i = 0; i < part->runs.count; i++) {
        const struct run *run = &part->runs.items[i];
        uint32_t end = run->end < section->size ? run->end : section->size;
        found += slice(part, run->offset, end - run->offset, run->address, range, code);
    }
    return found ? found
                 : section->fixed && slice(part, 0, section->size, section->address, range, code);
}

static size_t search_all(struct assembler *as, struct part *const *parts, size_t count,
                         struct value from, const int64_t range[2], struct bytes *code)
{
    size_t found = 0;
    for (size_t i = 0; i < count && as_spend(as, 1 + parts[i]->runs.count); i++)
        found += search(parts[i], from, range, code);
    return found;
}

static bool is_address(struct value value)
{
    return value.kind != VALUE_TERM && value.number >= -AS_ADDRESSES &&
           value.number <= AS_ADDRESSES;
}

const char *as_time(struct assembler *as, struct value from, struct value to, bool most,
                    int64_t *nops)
{
    static const char no_code[] = "there is no unbroken code from the first address to the second";
    if (!is_address(from) || !is_address(to) || from.kind != to.kind || from.part != to.part)
        return no_code;
    const int64_t range[2] = {from.number + from.index, to.number + to.index};
    *nops = 0;
    if (range[1] <= range[0])
        return range[1] < range[0] ? no_code : NULL;

    struct bytes code = {0};
    size_t found = search_all(as, as->pass.parts.items, as->pass.parts.count, from, range, &code);
    if (!found && !as->final)
        found =
            search_all(as, as->earlier_parts.items, as->earlier_parts.count, from, range, &code);
    if (found != 1)
        return found ? "more than one piece of code runs at these addresses" : no_code;
    while (code.size && as_spend(as, DECODING_WORK)) {
        struct isa_instruction instruction;
        if (!isa_decode(code, 0, &instruction))
            return "the second address is in the middle of an instruction";
        struct isa_time time = instruction.encoding.time;
        *nops += most ? time.nops_taken : time.nops;
        code.data += instruction.encoding.length;
        code.size -= instruction.encoding.length;
    }
    return NULL;
}

/* TICKER (START | STOP) "," name */
void as_do_ticker(struct assembler *as, struct word label)
{
    (void)label;
    bool starts = as_accept_word(as, "start");
    if (!starts && !as_accept_word(as, "stop"))
        as_expected(as, "START or STOP");
    as_expect(as, ',');
    struct word name = as_expect_word(as, "a name");
    if (as->failed)
        return;
    uint32_t start = as_made_up(as, name, 0);
    as->pass.part->labelled = true;
    if (starts)
        as_define(as, start, name, ENTRY_VARIABLE, as->here);
    else if (as_is_defined(as, start))
        as_define(as, as_symbol_to_define(as, name), name, ENTRY_VARIABLE,
                  as_apply(as, TERM_NOPS, as->symbols.items[start].value, as->here, name.text));
    else
        as_error(as, name.text, name.length, "no TICKER of this name has been started");
}
