        rept 3,n
        store &C000,254+n
        endr
