/* A machine together with what is known of its program, so that addresses have names and lines. */
#ifndef SDK_PROJECT_DEBUG_SCENE_H
#define SDK_PROJECT_DEBUG_SCENE_H

#include "sdk/check/monitor.h"

struct scene {
    struct system *system;
    struct monitor *monitor;
    const struct program *program; /* NULL without the source */
    const struct labels *labels;
};

/* Each of these goes by memory as it is paged and filled now. */

/* Both are NULL in the OS's memory. */
const struct program_symbol *scene_symbol(const struct scene *scene, uint16_t address);
const struct program_span *scene_span(const struct scene *scene, uint16_t address);

/* The label library's routine that starts there: the OS's, or an entry that the SDK has put into
 * an XROM, such as TXR_2. */
const struct label *scene_routine(const struct scene *scene, uint16_t address);

/* Such as "hello+3" or "TERM_2"; NULL if the address has no name. */
const char *scene_name(const struct scene *scene, struct arena *arena, uint16_t address);

/* "&C123 (hello+3)", or the address alone. */
const char *scene_address(const struct scene *scene, struct arena *arena, uint16_t address);

/* The source line of the address, or nowhere. */
struct place scene_place(const struct scene *scene, uint16_t address);

/* The innermost open call in the user's own code, or the next one outside `inner`; or NULL. */
const struct monitor_frame *scene_caller(const struct scene *scene,
                                         const struct monitor_frame *inner);

/* As scene_address, although the caller may be paged out. */
const char *scene_call_site(const struct scene *scene, struct arena *arena,
                            const struct monitor_frame *frame);

/* Adds those calls to the last diagnostic, innermost first. */
void scene_note_callers(struct context *cx, const struct scene *scene);

/* Disassembled, with names. */
const char *scene_instruction(const struct scene *scene, struct arena *arena, uint16_t address);

#endif
