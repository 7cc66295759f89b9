#include "sdk/image/palette.h"

unsigned palette_firmware(unsigned hardware)
{
    static const uint8_t firmware[PALETTE_HARDWARE_COLOURS] = {
        13, 13, 19, 25, 1, 7, 10, 16, 7, 25, 24, 26, 6, 8, 15, 17,
        1,  19, 18, 20, 0, 2, 9,  11, 4, 22, 21, 23, 3, 5, 12, 14,
    };
    return firmware[hardware % PALETTE_HARDWARE_COLOURS];
}

struct rgb palette_rgb(unsigned hardware)
{
    static const uint8_t levels[] = {0x00, 0x80, 0xFF};
    unsigned firmware = palette_firmware(hardware);
    return (struct rgb){levels[firmware / 3 % 3], levels[firmware / 9], levels[firmware % 3]};
}

static unsigned nearest_level(uint8_t gun)
{
    return (unsigned)(gun >= 0x40) + (gun >= 0xC0);
}

unsigned palette_hardware(unsigned firmware)
{
    static const uint8_t hardware[PALETTE_COLOURS] = {
        20, 4,  21, 28, 24, 29, 12, 5,  13, 22, 6,  23, 30, 0,
        31, 14, 7,  15, 18, 2,  19, 26, 25, 27, 10, 3,  11,
    };
    return hardware[firmware];
}

unsigned palette_nearest(struct rgb colour)
{
    return palette_hardware(9 * nearest_level(colour.green) + 3 * nearest_level(colour.red) +
                            nearest_level(colour.blue));
}
