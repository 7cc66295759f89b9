/* One build of a project, or one assembly of a lone file, with the editor's text standing in for
 * the saved files. It has a context of its own, which goes when its text is out of date. */
#ifndef SDK_LSP_ANALYSIS_H
#define SDK_LSP_ANALYSIS_H

#include "sdk/lsp/documents.h"
#include "sdk/project/build.h"

enum analysis_kind {
    ANALYSIS_FILE,
    ANALYSIS_PROJECT,
    ANALYSIS_CHECKED_PROJECT, /* also runs it, which takes too long for every key */
};

struct analysis {
    struct context cx;
    const struct documents *documents;
    const char *root; /* the real path of the xrom.json or the lone file */
    bool is_project;
    bool linked;
    struct build build;    /* of a lone file, only the host and the unit are filled in */
    struct map real_paths; /* by the name under which a file was read */
    struct map read;       /* the real paths, as a set */
};

/* The xrom.json in the file's folder or the nearest above it, or NULL. */
const char *analysis_find_project(struct arena *arena, const char *real_path);

/* The analysis must stay where it is until analysis_free. `packed` need not be compressed again. */
void analysis_run(struct analysis *analysis, const struct documents *documents, const char *root,
                  enum analysis_kind kind, packed_vec packed);
void analysis_free(struct analysis *analysis);

bool analysis_has_read(const struct analysis *analysis, const char *real_path);

/* The real path of a place's file, or NULL if an editor cannot open it. */
const char *analysis_path(struct analysis *analysis, struct place place);

#endif
