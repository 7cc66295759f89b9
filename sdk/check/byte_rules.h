/* The rules that an XROM's bytes alone can break. */
#ifndef SDK_CHECK_BYTE_RULES_H
#define SDK_CHECK_BYTE_RULES_H

#include "sdk/check/findings.h"
#include "sdk/image/xrom.h"

struct byte_subject {
    const struct xrom *rom;
    /* Where the user says it will sit, or XROM_NO_NUMBER. */
    int slot;
    /* Where the user's OS sits, or NULL if that is not known. */
    const uint8_t *os_slots;
};

/* False if the image cannot be run to any purpose, because of what was found. */
bool byte_rules_check(struct findings *findings, const struct byte_subject *subject);

#endif
