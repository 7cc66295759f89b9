; Floating sections and variables are linked behind the fixed code.
        org &4000
        ld hl,table
        ld (count),hl
count   var 2
        section tables, align 16
table:  dw $
