#include "sdk/lsp/keywords.h"

#include <string.h>

#include "core/isa.h"
#include "core/text.h"

static const char *join(struct arena *arena, const string_vec *parts, const char *separator)
{
    struct buffer text = {0};
    for (size_t i = 0; i < parts->count; i++)
        buffer_format(arena, &text, "%s%s", i ? separator : "", parts->items[i]);
    return buffer_text(&text);
}

static void add_mnemonics(struct arena *arena, keyword_help_vec *list)
{
    for (enum isa_mnemonic mnemonic = 0; mnemonic < ISA_MNEMONIC_COUNT; mnemonic++) {
        string_vec forms = {0};
        string_vec legend = {0};
        isa_forms(arena, mnemonic, ISA_NONE, &forms, &legend);
        VEC_PUSH(arena, list,
                 (struct keyword_help){isa_mnemonic_name(mnemonic), join(arena, &forms, "\n"),
                                       join(arena, &legend, "; "), true});
    }
}

static void add_directives(struct arena *arena, keyword_help_vec *list)
{
    const struct asm_directive_help *help;
    for (size_t i = 0; (help = asm_directive_help(i)) != NULL; i++) {
        for (const char *name = help->names; *name; name += strspn(name, " ")) {
            size_t length = strcspn(name, " ");
            VEC_PUSH(arena, list,
                     (struct keyword_help){arena_copy(arena, name, length), help->usage,
                                           help->summary, true});
            name += length;
        }
    }
}

static void add_host_words(struct context *cx, const struct target *target, keyword_help_vec *list)
{
    struct arena *arena = &cx->arena;
    struct host host = {.cx = cx, .target = target};
    struct asm_options options = {0};
    host_serve(&host, &options);
    for (const struct asm_directive *word = options.directives; word && word->name; word++)
        VEC_PUSH(arena, list,
                 (struct keyword_help){word->name, word->name, word->summary ? word->summary : "",
                                       true});
    for (const struct target_constant *constant = target->constants; constant && constant->name;
         constant++)
        VEC_PUSH(
            arena, list,
            (struct keyword_help){constant->name,
                                  arena_format(arena, "%s = %d", constant->name, constant->value),
                                  "a constant of the SDK", false});
}

keyword_help_vec keywords_list(struct context *cx, const struct build *build)
{
    keyword_help_vec list = {0};
    add_mnemonics(&cx->arena, &list);
    add_directives(&cx->arena, &list);
    if (build->host.target)
        add_host_words(cx, build->host.target, &list);
    return list;
}

const struct keyword_help *keywords_find(const keyword_help_vec *list, const char *word,
                                         size_t length)
{
    for (size_t i = 0; i < list->count; i++)
        if (strlen(list->items[i].name) == length &&
            text_same_letters(list->items[i].name, word, length))
            return &list->items[i];
    return NULL;
}
