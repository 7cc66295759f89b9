/* The 8.3 names of files and directories. */
#ifndef SDK_SIM_FLOS_FAT_NAME_H
#define SDK_SIM_FLOS_FAT_NAME_H

#include <stdbool.h>
#include <stddef.h>

enum { FAT_STEM_SIZE = 8, FAT_NAME_SIZE = 11, FAT_NAME_TEXT_SIZE = 13 };

/* Eight characters and three, in capitals and padded with spaces. */
struct fat_name {
    char text[FAT_NAME_SIZE];
};

/* A name as FLOS reads it: up to a 0, a space or a slash, with what is too long dropped. */
struct fat_name fat_name_parse(const char *text);
/* "." or "..". */
struct fat_name fat_name_dots(size_t count);
/* Such as "A.TXT". */
void fat_name_format(struct fat_name name, char text[FAT_NAME_TEXT_SIZE]);

/* Whether the text is an 8.3 name as it stands, in any letter case. No such name can lead out of a
 * host folder. */
bool fat_name_is_valid(const char *text);

#endif
