/* From a project's sources to its image, in memory. */
#ifndef SDK_PROJECT_BUILD_H
#define SDK_PROJECT_BUILD_H

#include "sdk/project/host.h"
#include "sdk/project/target.h"

struct build_unit {
    const struct project_file *file;
    const struct source *source;
    struct assembly assembly;
};

/* Set the first group; the rest starts as zeros. */
struct build {
    bool with_tests; /* see subject_open_for_tests */
    bool listing;
    bool uses;
    packed_vec packed; /* results of an earlier build, as packer_copy gives them */

    struct project project;
    struct host host;
    VEC(struct build_unit) units; /* one for each source that could be read, even with errors */
    struct linked linked;
};

/* `path` is the project's folder or its xrom.json. */
bool build_project(struct context *cx, const char *path, struct build *build);

/* Only assembles one file, as the project would if it were among its sources. */
void build_part(struct context *cx, const char *path, const char *file, struct build *build);

/* Describes a build that succeeded. */
void build_subject(struct context *cx, struct build *build, struct subject *subject);

#endif
