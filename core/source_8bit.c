/* The two code pages that prose about the CPC is found in. */
#include "core/source.h"

#include "core/utf8.h"

static const uint_least32_t cp437[] = U"ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»"
                                      U"░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀"
                                      U"αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■ ";

/* &80-&A0. From there on Windows-1252 is Latin-1. */
static const uint_least32_t cp1252[] = U"€�‚ƒ„…†‡ˆ‰Š‹Œ�Ž��‘’“”•–—˜™š›œ�žŸ ";

_Static_assert(COUNT_OF(cp437) == 128 + 1 && COUNT_OF(cp1252) == 33 + 1, "a code page has a gap");

static bool is_letter(char c)
{
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

/* Code page 437 has its letters below &A0, but for ß, and Latin-1 has them from &C0. Only a byte
 * beside a letter has a vote, so that frames and sums have none. */
static bool is_cp437(const struct source *source)
{
    ptrdiff_t votes = 0;
    for (size_t i = 0; i < source->size; i++) {
        uint8_t byte = (uint8_t)source->text[i];
        if (byte == 0xFF)
            votes++;
        if (!(i && is_letter(source->text[i - 1])) && !is_letter(source->text[i + 1]))
            continue;
        bool is_windows_quote = byte >= 0x91 && byte <= 0x93;
        if (byte >= 0x80 && byte <= 0x9B)
            votes += is_windows_quote ? -1 : 1;
        else if (byte >= 0xC0 && byte != 0xE1 && byte != 0xFF)
            votes--;
    }
    return votes > 0;
}

const struct source *source_as_unicode(struct context *cx, const struct source *source)
{
    if (source->unicode)
        return source;
    bool dos = is_cp437(source);
    struct buffer text = {0};
    for (size_t i = 0; i < source->size; i++) {
        uint32_t code = (uint8_t)source->text[i];
        if (code >= 0x80 && (dos || code <= 0xA0))
            code = (dos ? cp437 : cp1252)[code - 0x80];
        utf8_add(&cx->arena, &text, code);
    }
    struct source *result = arena_copy(&cx->arena, source, sizeof *source);
    result->text = buffer_text(&text);
    result->size = text.size;
    result->unicode = true;
    return result;
}
