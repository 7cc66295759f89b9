/* Finds what a project's tests need that its image leaves out. */
#ifndef SDK_PROJECT_TEST_ROOTS_H
#define SDK_PROJECT_TEST_ROOTS_H

#include "sdk/project/build.h"

/* The names in the build's TEST blocks that the objects define but the linked program lacks. */
string_vec test_roots(struct context *cx, const struct build *build, const object_vec *objects);

#endif
