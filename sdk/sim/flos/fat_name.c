#include "sdk/sim/flos/fat_name.h"

#include <string.h>

#include "core/text.h"

struct fat_name fat_name_dots(size_t count)
{
    struct fat_name name;

    memset(name.text, ' ', sizeof name.text);
    memset(name.text, '.', count);
    return name;
}

/* strchr also finds the 0 that ends the text. A backslash ends only a stem that is not full, and
 * no slash ends an extension: so it is in FLOS. */
struct fat_name fat_name_parse(const char *text)
{
    struct fat_name name = fat_name_dots(0);
    size_t length = 0;

    while (length < FAT_STEM_SIZE && !strchr(" ./\\", *text))
        name.text[length++] = text_upper(*text++);
    if (length == FAT_STEM_SIZE)
        text += strcspn(text, " ./");
    if (*text++ == '.')
        for (length = FAT_STEM_SIZE; length < FAT_NAME_SIZE && !strchr(" ", *text);)
            name.text[length++] = text_upper(*text++);
    return name;
}

void fat_name_format(struct fat_name name, char text[FAT_NAME_TEXT_SIZE])
{
    for (size_t i = 0; i < FAT_NAME_SIZE; i++) {
        if (i == FAT_STEM_SIZE && name.text[i] != ' ')
            *text++ = '.';
        if (name.text[i] != ' ')
            *text++ = name.text[i];
    }
    *text = 0;
}

static size_t valid_run(const char *text)
{
    size_t length = 0;

    while (text[length] > ' ' && text[length] <= '~' && !strchr("\"*./:<>?\\|", text[length]))
        length++;
    return length;
}

bool fat_name_is_valid(const char *text)
{
    size_t stem = valid_run(text);

    if (stem == 0 || stem > FAT_STEM_SIZE)
        return false;
    if (text[stem] != '.')
        return text[stem] == 0;

    size_t extension = valid_run(text + stem + 1);

    return extension > 0 && extension <= FAT_NAME_SIZE - FAT_STEM_SIZE &&
           text[stem + 1 + extension] == 0;
}
