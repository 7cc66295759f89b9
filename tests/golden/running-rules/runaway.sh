. "$ROOT/tests/support/trials.sh"

trials <<'EOF'
== running on into the fill
app:    jp last
        org &E000
last:   ld a,1
        inc a                   ;! error runaway
== running on into a text [source]
app:    ld hl,text
        call TXR_2              ;! error runaway
text:   db 6,"Hello",0
== running on after a call
app:    jp last
work:   ret
        org &E000
last:   call work               ;! error runaway
== a jump into the fill
app:    jp &E000                ;! error runaway
== a call to RAM that holds nothing
app:    call &8000              ;! error runaway
        ret
== a copy that is too short
app:    ld hl,part
        ld de,&8000
        ld bc,1
        ldir
        call &8000              ;! error runaway
        ret
part:   inc a
        ret
== code under the lower ROM
app:    ld a,&C9
        ld (&1000),a
        call &1000              ;! error runaway
        ret
== a call to the firmware
app:    ld a,"A"
        call &BB5A              ;! error runaway
        ret
== turning the upper ROM off
app:    ld bc,&7F8A
        out (c),c               ;! error runaway
        ret
== selecting another ROM
app:    ld bc,&DF07
        out (c),c               ;! error runaway
        ret
== a jump into the OS's variables
app:    jp C_POS                ;! error runaway
== a jump into the lower ROM
app:    jp &2000                ;! error runaway
== RAM that has only been cleared
app:    ld hl,&5000
        ld de,&5001
        ld bc,&3FF
        ld (hl),0
        ldir
        jp &5000                ;! error runaway
== running on into a table [source]
app:    jp last
        org &E000
last:   ld a,1                  ;! error runaway
table:  db 0,4,12,20
== code that is copied to RAM, low and high
app:    ld a,&C9
        ld (&8000),a
        ld (&1000),a
        call &8000
        ld bc,&7F86
        out (c),c
        jp &1000
== a row of NOPs, opcodes as data, and a skipped instruction
app:    ds 200,0
        db &ED,&4C
        db &3E
        ret
        db &21
        ld a,1
        ret
== the screen read from RAM with the upper ROM off [ram]
app:    ld bc,&7F8A
        out (c),c
        ld a,(&C000)
        ld c,&82
        out (c),c
        ret
== a routine that the model lacks [model]
app:    ld ix,&C701
        call ROM_X2A            ;! note not-modelled
        ret
== a ROM that is not fitted [ram]
app:    ld bc,&DF07
        out (c),c
        call &C006              ;! note not-modelled
        ret
== a restart of the machine
app:    rst 0                   ;! note not-modelled
== on into the text that has just been printed
app:    ld hl,text
        call TXR_2              ;! error runaway
text:   db 2,"A",0
        ret
== the ROM's header
app:    jp &C000                ;! error runaway
EOF
