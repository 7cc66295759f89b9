/* The rules that an XROM's bytes alone can break. */
#ifndef SDK_CHECK_BYTE_RULES_H
#define SDK_CHECK_BYTE_RULES_H

#include "sdk/check/check.h"

/* False if the image cannot be run to any purpose, because of what was found. */
bool byte_rules_check(struct findings *findings, const struct check_request *request);

#endif
