/* The byte rules for the routines at &FD80-&FFF1 and the ROM numbers in them: api-area and
 * slot-mismatch. */
#ifndef SDK_CHECK_FIXED_AREA_RULES_H
#define SDK_CHECK_FIXED_AREA_RULES_H

#include "sdk/check/byte_rules.h"

/* False if the ROM numbers are such that running would only show their consequences. */
bool fixed_area_rules_check(struct findings *findings, const struct byte_subject *subject);

#endif
