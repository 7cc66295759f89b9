/* Drives `xrom run --interactive` through a pseudo-terminal. */
#include "tests/support/unit.h"

#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

#include "core/output.h"

enum { PATIENCE = 60000 };

#define LEAVES_DISPLAY "\033[?25h\033[?1049l"

/* Shows "ready", then each key's code, and ends at a q. */
static const char source[] = "app:    ld hl,ready\n"
                             "        call TXR_2I\n"
                             ".next:  OSCALL OS_KEY_RELEASE\n"
                             ".poll:  OSCALL OS_KEY_HELD\n"
                             "        cp &FF\n"
                             "        jr z,.poll\n"
                             "        cp 'q'\n"
                             "        ret z\n"
                             "        ld (text+1),a\n"
                             "        ld hl,text\n"
                             "        ld (hl),2\n"
                             "        xor a\n"
                             "        ld (text+2),a\n"
                             "        call TXR_2\n"
                             "        jr .next\n"
                             "ready:  db 7,12,\"ready\",0\n"
                             "text    VAR 3\n";

static const char project[] = "{\"format\": 1, \"name\": \"Echo\", \"sources\": [\"main.asm\"],"
                              " \"apps\": [{\"name\": \"Echo\", \"entry\": \"app\"}]}";

struct user {
    struct arena *arena;
    int keyboard; /* the master side */
    int terminal;
    pid_t xrom;
    struct termios modes;
    struct buffer seen;
};

static void write_text(struct context *cx, const char *path, const char *text)
{
    assert_true(output_write(cx, path, (struct bytes){(const uint8_t *)text, strlen(text)}));
}

static void wait_for(struct user *user, const char *text)
{
    user->seen.size = 0;
    buffer_add_text(user->arena, &user->seen, "");
    while (!strstr(buffer_text(&user->seen), text)) {
        char byte = 0;
        if (poll(&(struct pollfd){.fd = user->keyboard, .events = POLLIN}, 1, PATIENCE) != 1 ||
            read(user->keyboard, &byte, 1) != 1) {
            kill(user->xrom, SIGKILL);
            fail_msg("'%s' never came", text);
        }
        buffer_add_byte(user->arena, &user->seen, (uint8_t)byte);
    }
}

static struct user start(struct context *cx, const char *seconds)
{
    struct user user = {.arena = &cx->arena, .keyboard = posix_openpt(O_RDWR | O_NOCTTY)};
    write_text(cx, "main.asm", source);
    write_text(cx, "xrom.json", project);
    assert_true(user.keyboard >= 0 && grantpt(user.keyboard) == 0 && unlockpt(user.keyboard) == 0);
    const char *name = ptsname(user.keyboard);
    user.terminal = open(name, O_RDWR | O_NOCTTY);
    assert_int_equal(tcgetattr(user.terminal, &user.modes), 0);
    user.xrom = fork();
    if (user.xrom == 0) {
        setsid();
        int own = open(name, O_RDWR);
        for (int stream = 0; stream < 3; stream++)
            dup2(own, stream);
        close(user.keyboard);
        execlp("xrom", "xrom", "run", "--app", "1", "--interactive", "--time", seconds, NULL);
        _exit(127);
    }
    wait_for(&user, "\033[0;7mready");
    return user;
}

static void type(const struct user *user, const char *keys)
{
    assert_int_equal(write(user->keyboard, keys, strlen(keys)), strlen(keys));
}

/* Returns the status from waitpid. */
static int finish(struct user *user)
{
    int status = 0;
    struct termios modes;
    wait_for(user, LEAVES_DISPLAY);
    assert_int_equal(waitpid(user->xrom, &status, 0), user->xrom);
    assert_int_equal(tcgetattr(user->terminal, &modes), 0);
    assert_int_equal(modes.c_lflag, user->modes.c_lflag);
    assert_int_equal(modes.c_iflag, user->modes.c_iflag);
    return status;
}

static void keys_reach_the_program_and_the_screen_is_printed(void **state)
{
    struct user user = start(*state, "600");
    struct termios modes;
    assert_int_equal(tcgetattr(user.terminal, &modes), 0);
    assert_false(modes.c_lflag & (ECHO | ICANON));
    /* Up, Page Up, which a CPC lacks, and Insert, which stands for COPY. */
    type(&user, "aB\033[A\033[5~\033[2~£");
    wait_for(&user, "aB↑©£");
    type(&user, "q");
    assert_int_equal(finish(&user), 0);
    wait_for(&user, "readyaB↑©£\r\n");
}

static void control_c_quits(void **state)
{
    struct user user = start(*state, "600");
    type(&user, "\003");
    assert_int_equal(finish(&user), 0);
    wait_for(&user, "ready\r\n");
}

static void a_signal_leaves_the_terminal_as_it_was(void **state)
{
    static const int signals[] = {SIGTERM, SIGHUP};
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        struct user user = start(*state, "600");
        kill(user.xrom, signals[i]);
        int status = finish(&user);
        assert_true(WIFSIGNALED(status));
        assert_int_equal(WTERMSIG(status), signals[i]);
    }
}

static void it_is_no_faster_than_the_real_machine(void **state)
{
    struct timespec before;
    struct timespec after;
    clock_gettime(CLOCK_MONOTONIC, &before);
    struct user user = start(*state, "0.4");
    assert_int_equal(finish(&user), 0);
    clock_gettime(CLOCK_MONOTONIC, &after);
    assert_true(
        (after.tv_sec - before.tv_sec) * 1000 + (after.tv_nsec - before.tv_nsec) / 1000000 >= 400);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        UNIT_TEST(keys_reach_the_program_and_the_screen_is_printed),
        UNIT_TEST(control_c_quits),
        UNIT_TEST(a_signal_leaves_the_terminal_as_it_was),
        UNIT_TEST(it_is_no_faster_than_the_real_machine),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
