/* Which lines of a project's own code its tests have run. */
#ifndef SDK_PROJECT_TEST_COVERAGE_H
#define SDK_PROJECT_TEST_COVERAGE_H

#include "sdk/project/build.h"
#include "sdk/project/debug/scene.h"

struct line_coverage;

/* Sources whose names start with `left_out` do not count, nor does the SDK's own code. What the
 * linker dropped does. */
struct line_coverage *line_coverage_new(struct arena *arena, const struct build *build,
                                        const char *left_out);

/* Adds what runs on a machine from now on. The watcher is made in `arena`. */
void line_coverage_watch(struct line_coverage *coverage, struct arena *arena,
                         const struct scene *scene);

/* Such as "23 of 31 lines ran (74%)". */
const char *line_coverage_summary(struct line_coverage *coverage);

/* A line for each file, with the lines that did not run. */
const char *line_coverage_table(struct line_coverage *coverage);

/* In the tracefile format of lcov. */
const char *line_coverage_lcov(struct line_coverage *coverage);

#endif
