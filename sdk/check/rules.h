/* The catalogue of rules. To add one, give it a constant here and a row in rules.c. */
#ifndef SDK_CHECK_RULES_H
#define SDK_CHECK_RULES_H

#include "core/diag.h"

enum rule {
    /* The file or project could not be read or built. */
    RULE_INPUT,

    /* From the bytes. */
    RULE_SIZE,
    RULE_SIGNATURE,
    RULE_NAME_TABLE,
    RULE_JUMP_TABLE,
    RULE_KBAA_MISMATCH,
    RULE_KBAA_MISSING_APP,
    RULE_API_AREA,
    RULE_SLOT_MISMATCH,
    RULE_CHECKSUM,

    /* From running. */
    RULE_WRONG_ROM,
    RULE_XROM_POINTER,
    RULE_AKT_ROM,
    RULE_TEXT_LENGTH,
    RULE_TEXT_UNTERMINATED,
    RULE_NO_FONT,
    RULE_NO_ROW_WIDTH,
    RULE_OFF_SCREEN,
    RULE_ROM_WRITE,
    RULE_CLOBBERED_REGISTER,
    RULE_PAGE_CROSS,
    RULE_OS_RAM,
    RULE_STACK,
    RULE_MENU_RETURN,
    RULE_AUTOSTART_LOOP,
    RULE_AUTOSTART_NO_RETURN,
    RULE_INTERRUPT_VECTOR,
    RULE_RUNAWAY,
    RULE_HANG,
    RULE_NOT_MODELLED,

    /* For FLOS programs alone. */
    RULE_EXE_HEADER,
    RULE_KERNAL_WRITE,
    RULE_KERNAL_ENTRY,
    RULE_VIDEO_PAGED,
    RULE_FILE_STATE,

    RULE_COUNT
};

struct rule_info {
    const char *name;
    enum severity severity; /* the usual one; a finding may be milder */
    const char *summary;
};

const struct rule_info *rule_info(enum rule rule);

/* NULL if no rule has that name. */
const struct rule_info *rule_named(const char *name);

/* The name of the rule that was probably meant, or NULL. */
const char *rule_nearest(const char *name);

#endif
