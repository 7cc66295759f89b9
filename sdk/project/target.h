/* All that differs between an XROM and a FLOS program, as one table for each. */
#ifndef SDK_PROJECT_TARGET_H
#define SDK_PROJECT_TARGET_H

#include "linker/linker.h"
#include "sdk/project/launch.h"
#include "sdk/project/setting.h"
#include "sdk/project/subject.h"

struct findings;
struct host;
struct monitor;
struct system;

enum inspect_form { INSPECT_TEXT, INSPECT_JSON, INSPECT_DISASSEMBLY };

/* A name that the SDK gives a value in every source. */
struct target_constant {
    const char *name;
    int32_t value;
};

struct target {
    const char *name;      /* in xrom.json */
    const char *labels;    /* its built-in label library */
    const char *extension; /* of what it builds, with the dot */

    /* What its sources get besides the labels. Both end with a NULL name, and may be NULL. */
    const struct target_constant *constants;
    const struct asm_directive *directives;

    /* Its own keys in xrom.json, ended by NULL. The reader sets project->settings. */
    const char *const *keys;
    bool (*read_settings)(struct context *cx, const struct setting *root, struct project *project);

    /* Adds its own objects to the user's, and links. The linked bytes are the finished image. */
    bool (*link)(struct host *host, const struct project *project, object_vec *objects,
                 struct link_options *options, struct linked *linked);

    /* What `xrom build` says of the result, such as "1 app, 15,620 bytes free". */
    const char *(*summary)(struct context *cx, const struct subject *subject);

    /* The ROM number for symbol files, as symbols_write takes it. NULL if it builds no ROM. */
    int (*rom_number)(const struct project *project);

    /* The image in the form that the name of an output file picks. NULL if it has only one. */
    bool (*package)(struct context *cx, const char *path, struct bytes image, struct bytes *file);

    /* Whether a file is one of its own. NULL for the target that takes all the rest. */
    bool (*recognises)(const char *path, struct bytes contents);

    /* NULL after an error. */
    struct system *(*start)(struct context *cx, const struct subject *subject,
                            const struct launch *launch);

    /* The overlay that a project's app runs in, or 0. The name is as in a launch. May be NULL. */
    unsigned (*overlay_of_app)(struct context *cx, const struct subject *subject, const char *name);

    /* Puts its own rules on a system that `start` gave. NULL if the general ones are all. */
    struct monitor *(*watch)(struct findings *findings, const struct subject *subject,
                             const struct launch *launch, struct system *system);

    /* False if the check could not be made; what it finds is no failure. */
    bool (*check)(struct context *cx, const struct subject *subject, const struct launch *launch,
                  struct findings *findings);

    bool (*inspect)(struct context *cx, const struct subject *subject, enum inspect_form form,
                    struct buffer *out);
};

/* The default first, and NULL last. */
extern const struct target *const targets[];

#endif
