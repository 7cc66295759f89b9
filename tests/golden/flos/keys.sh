# The ways in which a program can get its keys, and wait for more.
# shellcheck source=tests/support/flos.sh
. "$ROOT/tests/support/flos.sh"

listen() {
    program keys "$@" 'show: ld (key),a' 'ld hl,key' 'jp kjt_print_string' 'key: db 0,0'
    xrom run keys.exe --keys 'aB{WAIT 3000}c'
}

listen 'next: call kjt_wait_key_press' 'ld a,b' 'call show' 'jr next'
listen 'next: call kjt_get_key' 'or a' 'ld a,b' 'call nz,show' 'jr next'
listen 'next: halt' 'call kjt_get_key' 'or a' 'ld a,b' 'call nz,show' 'jr next'
listen 'next: call kjt_get_key_buffer' 'poll: cp (hl)' 'jr z,poll' 'call kjt_get_key' 'ld a,b' \
    'call show' 'jr next'
# With an interrupt routine of its own.
listen 'ld hl,irq' 'ld (irq_vector),hl' 'next: call kjt_wait_key_press' 'ld a,b' 'call show' \
    'jr next' 'irq: call kjt_keyboard_irq_code' 'ei' 'reti'

# From the ports, with interrupts off: each scancode as it comes.
program ports 'di' 'next: in a,(sys_irq_ps2_flags)' 'and 1' 'jr z,next' 'out (sys_clear_irq_flags),a' \
    'in a,(sys_keyboard_data)' 'ld hl,text' 'call kjt_hex_byte_to_ascii' 'ld hl,text' \
    'call kjt_print_string' 'jr next' 'text: db "?? ",0'
xrom run ports.exe --keys 'a{UP}'
program stick 'next: in a,(sys_joy_com_flags)' 'or a' 'jr z,next' 'cp 0x10' 'ret'
xrom run stick.exe --keys '{FIRE1}'
fails 2 xrom run stick.exe --keys '{COPY}'
