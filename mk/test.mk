# make test              the unit tests and the golden tests
# make test ONLY=WORDS   those with one of the words in their path
# make test-sanitized    the same under ASan and UBSan

SANITIZE = -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer

UNIT_SOURCES := $(sort $(shell find tests/unit -name '*.c'))
UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(call select,$(UNIT_SOURCES)))
GOLDEN_TESTS := $(call select,$(sort $(wildcard tests/golden/*/*.sh tests/golden/*/*.asm)))
SUPPORT_OBJECTS := $(patsubst %.c,$(BUILD)/obj/%.o,$(sort $(wildcard tests/support/*.c)))

.PHONY: test test-sanitized

test: $(BUILD)/xrom $(UNIT_TESTS) | $(BUILD)/have-test
	@JOBS=$(JOBS) sh tests/run.sh $(BUILD) $(UNIT_TESTS) $(GOLDEN_TESTS)

test-sanitized:
	$(Q)$(MAKE) test BUILD=$(BUILD)/sanitized CFLAGS='-O1 -g $(SANITIZE)'

$(SUPPORT_OBJECTS) $(patsubst %.c,$(BUILD)/obj/%.o,$(UNIT_SOURCES)): | $(BUILD)/have-test

$(BUILD)/libsupport.a: $(SUPPORT_OBJECTS)
	$(Q)rm -f $@ && $(AR) qcs $@ $^

$(BUILD)/tests/unit/%: $(BUILD)/obj/tests/unit/%.o $(BUILD)/libsupport.a $(BUILD)/libxrom.a
	$(Q)mkdir -p $(@D) && $(LINK) -lcmocka -lz80ex
