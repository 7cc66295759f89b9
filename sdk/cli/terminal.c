#include "sdk/cli/terminal.h"

#include <errno.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "core/utf8.h"

enum { ESCAPE = 0x1B, USUAL_COLUMNS = 80, USUAL_ROWS = 40 };

static const int held_signals[] = {SIGINT,  SIGTERM, SIGHUP,  SIGQUIT, SIGPIPE,
                                   SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU, SIGTSTP};

bool terminal_is_there(void)
{
    return isatty(STDIN_FILENO) && isatty(STDOUT_FILENO);
}

static bool take_over(struct terminal *terminal)
{
    sigset_t held;
    sigemptyset(&held);
    for (size_t i = 0; i < COUNT_OF(held_signals); i++)
        sigaddset(&held, held_signals[i]);
    if (tcgetattr(STDIN_FILENO, &terminal->modes) != 0)
        return false;
    sigprocmask(SIG_BLOCK, &held, &terminal->mask);

    struct termios modes = terminal->modes;
    modes.c_lflag &= ~(tcflag_t)(ICANON | ECHO | IEXTEN);
    modes.c_iflag &= ~(tcflag_t)(IXON | ICRNL);
    modes.c_cc[VMIN] = 1;
    modes.c_cc[VTIME] = 0;
    tcsetattr(STDIN_FILENO, TCSANOW, &modes);
    /* The alternate screen, without a cursor. */
    fputs("\033[?1049h\033[?25l", stdout);
    fflush(stdout);
    return true;
}

/* True if it has changed. */
static bool measure(struct terminal *terminal)
{
    struct winsize size = {0};
    if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) != 0 || !size.ws_col || !size.ws_row)
        size = (struct winsize){.ws_col = USUAL_COLUMNS, .ws_row = USUAL_ROWS};
    bool changed = size.ws_col != terminal->columns || size.ws_row != terminal->rows;
    terminal->columns = size.ws_col;
    terminal->rows = size.ws_row;
    return changed;
}

bool terminal_open(struct context *cx, struct terminal *terminal)
{
    *terminal = (struct terminal){0};
    measure(terminal);
    return take_over(terminal) ||
           diag_error(cx, NOWHERE, "cannot set up the terminal: %s", strerror(errno));
}

void terminal_close(const struct terminal *terminal)
{
    fputs("\033[0m\033[?25h\033[?1049l", stdout);
    fflush(stdout);
    tcsetattr(STDIN_FILENO, TCSAFLUSH, &terminal->modes);
    sigprocmask(SIG_SETMASK, &terminal->mask, NULL);
}

static enum terminal_news let_signals_act(struct terminal *terminal)
{
    sigset_t pending;
    sigpending(&pending);
    if (sigismember(&pending, SIGINT)) {
        int taken = 0;
        sigemptyset(&pending);
        sigaddset(&pending, SIGINT);
        sigwait(&pending, &taken);
        return TERMINAL_QUIT;
    }
    for (size_t i = 0; i < COUNT_OF(held_signals); i++) {
        if (sigismember(&pending, held_signals[i]) &&
            !sigismember(&terminal->mask, held_signals[i])) {
            terminal_close(terminal);
            return take_over(terminal) ? TERMINAL_NEEDS_DRAWING : TERMINAL_QUIT;
        }
    }
    return TERMINAL_NOTHING;
}

/* The key of ESC [ number ; modifiers last, or of ESC O last, as xterm sends them. 0 if unknown. */
static struct key_event sequence_key(const char *parameters, uint8_t last)
{
    static const uint32_t by_letter[UINT8_MAX + 1] = {
        ['A'] = KEY_UP,     ['B'] = KEY_DOWN,   ['C'] = KEY_RIGHT,  ['D'] = KEY_LEFT,
        ['H'] = KEY_HOME,   ['F'] = KEY_END,    ['M'] = KEY_ENTER,  ['P'] = KEY_F0 + 1,
        ['Q'] = KEY_F0 + 2, ['R'] = KEY_F0 + 3, ['S'] = KEY_F0 + 4,
    };
    static const uint32_t by_number[] = {
        [1] = KEY_HOME,     [2] = KEY_INSERT,    [3] = KEY_CLR,     [4] = KEY_END,
        [5] = KEY_PAGE_UP,  [6] = KEY_PAGE_DOWN, [15] = KEY_F0 + 5, [17] = KEY_F0 + 6,
        [18] = KEY_F0 + 7,  [19] = KEY_F0 + 8,   [20] = KEY_F0 + 9, [21] = KEY_F0 + 10,
        [23] = KEY_F0 + 11, [24] = KEY_F12,
    };
    char *end = NULL;
    unsigned long number = strtoul(parameters, &end, 10);
    unsigned long held = *end == ';' ? strtoul(end + 1, NULL, 10) - 1 : 0;
    return (struct key_event){
        .key = last == '~' && number < COUNT_OF(by_number) ? by_number[number] : by_letter[last],
        .modifiers = (held & 1 ? KEY_WITH_SHIFT : 0U) | (held & 2 ? KEY_WITH_ALT : 0U) |
                     (held & 4 ? KEY_WITH_CONTROL : 0U)};
}

/* Returns the bytes that the first key takes, or 0 if more of it may be on its way. */
static size_t decode(const uint8_t *input, size_t size, bool complete, struct key_event *event)
{
    const char *text = (const char *)input;
    if (input[0] == ESCAPE && (size == 1 || input[1] == '[' || input[1] == 'O')) {
        for (size_t i = 2; i < size; i++) {
            if (input[i] >= '@') {
                *event = sequence_key(text + 2, input[i]);
                return i + 1;
            }
        }
        if (!complete)
            return 0;
    }
    uint32_t code = 0;
    size_t length = utf8_decode(text, size, &code);
    if (length)
        key_for_character(code, event);
    return length ? length : complete;
}

static void decode_input(struct terminal *terminal, bool complete, struct arena *arena,
                         struct key_script *keys)
{
    while (terminal->input_size) {
        struct key_event event = {0};
        size_t length = decode(terminal->input, terminal->input_size, complete, &event);
        if (!length)
            return;
        if (event.key)
            VEC_PUSH(arena, &keys->events, event);
        terminal->input_size -= length;
        memmove(terminal->input, terminal->input + length, terminal->input_size);
    }
}

enum terminal_news terminal_wait(struct terminal *terminal, int milliseconds, struct arena *arena,
                                 struct key_script *keys)
{
    struct pollfd input = {.fd = STDIN_FILENO, .events = POLLIN};
    size_t room = sizeof terminal->input - terminal->input_size;
    bool arrived = room && poll(&input, 1, milliseconds) > 0;
    if (arrived) {
        ssize_t count = read(STDIN_FILENO, terminal->input + terminal->input_size, room);
        if (count == 0 || (count < 0 && errno != EINTR && errno != EAGAIN))
            return TERMINAL_QUIT;
        terminal->input_size += count > 0 ? (size_t)count : 0;
    }
    decode_input(terminal, !arrived, arena, keys);
    enum terminal_news news = let_signals_act(terminal);
    return news == TERMINAL_NOTHING && measure(terminal) ? TERMINAL_NEEDS_DRAWING : news;
}
