/* Programs for FLOS on the V6Z80P. */
#ifndef SDK_PROJECT_TARGET_FLOS_H
#define SDK_PROJECT_TARGET_FLOS_H

#include "sdk/project/target.h"

extern const struct target target_flos;

/* The keys of xrom.json and the link, in flos_link.c. */
extern const char *const flos_keys[];
bool flos_read_settings(struct context *cx, const struct setting *root, struct project *project);
bool flos_link(struct host *host, const struct project *project, object_vec *objects,
               struct link_options *options, struct linked *linked);

#endif
