. "$ROOT/tests/support/trials.sh"

trials <<'EOF'
== a PUSH without its POP
app:    call sub
        ret
sub:    ld hl,&1234
        push hl
        xor a
        ret                     ;! error stack
== the same with a text's address
app:    ld hl,text
        push hl
        call TXR_2
        ret                     ;! error stack
text:   db 13,"Hello, world",0
== on one path only [autostart]
app:    ld bc,&5000
        push bc
        ld a,b
        or a
        ret nz                  ;! error stack
        pop bc
        ret
== a pushed address in the OS's RAM
app:    ld hl,C_POS
        push hl
        nop
        ret                     ;! error stack
== a pushed address in the fill
app:    ld hl,&E000
        push hl
        ret                     ;! error stack
== a pushed address in RAM that was cleared
app:    ld hl,&5000
        ld de,&5001
        ld bc,&0FFF
        ld (hl),0
        ldir
        ld de,&5100
        push de
        inc a
        ret                     ;! error stack
== a POP without its PUSH [raw]
app:    call sub
        OSJUMP TUR_E
sub:    pop hl
        ret                     ;! error stack
== a POP too many in the app itself [autostart]
app:    pop hl
        ret                     ;! error stack
== three too many
app:    pop hl
        pop hl
        pop hl
        ret                     ;! error stack
== a return address that is swapped away
app:    ld hl,&6000
        ex (sp),hl
        ret                     ;! error stack
== SP left elsewhere
app:    ld sp,&9000
        ret                     ;! error stack
== a jump into the middle of an instruction [source]
app:    ld hl,.load+1
        push hl
        ret                     ;! error stack
.load:  ld hl,0
        ret
== a call that never ends [source]
app:    call app ; xrom: ignore os-ram ;! error stack
== a jump by PUSH and RET
app:    ld hl,table+2
        ld e,(hl)
        inc hl
        ld d,(hl)
        push de
        ret
table:  dw first,second
first:  ret
second: ld hl,.back
        push hl
        ld hl,first
        jp (hl)
.back:  ret
== data behind the call [autostart]
app:    call print
        db "Hello there",0
        ret
print:  ex (sp),hl
.next:  ld a,(hl)
        inc hl
        or a
        jr nz,.next
        ex (sp),hl
        ret
== a return to the caller's caller
app:    call outer
        ret
outer:  call inner
        halt
inner:  pop hl
        ret
== a stack of its own, and two routines that take turns
saved   VAR 2
other   VAR 2
app:    ld (saved),sp
        ld sp,&7000
        ld hl,task
        push hl
        ld (other),sp
        ld sp,&6000
        call yield
        call yield
        ld sp,(saved)
        ret
task:   OSCALL S80X25
        call yield
        jr task
yield:  ld hl,(other)
        ld (other),sp
        ld sp,hl
        ret
== a table of addresses that is run through SP
saved   VAR 2
app:    ld (saved),sp
        ld sp,steps
        ret
steps:  dw one,one,last
one:    inc a
        ret
last:   ld sp,(saved)
        ret
== a pushed return to the desktop [raw]
app:    ld hl,ROM_D
        push hl
        ld hl,TUR_E
        ret
== HL as the menu gave it, which leads into the app again [raw]
app:    push hl
        xor a
        ret                     ;! error stack
== AF, which happens to be the address of a RET
app:    call work
        ret
work:   ld hl,.last
        push hl
        pop af
        push af
        ld a,1
.last:  ret                     ;! error stack
EOF
