/* What the CPC's chips need of its memory, beyond cpc.h. */
#ifndef SDK_SIM_CPC_MEMORY_H
#define SDK_SIM_CPC_MEMORY_H

#include "sdk/sim/cpc.h"

void cpc_memory_init(struct cpc *cpc);
void cpc_memory_clear(struct cpc *cpc);

/* The part of cpc_map_memory that a change of ROM number needs. */
void cpc_map_upper_rom(struct cpc *cpc);

/* Copies the state of the Z80 and the other chips, but not its bus or watchers. */
void cpc_take_chips(struct cpc *cpc, const struct cpc *from);

#endif
