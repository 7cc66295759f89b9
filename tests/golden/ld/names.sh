# shellcheck source=tests/support/link.sh
. "$ROOT/tests/support/link.sh"

echo 'own: db 1
      dw own, Exact, anycase, SAME' | object main
echo 'own: db 2
exact: db 3
SAME equ 7' | object b
echo 'Exact: db 4
AnyCase: db 5
SAME equ 7' | object c
xrom ld main.o b.o c.o -o out.bin
hex out.bin

echo ' call own
 call EXACT' | object ambiguous
fails 1 xrom ld ambiguous.o main.o b.o c.o -o out.bin

echo ' call prnit
 call prnit
 call nothing_like_it
 call hidden' | object undefined
echo ' private hidden
print: ret
hidden: ret' | object print
fails 1 xrom ld undefined.o print.o -o out.bin
fails 1 xrom ld print.o -o out.bin --entry pint

echo 'hen equ egg+1
 dw hen' | object hen
echo 'egg equ hen+1' | object egg
fails 1 xrom ld hen.o egg.o -o out.bin

# None of the failures touched the output.
hex out.bin
