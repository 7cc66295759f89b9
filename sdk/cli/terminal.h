/* The user's terminal, taken over for a full-screen display and single keys.
 *
 * While it is open, the signals that would end or stop the process are held back. terminal_wait
 * looks for them and puts the terminal right before they act, so no handler is needed. */
#ifndef SDK_CLI_TERMINAL_H
#define SDK_CLI_TERMINAL_H

#include <signal.h>
#include <termios.h>

#include "sdk/sim/keys.h"

struct terminal {
    struct termios modes; /* as they were, like `mask` */
    sigset_t mask;
    uint8_t input[64]; /* read, but not yet a whole key */
    size_t input_size;
    unsigned columns;
    unsigned rows;
};

enum terminal_news { TERMINAL_NOTHING, TERMINAL_NEEDS_DRAWING, TERMINAL_QUIT };

/* Whether standard input and output are a terminal. */
bool terminal_is_there(void);

bool terminal_open(struct context *cx, struct terminal *terminal);
void terminal_close(const struct terminal *terminal);

/* Waits that long at most, and appends the keys typed. CTRL+C asks to quit. */
enum terminal_news terminal_wait(struct terminal *terminal, int milliseconds, struct arena *arena,
                                 struct key_script *keys);

#endif
