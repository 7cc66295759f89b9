/* A project's xrom.json, read and validated. */
#ifndef SDK_PROJECT_PROJECT_H
#define SDK_PROJECT_PROJECT_H

#include "assembler/assembler.h"

#define PROJECT_FILE "xrom.json"

enum { PROJECT_FORMAT = 1 };

struct target;

struct project_source {
    const char *path; /* from the working folder; a source, an object or an archive */
    enum dialect dialect;
    struct place place;
};

struct project_app {
    const char *name; /* in the CPC's character set */
    const char *entry;
    const char *exit; /* "TUR_E" or "KLICK" */
    bool autostart;
    bool raw;
    bool in_ram;
    bool compress;
    uint32_t ram;
    struct place place;
    struct place entry_place;
};

struct project {
    const char *folder;
    const char *stem; /* of the output files: the folder's own name */
    const struct source *file;
    const struct target *target;
    const char *name;
    VEC(struct project_source) sources;
    string_vec include_folders;
    VEC(struct asm_define) defines;
    VEC(struct project_source) label_files;
    void *settings; /* the target's own keys */
};

/* `path` is the project's folder or its xrom.json. The levels that it gives to warnings and rules
 * are set in the context. */
bool project_load(struct context *cx, const char *path, struct project *project);

#endif
