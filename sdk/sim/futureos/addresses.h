/* The places in FutureOS that the simulator must know. labels/futureos.json describes most. */
#ifndef SDK_SIM_FUTUREOS_ADDRESSES_H
#define SDK_SIM_FUTUREOS_ADDRESSES_H

enum os_rom { OS_ROM_A, OS_ROM_B, OS_ROM_C, OS_ROM_D };

enum os_variable {
    OS_TAGS = 0xA000,
    OS_CODES_MODE_1 = 0xB800,
    OS_RAMCHAR = 0xB847,
    OS_C_POS = 0xB848,
    OS_AKT_ROM = 0xB84A,
    OS_AKT_RAM = 0xB84C,
    OS_TURBO_A = 0xB858,
    OS_REG08_0 = 0xB8DC,
    OS_REG08_1 = 0xB8DD,
    OS_REG16_0 = 0xB8E4,
    OS_REG16_1 = 0xB8E6,
    OS_REG16_2 = 0xB8E8,
    OS_REG16_7 = 0xB8F2,
    OS_REG16_8 = 0xB8F4,
    OS_REG16_9 = 0xB8F6,
    OS_CODES_MODE_2 = 0xB900,
    OS_FILE_COUNTS = 0xB940, /* a word for each medium */
    OS_UHR_SEK = 0xB95B,
    OS_UHR_MIN = 0xB95C,
    OS_UHR_STU = 0xB95D,
    OS_UHR_TAG = 0xB95F,
    OS_UHR_MON = 0xB960,
    OS_UHR_JAR = 0xB961,
    OS_ROW_WIDTH = 0xB964,
    OS_ROW_COUNT = 0xB965,
    OS_ROM_A_SELECT = 0xB968,
    OS_DIRIN = 0xB96D,
    OS_CONFIGURATION = 0xB96E,
    OS_DRIVES_FITTED = 0xB96F, /* five bytes */
    OS_TDLWK = 0xB97E,
    OS_KEY_CODES = 0xB980, /* then those with SHIFT, CONTROL and both, &80 apart */
    OS_XRAM_C4 = 0xB9D0,
    OS_KEY_REPEATING = 0xB9F3,
    OS_CAPS_LOCK = 0xBB71,
    OS_INTERRUPT_TABLE = 0xBD00,
    OS_SCAN = 0xBE80,
    OS_MENU_STACK = 0xBFF8,
    OS_SCREEN = 0xC000,
};

/* In ROM A. */
enum {
    OS_COLD_START = 0xC009,
    OS_KEY_HELD = 0xC02F,
    OS_KEY_HELD_CAPS = 0xC115,
    OS_KEY_RELEASE = 0xC4DB,
    OS_KEY_TEST = 0xC561,
    OS_KEY_REPEAT = 0xC671,
};

/* In ROM D. */
enum {
    OS_ADR_RUN = 0xFE79,
    OS_KLICK = 0xFE9A,
    OS_TUR_E = 0xFE9D,
    OS_TUR_D = 0xFEA0,
    OS_GRA_ICO = 0xFEA3,
    OS_TXT_ICO = 0xFEA6,
    OS_LADNT = 0xFEA9,
    OS_TAG_DIR = 0xFEB5,
};

enum {
    OS_AUTOSTART_MARK = 0x9999, /* in IY */
    OS_MODE_2_WITH_FONT = 0x82, /* for the gate array */
    OS_MODE_2_WITH_RAM = 0x86,
    OS_BASE_RAM = 0xC0,
    OS_MEDIA = 13, /* A to M */
    OS_TURBO_SIZE = 8,
    OS_XRAM_BLOCKS = 32,
};

#endif
