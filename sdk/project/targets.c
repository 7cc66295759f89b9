#include "sdk/project/target_flos.h"
#include "sdk/project/target_xrom.h"

const struct target *const targets[] = {&target_xrom, &target_flos, NULL};
