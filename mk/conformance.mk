# make conformance               runs tests/conformance/ on the outside data in SHARED
# make conformance ZEXALL=FILE   also runs that CP/M program, which takes a minute or so
# It takes ONLY=WORDS, as `make test` does.

SHARED ?= ../shared

CONFORMANCE_SOURCES := $(sort $(wildcard tests/conformance/*.c))
CONFORMANCE_TESTS := $(patsubst %.c,$(BUILD)/%,$(call select,$(CONFORMANCE_SOURCES)))

.PHONY: conformance

conformance: $(BUILD)/xrom $(CONFORMANCE_TESTS) $(BUILD)/single-step.jsonl
	@failed=0; for program in $(CONFORMANCE_TESTS); do \
		SHARED='$(abspath $(SHARED))' BUILD='$(abspath $(BUILD))' ZEXALL='$(ZEXALL)' $$program \
			|| failed=1; \
	done; exit $$failed

$(BUILD)/single-step.jsonl: $(SHARED)/z80/single-step.jsonl.gz
	$(Q)mkdir -p $(@D) && gzip -dc $< >$@

$(SHARED)/z80/single-step.jsonl.gz:
	@echo "make conformance: $@ is missing; name the data's folder with SHARED=DIR" >&2; exit 1

$(patsubst %.c,$(BUILD)/obj/%.o,$(CONFORMANCE_SOURCES)): | $(BUILD)/have-test

$(BUILD)/tests/conformance/%: $(BUILD)/obj/tests/conformance/%.o $(BUILD)/libsupport.a \
		$(BUILD)/libxrom.a
	$(Q)mkdir -p $(@D) && $(LINK) -lcmocka
