/* What `xrom run`, `xrom check` and `xrom test` work on: a finished file, or a project built in
 * memory. */
#ifndef SDK_PROJECT_SUBJECT_H
#define SDK_PROJECT_SUBJECT_H

#include "core/labels.h"
#include "core/program.h"
#include "sdk/project/project.h"

struct build;

struct subject {
    const char *path; /* for messages */
    const struct target *target;
    const struct labels *labels;
    struct bytes image; /* a file's bytes as they are, any header included */
    /* The rest is known only for a project, and otherwise NULL or empty. */
    const struct project *project;
    const struct program *program;
    struct build *build;
    VEC(struct asm_block) tests;
};

/* Builds a folder or an xrom.json, writing nothing, or reads any other file. */
bool subject_open(struct context *cx, const char *path, struct subject *subject);

/* Builds a project together with the sources in its tests/ folder, and keeps whatever the tests
 * name, so that a routine which the image drops can still be tested. */
bool subject_open_for_tests(struct context *cx, const char *path, struct subject *subject);

#endif
