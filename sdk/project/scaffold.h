/* Writing a new project from one of the folders in templates/. */
#ifndef SDK_PROJECT_SCAFFOLD_H
#define SDK_PROJECT_SCAFFOLD_H

#include "core/context.h"

#define SCAFFOLD_DEFAULT "hello"

struct scaffold_template {
    const char *name;
    const char *summary; /* the first line of its README's text */
    bool has_slot;
};

typedef VEC(struct scaffold_template) scaffold_template_vec;

/* The default first. */
scaffold_template_vec scaffold_templates(struct arena *arena);

struct scaffold {
    const char *folder;
    const char *template_name;
    const char *name; /* NULL for the folder's */
    const char *slot; /* as JSON; NULL for the template's own */
};

/* Writes nothing if any of the files exists already. */
bool scaffold_write(struct context *cx, const struct scaffold *scaffold);

#endif
