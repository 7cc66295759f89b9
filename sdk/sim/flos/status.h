/* How a kernal call went. labels/flos.json has the words for each code. */
#ifndef SDK_SIM_FLOS_STATUS_H
#define SDK_SIM_FLOS_STATUS_H

enum flos_status {
    FLOS_OK = 0x00,
    FLOS_DISK_FULL = 0x01,
    FLOS_FILE_NOT_FOUND = 0x02,
    FLOS_DIR_FULL = 0x03,
    FLOS_NOT_A_DIR = 0x04,
    FLOS_DIR_NOT_EMPTY = 0x05,
    FLOS_NOT_A_FILE = 0x06,
    FLOS_ZERO_LENGTH = 0x07,
    FLOS_OUT_OF_MEMORY = 0x08,
    FLOS_NAME_EXISTS = 0x09,
    FLOS_AT_ROOT = 0x0A,
    FLOS_UNKNOWN_COMMAND = 0x0B,
    FLOS_BAD_HEX = 0x0C,
    FLOS_BAD_VOLUME = 0x0E,
    FLOS_BAD_CHECKSUM = 0x0F,
    FLOS_COMMS = 0x11,
    FLOS_NOT_FAT16 = 0x13,
    FLOS_TIME_OUT = 0x14,
    FLOS_TOO_LARGE = 0x1A,
    FLOS_PAST_END = 0x1B,
    FLOS_BAD_RANGE = 0x1E,
    FLOS_NO_ARGUMENTS = 0x1F,
    FLOS_BAD_BANK = 0x21,
    FLOS_NO_DEVICE = 0x22,
    FLOS_DIR_NOT_FOUND = 0x23,
    FLOS_END_OF_DIR = 0x24,
    FLOS_NAME_MISMATCH = 0x25,
    FLOS_RECEIVE_ABORTED = 0x2A,
    FLOS_NO_ENVAR = 0x2B,
    FLOS_ENVARS_FULL = 0x2C,

    /* The card's driver failed. The program gets A = 0, and the low byte in B. */
    FLOS_DRIVER = 0x100,
    FLOS_READ_FAILED = FLOS_DRIVER | 0x22,
    FLOS_WRITE_FAILED = FLOS_DRIVER | 0x24,
};

#endif
