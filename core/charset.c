#include "core/charset.h"

#include "core/utf8.h"

enum { REPLACEMENT = 0xFFFD };

/* Codes &80-&FF. Those from U+1FB00 are Unicode's Symbols for Legacy Computing. */
/* clang-format off */
static const uint32_t upper_half[128] = {
    U' ', U'▘', U'▝', U'▀', U'▖', U'▌', U'▞', U'▛', U'▗', U'▚', U'▐', U'▜', U'▄', U'▙', U'▟', U'█',
    U'·', U'╵', U'╶', U'└', U'╷', U'│', U'┌', U'├', U'╴', U'┘', U'─', U'┴', U'┐', U'┤', U'┬', U'┼',
    U'ˆ', U'´', U'¨', U'£', U'©', U'¶', U'§', U'‘', U'¼', U'½', U'¾', U'±', U'÷', U'¬', U'¿', U'¡',
    U'α', U'β', U'γ', U'δ', U'ε', U'θ', U'λ', U'μ', U'π', U'σ', U'φ', U'ψ', U'χ', U'ω', U'Σ', U'Ω',
    0x1FBA0, 0x1FBA1, 0x1FBA3, 0x1FBA2, 0x1FBA7, 0x1FBA5, 0x1FBA6, 0x1FBA4,
    0x1FBA8, 0x1FBA9, 0x1FBAE, U'╳', U'╱', U'╲', 0x1FB95, U'▒',
    U'▔', U'▕', U'▁', U'▏', U'◤', U'◥', U'◢', U'◣',
    0x1FB8E, 0x1FB8D, 0x1FB8F, 0x1FB8C, 0x1FB9C, 0x1FB9D, 0x1FB9E, 0x1FB9F,
    U'☺', U'☹', U'♣', U'♦', U'♥', U'♠', U'○', U'●', U'□', U'■', U'♂', U'♀', U'♩', U'♪', U'☼', 0x1F680,
    U'↑', U'↓', U'←', U'→', U'▲', U'▼', U'▶', U'◀',
    0x1FBC6, 0x1FBC5, 0x1FBC7, 0x1FBC8, 0x1F4A3, REPLACEMENT, U'↕', U'↔',
};
/* clang-format on */

/* Other characters with the same shape as one of the CPC's. */
static const struct {
    uint32_t code;
    uint8_t byte;
} twins[] = {
    {0x00A0, ' '},  {U'’', '\''},   {0x00B5, 0xB7}, {0x2126, 0xBF}, {0x2211, 0xBE},
    {0x2B61, 0xF0}, {0x2B63, 0xF1}, {0x2B60, 0xF2}, {0x2B62, 0xF3}, {0x25BA, 0xF6},
    {0x25C4, 0xF7}, {0x2B65, 0xFE}, {0x2B64, 0xFF},
};

int charset_from_unicode(uint32_t code)
{
    if (code < 0x80)
        return (int)code;
    for (int i = 0; i < 128 && code != REPLACEMENT; i++)
        if (upper_half[i] == code)
            return 0x80 + i;
    for (size_t i = 0; i < COUNT_OF(twins); i++)
        if (twins[i].code == code)
            return twins[i].byte;
    return -1;
}

uint32_t charset_to_unicode(uint8_t byte)
{
    return byte < 0x80 ? byte : upper_half[byte - 0x80];
}

bool charset_encode(struct context *cx, struct place place, const char *text, size_t size,
                    struct buffer *out)
{
    for (size_t at = 0; at < size;) {
        uint32_t code;
        at += utf8_decode_loosely(text + at, size - at, &code);
        int byte = charset_from_unicode(code);
        if (byte < 0) {
            struct buffer shown = {0};
            utf8_add(&cx->arena, &shown, code < 0xA0 ? REPLACEMENT : code);
            return diag_error(cx, place, "the CPC has no character '%s' (U+%04X)",
                              buffer_text(&shown), code);
        }
        buffer_add_byte(&cx->arena, out, (uint8_t)byte);
    }
    return true;
}

const char *charset_decode(struct arena *arena, struct bytes text)
{
    struct buffer out = {0};
    for (size_t i = 0; i < text.size; i++) {
        uint8_t byte = text.data[i];
        utf8_add(arena, &out, byte < ' ' || byte == 0x7F ? REPLACEMENT : charset_to_unicode(byte));
    }
    return buffer_text(&out);
}
