#include "sdk/project/host_directives.h"

#include "sdk/image/zx0.h"

bool host_check_count(struct asm_call *call, size_t least, size_t most, const char *form)
{
    size_t count = asm_call_count(call);
    if (count < least)
        asm_call_error(call, asm_call_place(call), "something is missing; write %s", form);
    else if (count > most)
        asm_call_error(call, asm_call_argument(call, most).place, "one argument too many; write %s",
                       form);
    return count >= least && count <= most;
}

/* INCPACKED "file" */
static void include_packed(struct asm_call *call, void *user)
{
    struct host *host = user;
    struct bytes contents;
    if (!host_check_count(call, 1, 1, "INCPACKED \"file\"") ||
        !asm_call_read_file(call, 0, &contents))
        return;
    if (contents.size == 0 || contents.size > ZX0_SIZE_LIMIT)
        asm_call_error(call, asm_call_argument(call, 0).place,
                       "the file has %zu bytes, and INCPACKED takes 1 to %d", contents.size,
                       ZX0_SIZE_LIMIT);
    else
        asm_call_emit(call, packer_pack(&host->packer, contents));
}

const struct asm_directive host_directives[] = {
    {.name = "TEST", .ends_with = "ENDTEST", .summary = "A test for xrom test, up to ENDTEST"},
    {.name = "INCPACKED", .handle = include_packed, .summary = "A file compressed as ZX0"},
    {0},
};
