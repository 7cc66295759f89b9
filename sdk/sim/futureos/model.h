/* The model of FutureOS: what the real ROMs were seen to do, done in C.
 *
 * Its four ROMs hold Z80 code only where an XROM's code runs on into them. Every other address is
 * a trap that runs a routine of ours, or says that there is none. All state is in the CPC's memory
 * and registers, as it is on the real OS. A routine that takes long goes in steps, each a trap, so
 * that interrupts and time limits get their turn. */
#ifndef SDK_SIM_FUTUREOS_MODEL_H
#define SDK_SIM_FUTUREOS_MODEL_H

#include "sdk/sim/futureos/driver.h"

/* Where those steps are. In the real ROM A these addresses lie inside one routine, so no program
 * calls them. */
enum {
    MODEL_CODES_MODE_2 = 0xCEA0, /* + the control code */
    MODEL_CODES_MODE_1 = 0xCEC0,
    MODEL_TERM_STEP = 0xCEE0, /* + the style */
    MODEL_STR_STEP = 0xCEF0,
    MODEL_TERM_RESUME = 0xCF00, /* after a control code */
    MODEL_STEPS_END = 0xCF10,
};

/* One for each entry point. `variant` tells apart those that share a function. */
struct model_routine {
    enum os_rom rom;
    uint16_t address;
    void (*run)(struct futureos_driver *driver, unsigned variant);
    unsigned variant;
};

/* Each ends with an entry whose `run` is NULL. */
extern const struct model_routine model_text_routines[];
extern const struct model_routine model_key_routines[];
extern const struct model_routine model_screen_routines[];
extern const struct model_routine model_clock_routines[];
extern const struct model_routine model_input_routines[];
extern const struct model_routine model_media_routines[];
extern const struct model_routine model_desktop_routines[];

/* Fills a blank ROM. */
void model_make_rom(struct z80_memory memory, enum os_rom rom,
                    const uint8_t slots[FUTUREOS_ROM_COUNT]);

/* Does what the ROM would do at PC. */
void model_run(struct futureos_driver *driver, enum os_rom rom);

/* From power-on to the start of the scan. */
void model_boot(struct futureos_driver *driver);
void model_show_desktop(struct futureos_driver *driver);
void model_start_from_menu(struct futureos_driver *driver, uint8_t slot, unsigned app);

/* At one of the ways into the desktop, where a run usually ends before the model has its turn:
 * stops the run if there is more to it than the model can do. */
bool model_can_exit(struct futureos_driver *driver);

/* What the model's parts do for each other. */

void model_text_boot(struct z80 *cpu);
void model_text_step(struct futureos_driver *driver);
/* In mode 2, with DE' and HL' destroyed. */
void model_print(struct z80 *cpu, uint8_t character, bool inverse);
void model_keys_boot(struct z80 *cpu);
void model_clock_boot(struct z80 *cpu);
void model_media_boot(struct z80 *cpu);
void model_reset_media(struct z80 *cpu);

enum screen_format { FORMAT_64_BY_32, FORMAT_80_BY_25, FORMAT_68_BY_30 };
void model_set_format(struct cpc *cpc, enum screen_format format);
void model_clear_screen(struct z80 *cpu);
void model_clear_file_area(struct z80 *cpu);

enum { ICON_LINES = 24 };
/* `pixels` has the lines between the two bars. Returns the address behind the last byte. */
uint16_t model_draw_icon(struct z80 *cpu, uint16_t address, unsigned width, const uint8_t *pixels);

/* The cursor keys, COPY and the joystick, with a 0 bit for each that is down. */
enum { JOY_UP = 1, JOY_DOWN = 2, JOY_LEFT = 4, JOY_RIGHT = 8, JOY_FIRE = 16 };
uint8_t model_read_joystick(struct cpc *cpc);
uint8_t model_read_row(struct cpc *cpc, unsigned row);
bool model_any_key(struct cpc *cpc);

/* Stops the run. The detail names the routine at PC and goes on with `text`. */
void model_stop(struct futureos_driver *driver, enum stop_reason reason, const char *text);

/* The same for a routine that was not given what its contract asks for. */
void model_refuse(struct futureos_driver *driver, const char *need);

static inline void model_spend(struct z80 *cpu, unsigned microseconds)
{
    cpu->time += (uint64_t)microseconds * CPC_NOP;
}

static inline void model_return(struct z80 *cpu, unsigned microseconds)
{
    model_spend(cpu, microseconds);
    z80_return(cpu);
}

static inline void model_disable_interrupts(struct z80 *cpu)
{
    cpu->iff1 = cpu->iff2 = false;
}

#endif
