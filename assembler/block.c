#include "assembler/block.h"

#include "assembler/directives.h"
#include "assembler/head.h"
#include "assembler/report.h"
#include "assembler/scan.h"
#include "assembler/substitute.h"

static bool is_handled_by(const struct head *head, directive_handler *handler)
{
    return head->kind == HEAD_DIRECTIVE && head->keyword->directive->handle == handler;
}

static bool defines_local(const struct assembler *as, const struct head *head)
{
    struct word label = head->label;
    if (label.length < 2 || as_is(as, DIALECT_PASMO) || as_word_is(label, "@@"))
        return false;
    if (head->kind == HEAD_ASSIGNMENT || is_handled_by(head, as_do_set) ||
        is_handled_by(head, as_do_macro))
        return false;
    return label.text[0] == '@' || (label.text[0] == '.' && as_is(as, DIALECT_NATIVE));
}

static bool scan(struct assembler *as, struct block *block)
{
    const struct frame *frame = as->frame;
    *block = (struct block){.text = frame->text};
    block->text.start = as->p;
    block->text.line = frame->line;
    block->text.line_start = frame->line_start;
    size_t depth = 0;
    size_t macro_depth = 0; /* within an inner macro, the depth just inside it */
    while (as_next_statement(as) && as_spend(as, AS_STATEMENT_WORK)) {
        struct head head;
        as_read_head(as, &head);
        unsigned traits = as_traits(&head);
        uint32_t offset = (uint32_t)(as->p - block->text.start);
        if (!depth && defines_local(as, &head))
            VEC_PUSH(as->arena, &block->locals, head.label);
        if (traits & TRAIT_END_BLOCK && !depth) {
            block->text.end = head.word.text;
            block->text.last_line = frame->line;
            as->work += offset;
            return true;
        }
        if (traits & TRAIT_END_BLOCK && depth-- == macro_depth) {
            VEC_PUSH(as->arena, &block->inner_macros, offset);
            macro_depth = 0;
        }
        depth += (traits & TRAIT_BLOCK) != 0;
        if (!macro_depth && as_is(as, DIALECT_PASMO) && is_handled_by(&head, as_do_macro)) {
            VEC_PUSH(as->arena, &block->inner_macros, offset);
            macro_depth = depth;
        }
        if (head.kind != HEAD_NOTHING)
            as_skip_statement(as);
    }
    return false;
}

bool as_scan_block(struct assembler *as, struct block *block)
{
    as->pass.scanning = true;
    bool closed = scan(as, block);
    as->pass.scanning = false;
    return closed;
}

void as_keep_block(struct assembler *as, struct block *block)
{
    struct passage *text = &block->text;
    if (!text->rewrite)
        return;
    size_t size = (size_t)(text->end - text->start);
    const char *copy = arena_copy(as->arena, text->start, size);
    for (size_t i = 0; i < block->locals.count; i++)
        block->locals.items[i].text = copy + (block->locals.items[i].text - text->start);
    text->start = text->line_start = copy;
    text->end = copy + size;
    text->rewrite = ARENA_NEW(as->arena, struct rewrite);
}
