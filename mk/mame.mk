# make mame   starts the default template's ROM on the real OS in MAME, and reads its screen
# It needs FUTUREOS_ROMS. MAME shares no code with our simulator, which makes it a second witness.

.PHONY: mame

mame: $(BUILD)/xrom $(BUILD)/tests/mame/export_roms | $(BUILD)/have-mame
	@sh tests/mame/witness.sh $(BUILD)

$(BUILD)/tests/mame/export_roms: $(BUILD)/obj/tests/mame/export_roms.o $(BUILD)/libxrom.a
	$(Q)mkdir -p $(@D) && $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)
