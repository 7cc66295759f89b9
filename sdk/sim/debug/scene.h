/* A machine together with what is known of its program, so that addresses have names and lines. */
#ifndef SDK_SIM_DEBUG_SCENE_H
#define SDK_SIM_DEBUG_SCENE_H

#include "core/program.h"
#include "sdk/sim/system.h"
#include "sdk/sim/z80.h"

struct scene {
    struct system *system;
    const struct program *program; /* NULL without the source */
    const struct labels *labels;
};

/* Each of these goes by memory as it is paged and filled now. */

/* The overlay whose bytes are at the address, or 0. */
unsigned scene_overlay(const struct scene *scene, uint16_t address);

/* Both are NULL in the OS's memory. */
const struct program_symbol *scene_symbol(const struct scene *scene, uint16_t address);
const struct program_span *scene_span(const struct scene *scene, uint16_t address);

/* Such as "hello+3" or "TERM_2"; NULL if the address has no name. */
const char *scene_name(const struct scene *scene, struct arena *arena, uint16_t address);

/* "&C123 (hello+3)", or the address alone. */
const char *scene_address(const struct scene *scene, struct arena *arena, uint16_t address);

/* The source line of the address, or nowhere. */
struct place scene_place(const struct scene *scene, uint16_t address);

/* Disassembled, with names. */
const char *scene_instruction(const struct scene *scene, struct arena *arena, uint16_t address);

#endif
