/* Where the process gets its memory. */
#ifndef SDK_CLI_HEAP_H
#define SDK_CLI_HEAP_H

/* Asks for huge pages, where the system has them. Call it before anything is allocated, and free
 * its result last. */
void *heap_prepare(void);

#endif
