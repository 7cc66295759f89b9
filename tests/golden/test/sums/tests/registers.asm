TEST "doubles"
        SET hl = &8001
        CALL double
        EXPECT hl = 2, c, time = 6, KEPT bc, de, a, RETURNED
ENDTEST
