#include "core/program.h"

#include <string.h>

#include "core/text.h"

const struct program_symbol *program_find(const struct program *program, const char *name)
{
    const struct program_symbol *best = NULL;
    int best_rank = -1;
    for (size_t i = 0; program && i < program->symbols.count; i++) {
        const struct program_symbol *symbol = &program->symbols.items[i];
        if (!text_same(symbol->name, name))
            continue;
        int rank = !symbol->library * 4 + (strcmp(symbol->name, name) == 0) * 2 + !symbol->local;
        if (rank > best_rank) {
            best = symbol;
            best_rank = rank;
        }
    }
    return best;
}

/* How many symbols sort at or before the address. */
static size_t symbols_up_to(const struct program *program, unsigned overlay, uint32_t address)
{
    size_t low = 0;
    for (size_t high = program->symbols.count; low < high;) {
        size_t middle = low + (high - low) / 2;
        const struct program_symbol *symbol = &program->symbols.items[middle];
        if (symbol->overlay < overlay || (symbol->overlay == overlay && symbol->value <= address))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static const struct program_symbol *symbol_in(const struct program *program, unsigned overlay,
                                              uint32_t address)
{
    const struct program_symbol *found = NULL;
    for (size_t i = symbols_up_to(program, overlay, address); i-- > 0;) {
        const struct program_symbol *symbol = &program->symbols.items[i];
        if (symbol->overlay != overlay || (found && symbol->value != found->value))
            break;
        if (symbol->local || symbol->kind == PROGRAM_CONSTANT || !symbol->size)
            continue;
        if (address - symbol->value >= symbol->size)
            break;
        if (!found || !symbol->library || found->library)
            found = symbol;
    }
    return found;
}

const struct program_symbol *program_symbol_at(const struct program *program, unsigned overlay,
                                               uint32_t address)
{
    if (!program)
        return NULL;
    const struct program_symbol *symbol = symbol_in(program, overlay, address);
    return symbol || !overlay ? symbol : symbol_in(program, 0, address);
}

static const struct program_span *span_in(const struct program *program, unsigned overlay,
                                          uint32_t address)
{
    size_t low = 0;
    for (size_t high = program->spans.count; low < high;) {
        size_t middle = low + (high - low) / 2;
        const struct program_span *span = &program->spans.items[middle];
        if (span->overlay < overlay || (span->overlay == overlay && span->span.offset <= address))
            low = middle + 1;
        else
            high = middle;
    }
    if (!low)
        return NULL;
    const struct program_span *span = &program->spans.items[low - 1];
    return span->overlay == overlay && address - span->span.offset < span->span.size ? span : NULL;
}

const struct program_span *program_span_at(const struct program *program, unsigned overlay,
                                           uint32_t address)
{
    if (!program)
        return NULL;
    const struct program_span *span = span_in(program, overlay, address);
    return span || !overlay ? span : span_in(program, 0, address);
}
