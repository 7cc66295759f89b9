/* libFuzzer's entry. The variable FUZZ_TARGET names the target. */
#include <stdio.h>
#include <stdlib.h>

#include "tests/support/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *target = getenv("FUZZ_TARGET");
    const char *broken = fuzz_try(target ? target : "", (struct bytes){data, size});
    if (broken) {
        fprintf(stderr, "fuzz: %s\n", broken);
        abort();
    }
    return 0;
}
