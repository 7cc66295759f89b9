/* A project's xrom.json, read and validated. */
#ifndef SDK_PROJECT_PROJECT_H
#define SDK_PROJECT_PROJECT_H

#include "assembler/assembler.h"

#define PROJECT_FILE "xrom.json"
#define PROJECT_BUILD_FOLDER "build"

enum { PROJECT_FORMAT = 1 };

struct target;

struct project_file {
    const char *path; /* from the working folder */
    enum dialect dialect;
    struct place place;
};

struct project {
    const char *folder;
    const char *stem; /* of the output files: the folder's own name */
    const struct source *file;
    const struct target *target;
    const char *name;
    enum dialect dialect;
    VEC(struct project_file) sources; /* objects and archives too */
    VEC(struct project_file) label_files;
    string_vec include_folders;
    VEC(struct asm_define) defines;
    bool drop_unused;
    void *settings; /* the target's own keys */
};

/* `path` is the project's folder or its xrom.json. The levels that it gives to warnings and rules
 * are set in the context. */
bool project_load(struct context *cx, const char *path, struct project *project);

/* Whether the text is printable ASCII, and not empty. */
bool project_is_plain_text(const char *name);

/* The folder's own name, also for "." and for one that does not exist yet. */
const char *project_folder_name(struct arena *arena, const char *folder);

#endif
