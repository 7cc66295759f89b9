/* Without HOME, libdsk goes through the user accounts to find a folder with a .libdskrc, which xrom
 * has no use for. glibc can only do that by loading shared libraries, which is unsafe in a static
 * program. These take the place of its functions, and find no account. */
#include <pwd.h>
#include <stddef.h>

void setpwent(void)
{
}

struct passwd *getpwent(void)
{
    return NULL;
}

void endpwent(void)
{
}
