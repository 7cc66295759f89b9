#include "sdk/check/rules.h"

#include <string.h>

#include "core/text.h"

#define ERROR SEVERITY_ERROR
#define WARNING SEVERITY_WARNING
#define NOTE SEVERITY_NOTE

/* clang-format off */
static const struct rule_info rules[RULE_COUNT] = {
    [RULE_INPUT] = {"input", ERROR, "the file cannot be read, or the project built"},

    [RULE_SIZE] = {"size", ERROR, "the image does not fit a ROM"},
    [RULE_SIGNATURE] = {"signature", ERROR, "the file is not what it was taken for"},
    [RULE_NAME_TABLE] = {"name-table", ERROR, "the menu cannot read the names"},
    [RULE_JUMP_TABLE] = {"jump-table", ERROR, "an app or INITXROM has no entry"},
    [RULE_KBAA_MISMATCH] = {"kbaa-mismatch", WARNING, "the KBAA bytes start nothing"},
    [RULE_KBAA_MISSING_APP] = {"kbaa-missing-app", ERROR, "KBAA marks an app that is not there"},
    [RULE_API_AREA] = {"api-area", ERROR, "a routine at &FD80-&FFF1 is damaged or missing"},
    [RULE_SLOT_MISMATCH] = {"slot-mismatch", ERROR, "a built-in ROM number does not fit"},
    [RULE_CHECKSUM] = {"checksum", NOTE, "the last byte is not the sum of the others"},

    [RULE_WRONG_ROM] = {"wrong-rom", ERROR, "an OS function is called without its ROM"},
    [RULE_XROM_POINTER] = {"xrom-pointer", ERROR, "the OS is given a pointer into the XROM"},
    [RULE_AKT_ROM] = {"akt-rom", ERROR, "AKT_ROM changes during a trampoline call"},
    [RULE_TEXT_LENGTH] = {"text-length", ERROR, "TXR_ or SXR_ is given a bad length"},
    [RULE_TEXT_UNTERMINATED] = {"text-unterminated", ERROR, "a TXR_ text has no terminator"},
    [RULE_NO_FONT] = {"no-font", WARNING, "text is drawn with no font at &3800"},
    [RULE_NO_ROW_WIDTH] = {"no-row-width", WARNING, "the OS draws rows while their width is 0"},
    [RULE_OFF_SCREEN] = {"off-screen", WARNING, "the OS draws past the screen, into RAM"},
    [RULE_ROM_WRITE] = {"rom-write", WARNING, "a store is aimed at the XROM itself"},
    [RULE_CLOBBERED_REGISTER] = {"clobbered-register", WARNING, "a destroyed register is used"},
    [RULE_PAGE_CROSS] = {"page-cross", WARNING, "a buffer crosses a page that it must keep to"},
    [RULE_OS_RAM] = {"os-ram", WARNING, "the OS's memory is overwritten"},
    [RULE_STACK] = {"stack", ERROR, "RET goes to what was no return address"},
    [RULE_MENU_RETURN] = {"menu-return", ERROR, "an app started from the menu ends with RET"},
    [RULE_AUTOSTART_LOOP] = {"autostart-loop", ERROR, "an autostarted app goes to TUR_D"},
    [RULE_AUTOSTART_NO_RETURN] = {"autostart-no-return", WARNING, "an autostart ends the scan"},
    [RULE_INTERRUPT_VECTOR] = {"interrupt-vector", ERROR, "an interrupt finds no handler"},
    [RULE_RUNAWAY] = {"runaway", ERROR, "execution leaves the program"},
    [RULE_HANG] = {"hang", ERROR, "the program can never go on"},
    [RULE_NOT_MODELLED] = {"not-modelled", NOTE, "checking stopped at what the OS model lacks"},

    /* For FLOS programs alone. */
    [RULE_EXE_HEADER] = {"exe-header", ERROR, "FLOS cannot load the file by its header"},
    [RULE_KERNAL_WRITE] = {"kernal-write", ERROR, "the kernal is overwritten"},
    [RULE_KERNAL_ENTRY] = {"kernal-entry", ERROR, "a call lands inside a jump table entry"},
    [RULE_VIDEO_PAGED] = {"video-paged", ERROR, "the kernal is called with video memory in"},
    [RULE_FILE_STATE] = {"file-state", ERROR, "a read goes on after another call upset it"},
};
/* clang-format on */

const struct rule_info *rule_info(enum rule rule)
{
    return &rules[rule];
}

const struct rule_info *rule_named(const char *name)
{
    for (size_t i = 0; i < RULE_COUNT; i++)
        if (strcmp(rules[i].name, name) == 0)
            return &rules[i];
    return NULL;
}

const char *rule_nearest(const char *name)
{
    struct suggestion suggestion = {.word = name};
    for (size_t i = 0; i < RULE_COUNT; i++)
        suggestion_offer(&suggestion, rules[i].name);
    return suggestion.best;
}
