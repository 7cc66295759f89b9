#include "sdk/project/host.h"

#include <string.h>

#include "core/input.h"
#include "core/text.h"
#include "sdk/project/host_directives.h"
#include "sdk/project/label_files.h"
#include "sdk/project/target.h"

bool host_open_target(struct context *cx, struct host *host, const struct target *target)
{
    *host = (struct host){.cx = cx, .target = target, .hidden.ignore_case = true, .packer.cx = cx};
    if (target)
        host->labels = labels_built_in(cx, target->labels);
    return !target || host->labels;
}

static const struct target *target_with_labels(const char *name)
{
    for (const struct target *const *target = targets; *target; target++)
        if (text_same((*target)->labels, name))
            return *target;
    return NULL;
}

bool host_open(struct context *cx, struct host *host, string_vec libraries)
{
    const struct target *target = NULL;
    for (size_t i = 0; i < libraries.count; i++) {
        const struct target *named = target_with_labels(libraries.items[i]);
        if (named && target && named != target)
            return diag_error(cx, NOWHERE, "the labels of %s and of %s cannot be used together",
                              target->labels, named->labels);
        target = named ? named : target;
    }
    bool ok = host_open_target(cx, host, target || !libraries.count ? target : targets[0]);
    for (size_t i = 0; ok && i < libraries.count; i++)
        if (!target_with_labels(libraries.items[i]))
            ok = labels_add_file(cx, host->labels, NOWHERE, libraries.items[i]);
    return ok;
}

static const char *predefined(void *user, const char *name, size_t length, int64_t *value)
{
    const struct host *host = user;
    if (!host->target || map_get(&host->hidden, name, length))
        return NULL;
    const struct label *label = labels_find(host->labels, name, length);
    if (label) {
        *value = label->address;
        return label->name;
    }
    for (const struct target_constant *constant = host->target->constants;
         constant && constant->name; constant++) {
        if (strlen(constant->name) == length && text_same_letters(constant->name, name, length)) {
            *value = constant->value;
            return constant->name;
        }
    }
    return NULL;
}

static const char *predefined_name(void *user, size_t index)
{
    const struct host *host = user;
    if (!host->target)
        return NULL;
    if (index < host->labels->all.count)
        return host->labels->all.items[index].name;
    index -= host->labels->all.count;
    const struct target_constant *constant = host->target->constants;
    for (; constant && constant->name && index; index--)
        constant++;
    return constant ? constant->name : NULL;
}

static struct source *built_in_source(struct arena *arena, const char *name, struct bytes text)
{
    struct source *source = ARENA_NEW(arena, struct source);
    *source = (struct source){name, (const char *)text.data, text.size, true, true};
    return source;
}

/* Stands in for the official label file. It only has to make the names known: as predefined ones,
 * they give way to the source's own, which EQU lines would clash with. */
static const struct source *missing_include(void *user, const char *name, const char **note)
{
    static const char official[] = "#EQU-API";
    struct host *host = user;
    const char *backslash = strrchr(name, '\\');
    name = input_name(backslash ? backslash + 1 : name);
    if (strlen(name) < strlen(official) || !text_same_letters(name, official, strlen(official)) ||
        (host->target && host->target != targets[0]))
        return NULL;
    if (!host->target && !host_open_target(host->cx, host, targets[0]))
        return NULL;
    *note = "using the built-in FutureOS labels instead; they are a subset of the official ones";
    return built_in_source(&host->cx->arena, name, (struct bytes){(const uint8_t *)"", 0});
}

static const struct asm_directive *all_directives(const struct host *host)
{
    VEC(struct asm_directive) all = {0};
    const struct asm_directive *lists[] = {host_directives, host->target->directives};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        for (const struct asm_directive *one = lists[i]; one && one->name; one++)
            VEC_PUSH(&host->cx->arena, &all, *one);
    VEC_PUSH(&host->cx->arena, &all, (struct asm_directive){0});
    return all.items;
}

void host_serve(struct host *host, struct asm_options *options)
{
    options->predefined = predefined;
    options->predefined_name = predefined_name;
    options->missing_include = missing_include;
    options->directives = host->target ? all_directives(host) : NULL;
    options->user = host;
}

bool host_assemble_library(struct host *host, const char *name, struct bytes text,
                           const struct asm_options *base, struct object *object)
{
    struct host plain = *host;
    plain.hidden = (struct map){0}; /* the user's labels must not redirect the runtime */
    struct asm_options options = *base;
    options.dialect = DIALECT_NATIVE;
    options.relocatable = true;
    options.spans = true;
    host_serve(&plain, &options);
    struct assembly assembly = {0};
    bool ok =
        asm_assemble(host->cx, &options, built_in_source(&host->cx->arena, name, text), &assembly);
    *object = assembly.object;
    object->library = true;
    return ok;
}
