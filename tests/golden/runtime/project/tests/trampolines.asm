; The callee runs from RAM. It notes which ROM it sees, and leaves every register changed in a way
; that depends on what it was given.
IN_RAM  EQU &7000
ROM_SEEN EQU &7100

callee: push af
        ld a,(&C001)
        ld (ROM_SEEN),a
        pop af
        inc bc
        inc de
        inc hl
        inc ix
        inc iy
        exx
        ex af,af'
        ret
.end:

install:
        ld hl,callee
        ld de,IN_RAM
        ld bc,callee.end-callee
        ldir
        ret

TEST "ROM_X2A passes every register both ways"
        CALL install
        SET af = &11D7, bc = &2233, de = &4455, hl = &6677, ix = IN_RAM, iy = &8899
        SET af' = &AA28, bc' = &BBCC, de' = &DDEE, hl' = &F001
        CALL ROM_X2A
        EXPECT af' = &11D7, bc' = &2234, de' = &4456, hl' = &6678, ix = IN_RAM+1, iy = &889A
        EXPECT af = &AA28, bc = &BBCC, de = &DDEE, hl = &F001
        EXPECT (ROM_SEEN) = &0A, (&C001) = 9
ENDTEST

TEST "ROM_X2B passes every register both ways"
        CALL install
        SET af = &1128, bc = &2233, de = &4455, hl = &6677, ix = IN_RAM, iy = &8899
        SET af' = &AAD7, bc' = &BBCC, de' = &DDEE, hl' = &F001
        CALL ROM_X2B
        EXPECT af' = &1128, bc' = &2234, de' = &4456, hl' = &6678, ix = IN_RAM+1, iy = &889A
        EXPECT af = &AAD7, bc = &BBCC, de = &DDEE, hl = &F001
        EXPECT (ROM_SEEN) = &0B, (&C001) = 9
ENDTEST

TEST "ROM_X2C passes every register both ways"
        CALL install
        SET af = &11FF, bc = &2233, de = &4455, hl = &6677, ix = IN_RAM, iy = &8899
        SET af' = &AA00, bc' = &BBCC, de' = &DDEE, hl' = &F001
        CALL ROM_X2C
        EXPECT af' = &11FF, bc' = &2234, de' = &4456, hl' = &6678, ix = IN_RAM+1, iy = &889A
        EXPECT af = &AA00, bc = &BBCC, de = &DDEE, hl = &F001
        EXPECT (ROM_SEEN) = &0C, (&C001) = 9
ENDTEST

TEST "ROM_X2D passes every register both ways"
        CALL install
        SET af = &1100, bc = &2233, de = &4455, hl = &6677, ix = IN_RAM, iy = &8899
        SET af' = &AAFF, bc' = &BBCC, de' = &DDEE, hl' = &F001
        CALL ROM_X2D
        EXPECT af' = &1100, bc' = &2234, de' = &4456, hl' = &6678, ix = IN_RAM+1, iy = &889A
        EXPECT af = &AAFF, bc = &BBCC, de = &DDEE, hl = &F001
        EXPECT (ROM_SEEN) = &0D, (&C001) = 9
ENDTEST
