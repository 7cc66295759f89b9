/* What a name in a source stands for, by the rules of the assembler and the linker: the file's own
 * definition, else another file's, else the OS's label. */
#ifndef SDK_LSP_MEANINGS_H
#define SDK_LSP_MEANINGS_H

#include "sdk/lsp/query.h"

/* `unit` is set for a name that a source defines, and `label` for one of the OS. */
struct meaning {
    const char *name;
    const struct symbol *symbol; /* NULL for a macro */
    const struct build_unit *unit;
    const struct label *label;
    struct place definition;
};

struct meanings {
    const struct build *build;
    struct map *own; /* for each unit, its meanings by name */
    struct map shared;
};

void meanings_index(struct arena *arena, const struct build *build, struct meanings *meanings);

/* `name` is in full, as seen from one unit. */
struct meaning meanings_resolve(const struct meanings *meanings, size_t unit, const char *name);

/* A use in code that a directive made has the place of the whole directive. This narrows it to the
 * name, or returns false if that is not written there. `line` is the text of its line. */
bool meanings_narrow(const char *line, const char *name, struct place *place);

/* The name at the cursor, and where it is written. False if there is none. */
bool meanings_at_cursor(const struct meanings *meanings, const struct query *query,
                        struct meaning *meaning, struct place *written);

#endif
