. "$ROOT/tests/support/trials.sh"

trials <<'EOF'
== a count of 0
app:    ld hl,text
        call TXR_2              ;! error text-length
        ret
text:   db 0,"Hello",0
== BC of 0, too large, and with a low byte of 0
app:    ld hl,&4000
        ld bc,0
        call SXR_2              ;! error text-length
        ld hl,&4000
        ld bc,2049
        call SXR_2I             ;! error text-length
        ld hl,&4000
        ld bc,256
        jp SXR_2U               ;! warning text-length
== a run of one character
app:    ld hl,text
        call TXR_2              ;! error text-length
        ret
text:   db 5,7,1,0,"-",0
== a count that leaves the terminator out
app:    ld hl,text
        call TXR_2              ;! error text-unterminated
        ret
text:   db 5,"Hello",0
== a 0 that is only a parameter
app:    ld hl,text
        call TXR_GG             ;! error text-unterminated
        ret
text:   db 4,31,0,0,"a"
== a parameter that swallows the terminator
app:    ld hl,text
        call TXR_2              ;! error text-unterminated
        ret
text:   db 4,"a",31,1,0
== calls that do not run [source]
app:    xor a
        ret z
        ld hl,empty
        call TXR_2              ;! error text-length
        ld hl,open
        call TXR_2              ;! error text-unterminated
        ld hl,open
        ld b,2
        ld c,0
        call SXR_2              ;! warning text-length
        ret
empty:  db 0
open:   db 2,"ab"
== texts at the edge of what is right
app:    ld hl,nothing
        call TXR_2
        ld hl,other_end
        call TXR_2
        ld hl,spare
        call TXR_2
        ld hl,mode_1
        call TXR_GG
        ld hl,&4000
        ld bc,1
        call SXR_2
        ld hl,&4000
        ld bc,257
        call SXR_2
        ld hl,&4000
        ld bc,2047
        jp SXR_2
nothing: db 1,0
other_end: db 5,31,0,0,"a",26
spare:  db 9,"a",0,"unused."
mode_1: db 2,7,0
== no font on autostart [raw autostart]
app:    push iy
        ld hl,text
        call TXR_2              ;! warning no-font
        pop bc
        ld a,b
        cp &99
        ret z
        OSJUMP TUR_E
text:   db 3,"Hi",0
== no font after the lower ROM is paged out
app:    ld bc,&7F86
        out (c),c
        ld l,"A"
        OSCALL PR_2             ;! warning no-font
        ret
== no font after control code 1
app:    ld hl,text
        call TXR_2              ;! warning no-font
        ret
text:   db 4,"a",1,"b",0
== a font by control code 2, or in RAM, or no need of one
app:    ld bc,&7F86
        out (c),c
        ld hl,blank
        call TXR_2
        ld hl,paging
        call TXR_2
        OSCALL OS_FONT_TO_RAM
        ld hl,plain
        jp TXR_2
blank:  db 4,11,12," ",0
paging: db 3,2,"a",0
plain:  db 2,"b",0
== a font of the program's own
app:    ld bc,&7F86
        out (c),c
        ld a,&FF
        ld (&3800+8*"A"+3),a
        ld l,"A"
        OSCALL PR_2
        ret
== STR_ with a low byte of 0
app:    ld hl,&9000
        ld bc,256
        OSCALL STR_2            ;! warning text-length
        ret
== a length that is put together, and does not run [source]
app:    xor a
        ret z
        xor a
        ld b,a
        ld c,b
        ld hl,app
        jp SXR_2                ;! error text-length
== a routine that tests the length first, and does not run
app:    xor a
        ret z
        ld bc,0
        ld hl,app
        call show
        ret
show:   ld a,b
        or c
        ret z
        jp SXR_2
EOF
