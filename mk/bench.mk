# make bench   measures xrom and its Debian peers on generated work; see docs/speed.md

BENCH = $(BUILD)/tests/bench

.PHONY: bench

bench: $(BUILD)/xrom $(BENCH)/measure $(BENCH)/core
	@sh tests/bench/run.sh $(BUILD)

$(BUILD)/obj/tests/bench/core.o: | $(BUILD)/have-test

$(BENCH)/measure: $(BUILD)/obj/tests/bench/measure.o
	$(Q)mkdir -p $(@D) && $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^

$(BENCH)/core: $(BUILD)/obj/tests/bench/core.o $(BUILD)/obj/tests/support/flat_z80.o \
		$(BUILD)/libxrom.a
	$(Q)mkdir -p $(@D) && $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lz80ex
