/* The CPC's 27 colours. The gate array knows them by 32 hardware numbers, the firmware and BASIC
 * by 9 * green + 3 * red + blue, each gun being 0, 1 or 2. */
#ifndef SDK_IMAGE_PALETTE_H
#define SDK_IMAGE_PALETTE_H

#include <stdint.h>

enum {
    PALETTE_COLOURS = 27,
    PALETTE_HARDWARE_COLOURS = 32,
    PALETTE_COMMAND = 0x40, /* added to a hardware number when it is sent to the gate array */
};

struct rgb {
    uint8_t red;
    uint8_t green;
    uint8_t blue;
};

/* Both take the low five bits of a hardware number. A gun at half is &80. */
struct rgb palette_rgb(unsigned hardware);
unsigned palette_firmware(unsigned hardware);

/* Both give a hardware number; of two for one colour, the firmware's choice. */
unsigned palette_hardware(unsigned firmware);
unsigned palette_nearest(struct rgb colour);

#endif
