#include "sdk/project/target_xrom.h"

const struct target *const targets[] = {&target_xrom, NULL};
