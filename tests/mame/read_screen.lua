-- Presses the keys that WITNESS_KEYS names, then writes the mode 2 text on the screen to screen.txt.

local BOOT_FRAMES, HOLD_FRAMES, GAP_FRAMES = 150, 6, 60
local SCREEN, LINE_STEP, ROW_WIDTH, ROW_COUNT = 0xC000, 0x800, 0xB964, 0xB965

--- The keyboard's row and bit for each key.
---@type table<string, integer[]>
local KEYS = { X = { 7, 7 }, ["4"] = { 7, 0 }, COPY = { 1, 1 }, DOWN = { 0, 2 } }

local machine = manager.machine
local ram = emu.item(machine.devices[":ram"].items["0/m_pointer"])

---@return table<string, string> # each printable character, under its glyph's 8 bytes
local function read_font()
    local file = assert(io.open("font.bin", "rb"))
    local font, characters = file:read("a"), {}
    file:close()
    for code = 32, 126 do
        characters[font:sub(code * 8 + 1, code * 8 + 8)] = string.char(code)
    end
    return characters
end

---@param cell integer
---@return string
local function glyph_at(cell)
    local glyph = ""
    for line = 0, 7 do
        glyph = glyph .. string.char(ram:read(SCREEN + cell + line * LINE_STEP))
    end
    return glyph
end

---@return nil
local function write_screen()
    local characters, width = read_font(), ram:read(ROW_WIDTH)
    local file = assert(io.open("screen.txt", "w"))
    for row = 0, ram:read(ROW_COUNT) - 1 do
        local text = ""
        for column = 0, width - 1 do
            text = text .. (characters[glyph_at(row * width + column)] or "?")
        end
        file:write((text:gsub(" +$", "")), "\n")
    end
    file:close()
end

---@param frames integer
---@return nil
local function wait(frames)
    for _ = 1, frames do
        coroutine.yield()
    end
end

local script = coroutine.wrap(function()
    wait(BOOT_FRAMES)
    for name in os.getenv("WITNESS_KEYS"):gmatch("%S+") do
        local field = machine.ioport.ports[":kbrow." .. KEYS[name][1]]:field(1 << KEYS[name][2])
        field:set_value(1)
        wait(HOLD_FRAMES)
        field:set_value(0)
        wait(GAP_FRAMES)
    end
    write_screen()
    os.exit(0) -- MAME can crash as it shuts down
end)

emu.register_frame_done(script)
