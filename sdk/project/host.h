/* What the SDK gives the assembler: an OS's labels, and the constants and directives that go with
 * them. */
#ifndef SDK_PROJECT_HOST_H
#define SDK_PROJECT_HOST_H

#include "assembler/assembler.h"
#include "core/labels.h"
#include "sdk/project/packer.h"

struct target;

struct host {
    struct context *cx;
    const struct target *target; /* NULL if there are no labels */
    struct labels *labels;
    struct map hidden; /* names that one of the project's files defines for the others */
    struct packer packer;
};

/* Each of `libraries` is "futureos", "flos", or a file to lay over that one, by default over
 * FutureOS's. With none, sources get no names, but a missing #EQU-API file still falls back
 * on ours. */
bool host_open(struct context *cx, struct host *host, string_vec libraries);

/* A host for a target, with its built-in labels. */
bool host_open_target(struct context *cx, struct host *host, const struct target *target);

/* Sets the options' callbacks, directives and user. The host must outlive their use. */
void host_serve(struct host *host, struct asm_options *options);

/* Assembles a source of the SDK's own, which must end in a 0, as a library object. `base` gives
 * its defines. */
bool host_assemble_library(struct host *host, const char *name, struct bytes text,
                           const struct asm_options *base, struct object *object);

#endif
