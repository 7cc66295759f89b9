/* What the English and German sentences of FutureOS's API documents say about a function. Each
 * function takes the text under one heading. Only the reader of documents uses them. */
#ifndef CORE_LABELS_PROSE_H
#define CORE_LABELS_PROSE_H

#include "core/labels.h"

/* A stretch of a source, which need not end in a 0. */
struct prose {
    const char *at;
    const char *end;
};

/* Letters, digits and underscores, with a number's sign before or a register's prime behind; or one
 * other character. */
struct prose_word {
    const char *text;
    size_t length;
    bool starts_line;
};

/* Takes the next word off the front. False at the end. */
bool prose_next(struct prose *prose, struct prose_word *word);

/* Whether the word, in any case, is in a list such as "and|und". "reg*" stands for any that starts
 * so. */
bool prose_is(struct prose_word word, const char *list);

/* 0 to 3 for "A", "ROM_A" or "&0A" and so on; otherwise -1. */
int prose_rom(struct prose_word word);

struct prose_roms {
    int list[LABEL_ROMS]; /* in the order given */
    size_t count;
    bool in_xroms;
};

/* The ROMs that the prose starts by listing. Those of a remark behind the list do not count. */
struct prose_roms prose_roms(struct prose prose);

/* The registers that are plainly given a value. */
uint32_t prose_inputs(struct prose prose);

/* Every register that is mentioned. */
uint32_t prose_outputs(struct prose prose);

/* False if the text does not say which. */
bool prose_clobbers(struct prose prose, uint32_t *registers);

bool prose_never_returns(struct prose prose);

/* The first sentence, on one line. */
const char *prose_summary(struct arena *arena, struct prose prose);

#endif
