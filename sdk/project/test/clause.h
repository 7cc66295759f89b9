/* The clauses of SET and EXPECT. */
#ifndef SDK_PROJECT_TEST_CLAUSE_H
#define SDK_PROJECT_TEST_CLAUSE_H

#include "sdk/project/test/phrase.h"

/* Each takes what follows its word, and adds a step for every clause. */
bool clause_parse_set(struct test_parser *parser, struct phrase rest);
bool clause_parse_expect(struct test_parser *parser, struct phrase rest);

#endif
