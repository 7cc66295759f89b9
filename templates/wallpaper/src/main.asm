; Shows a picture: for a moment as the OS starts, and until a key is pressed from the menu.

WORK_AREA   EQU &4000           ; 16 KB in which the picture is unpacked
FRAMES      EQU 100             ; two seconds
PPI_PORT_B  EQU &F5FF           ; bit 0 is set while the monitor's beam flies back

wallpaper:
        ld hl,picture
        ld de,WORK_AREA
        call draw_screen        ; keeps IY

        ld a,iyh                ; IY is &9999 on autostart
        cp &99
        jp nz,wait_key
        ld e,FRAMES
        jp wait_frames

; Waits for E frames. Changes AF, BC and E.
wait_frames:
        ld bc,PPI_PORT_B
.flying:
        in a,(c)
        rra
        jr c,.flying
.drawing:
        in a,(c)
        rra
        jr nc,.drawing
        dec e
        jr nz,.flying
        ret

picture:
        INCSCREEN "../art/wallpaper.png"

TEST "at the OS's start it needs no key"
        START 1 AUTOSTART
        EXPECT ENDED
ENDTEST

TEST "from the menu it waits for one"
        START 1
        EXPECT WAITING
ENDTEST

TEST "five frames take a tenth of a second at most"
        SET e = 5
        CALL wait_frames
        EXPECT time > 4*19968, time < 5*19968+100
ENDTEST
