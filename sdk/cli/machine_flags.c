#include "sdk/cli/machine_flags.h"

#include <stdlib.h>
#include <string.h>

#include "core/text.h"

/* The ROM number in front of the first `separator`, or of the end. Moves `text` to there. */
static bool take_slot(struct context *cx, const char **text, const char *separator, uint8_t *slot)
{
    size_t length = strcspn(*text, separator);
    uint32_t value = 0;
    bool ok = text_number(arena_copy(&cx->arena, *text, length), UINT8_MAX, &value);
    *slot = (uint8_t)value;
    *text += length;
    return ok;
}

static bool read_os_slots(struct context *cx, const struct arguments *arguments,
                          struct launch *launch)
{
    const char *given = arguments_value(arguments, "--os-slots");
    const char *text = given;
    size_t count = COUNT_OF(launch->os_slots);
    launch->has_os_slots = given != NULL;
    for (size_t i = 0; given && i < count; i++) {
        uint8_t *slot = &launch->os_slots[i];
        if (!take_slot(cx, &text, ",", slot) || *text++ != (i + 1 < count ? ',' : '\0')) {
            arguments_error(cx, arguments,
                            "--os-slots takes four ROM numbers from 0 to 255, such as "
                            "10,11,12,13, not '%s'",
                            given);
            return false;
        }
        if (memchr(launch->os_slots, *slot, i)) {
            arguments_error(cx, arguments, "--os-slots has ROM number %u twice", *slot);
            return false;
        }
    }
    return true;
}

static bool read_roms(struct context *cx, const struct arguments *arguments, struct launch *launch)
{
    string_vec values = arguments_values(cx, arguments, "--rom");
    for (size_t i = 0; i < values.count; i++) {
        const char *text = values.items[i];
        uint8_t slot = 0;
        if (!take_slot(cx, &text, "=", &slot) || text[0] != '=' || !text[1]) {
            arguments_error(cx, arguments,
                            "--rom takes a ROM number from 0 to 255 and a file, such as "
                            "20=tools.rom, not '%s'",
                            values.items[i]);
            return false;
        }
        VEC_PUSH(&cx->arena, &launch->roms, (struct launch_rom){slot, text + 1});
    }
    return true;
}

static const char *os_folder(const struct arguments *arguments)
{
    const char *folder = arguments_value(arguments, "--os");
    if (folder)
        return strcmp(folder, "model") == 0 ? NULL : folder;
    folder = getenv("FUTUREOS_ROMS");
    return folder && *folder ? folder : NULL;
}

bool machine_flags_read(struct context *cx, const struct arguments *arguments,
                        struct launch *launch)
{
    uint32_t slot = 0;
    if (!arguments_number(cx, arguments, "--slot", UINT8_MAX, &slot))
        return false;
    *launch = (struct launch){
        .os_folder = os_folder(arguments),
        .has_slot = arguments_has(arguments, "--slot"),
        .slot = (uint8_t)slot,
        .volume = arguments_value(arguments, "--volume"),
        .disc = arguments_value(arguments, "--disc"),
        .serial_in = arguments_values(cx, arguments, "--serial-in"),
        .serial_out = arguments_value(arguments, "--serial-out"),
        .serial_raw_in = arguments_value(arguments, "--serial-raw-in"),
        .serial_raw_out = arguments_value(arguments, "--serial-raw-out"),
        .arguments = arguments->rest,
    };
    return read_os_slots(cx, arguments, launch) && read_roms(cx, arguments, launch);
}

bool machine_flags_time(struct context *cx, const struct arguments *arguments,
                        uint64_t *microseconds)
{
    enum { A_DAY = 86400 };
    const char *text = arguments_value(arguments, "--time");
    if (!text)
        return true;
    char *end = NULL;
    double seconds = strtod(text, &end);
    if (!*end && seconds >= 1e-6 && seconds <= A_DAY) {
        *microseconds = ((uint64_t)(seconds * 2e6) + 1) / 2;
        return true;
    }
    arguments_error(cx, arguments, "--time takes seconds up to %d, such as 30 or 0.5, not '%s'",
                    A_DAY, text);
    return false;
}
