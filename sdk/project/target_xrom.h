/* The parts of the XROM target, which target_xrom.c gathers into its table. */
#ifndef SDK_PROJECT_TARGET_XROM_H
#define SDK_PROJECT_TARGET_XROM_H

#include "sdk/image/xrom.h"
#include "sdk/project/target.h"

/* Code or data that is stored in the ROM and used in RAM. */
struct xrom_in_ram {
    bool wanted;
    bool compress;
    uint32_t address;
    struct place place;
};

struct xrom_app_setting {
    const char *name;
    struct link_root entry;
    bool exits_by_klick;
    bool autostart;
    bool raw;
    struct xrom_in_ram ram;
};

struct xrom_data_setting {
    struct link_root label;
    struct xrom_in_ram ram;
};

/* project->settings */
struct xrom_settings {
    bool any_slot;
    uint32_t slot;
    uint32_t os_slots[XROM_OS_ROMS];
    uint32_t version[2];
    uint32_t variables[2]; /* the first address and the last */
    bool interrupts;
    struct link_root interrupt_routine; /* without a name if there is none */
    VEC(struct xrom_app_setting) apps;
    VEC(struct xrom_data_setting) data;
};

/* Where RAM is the program's, and where the lower ROM hides it from reads. */
enum { XROM_OS_RAM = 0xA000, XROM_LOWER_ROM_END = 0x4000, XROM_RAM_FONT = 0x3800 };

extern const struct target target_xrom;

/* xrom_settings.c */
extern const char *const xrom_keys[];
bool xrom_read_settings(struct context *cx, const struct setting *root, struct project *project);

/* xrom_header.c: the source of the header, the tables and each app's first instructions. It calls
 * the entry of app N xrom.entryN, and the overlays by these names. */
struct bytes xrom_header_source(struct arena *arena, const struct project *project);
const char *xrom_app_overlay(struct arena *arena, size_t index);
const char *xrom_data_overlay(struct arena *arena, size_t index);

/* xrom_link.c */
bool xrom_link(struct host *host, const struct project *project, object_vec *objects,
               struct link_options *options, struct linked *linked);

/* xrom_verify.c */
bool xrom_verify(struct context *cx, const struct xrom_settings *settings,
                 const struct link_options *options, const struct program *program);

/* xrom_calls.c */
void xrom_os_call(struct asm_call *call, void *user);
void xrom_os_jump(struct asm_call *call, void *user);

/* xrom_data.c */
void xrom_os_text(struct asm_call *call, void *user);
void xrom_include_icon6(struct asm_call *call, void *user);
void xrom_include_icon3(struct asm_call *call, void *user);
void xrom_include_screen(struct asm_call *call, void *user);

#endif
