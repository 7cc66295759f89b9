# make         builds build/xrom
# make demo    scaffolds a project, builds and checks it, and shows its screen
# make test    runs the tests
# Each file of mk/ adds the targets that its first lines describe.

BUILD ?= build
CFLAGS ?= -O2 -g
WARNINGS = -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wformat=2 -Wvla \
	-Wwrite-strings -Wundef
LANGUAGE = -std=c11 -D_XOPEN_SOURCE=700 -I.
COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) $(CPPFLAGS) $(CFLAGS)
LIBS = -lelf -ljansson -lpng -ldsk

JOBS ?= $(shell getconf _NPROCESSORS_ONLN 2>/dev/null || echo 1)
ifeq ($(MAKELEVEL)$(filter clean,$(MAKECMDGOALS)),0)
MAKEFLAGS += -j$(JOBS)
endif
MAKEFLAGS += --no-builtin-rules --no-print-directory

# `make V=1` shows whole commands.
Q = $(if $(V),,@)
SAY = $(if $(V),@:,@echo)

# The paths that hold one of the words of ONLY, or all of them.
select = $(if $(ONLY),$(foreach path,$1,$(if $(strip \
	$(foreach word,$(ONLY),$(findstring $(word),$(path)))),$(path))),$1)

SOURCES := $(sort $(shell find core assembler linker sdk -name '*.c'))
EMBEDDED := $(sort $(shell find $(wildcard templates sdk/runtime) /dev/null \
	-name build -prune -o -type f -print))
COMMANDS := $(patsubst sdk/cli/cmd_%.c,%,$(filter sdk/cli/cmd_%.c,$(SOURCES)))
CLI_OBJECTS := $(patsubst %.c,$(BUILD)/obj/%.o,$(filter sdk/cli/%,$(SOURCES))) \
	$(BUILD)/generated/commands.o
LIBRARY_OBJECTS := $(patsubst %.c,$(BUILD)/obj/%.o,$(filter-out sdk/cli/%,$(SOURCES))) \
	$(BUILD)/generated/embedded.o $(BUILD)/generated/labels.o

.PHONY: all demo clean always
.DELETE_ON_ERROR:
.SECONDARY:

all: $(BUILD)/xrom

# Loading shared libraries would be a quarter of a typical run, so xrom is static wherever the
# system allows it. `make STATIC=` asks for shared ones, as packages and sanitizers need.
STATIC ?= $(if $(findstring -fsanitize,$(CFLAGS)),,-static-pie)
LINK = $(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(LIBS)

$(BUILD)/xrom: $(CLI_OBJECTS) $(BUILD)/libxrom.a
	$(SAY) "link $@"
	$(Q)$(if $(STATIC),$(LINK) -lz -lm $(STATIC) 2>/dev/null ||) $(LINK)

$(BUILD)/xrom-shared: $(CLI_OBJECTS) $(BUILD)/libxrom.a
	$(Q)$(LINK)

$(BUILD)/libxrom.a: $(LIBRARY_OBJECTS) $(BUILD)/file-list
	$(Q)rm -f $@ && $(AR) qcs $@ $(LIBRARY_OBJECTS)

$(BUILD)/obj/%.o: %.c | $(BUILD)/have-build
	$(SAY) "compile $<"
	$(Q)mkdir -p $(@D) && $(COMPILE) -MMD -MP -c -o $@ $<

$(BUILD)/generated/%.o: $(BUILD)/generated/%.c | $(BUILD)/have-build
	$(Q)$(COMPILE) -MMD -MP -c -o $@ $<

$(BUILD)/generated/embedded.c: scripts/embed.sh $(EMBEDDED) $(BUILD)/file-list
	$(Q)mkdir -p $(@D) && sh $< $(EMBEDDED) >$@

$(BUILD)/generated/labels.c: scripts/compile-labels.awk $(sort $(wildcard labels/*.json))
	$(Q)mkdir -p $(@D) && LC_ALL=C awk -f $^ >$@

$(BUILD)/generated/commands.c: scripts/list-commands.sh $(BUILD)/file-list
	$(Q)mkdir -p $(@D) && sh $< $(COMMANDS) >$@

# Changes only when a file comes or goes.
$(BUILD)/file-list: always
	@mkdir -p $(@D) && echo $(SOURCES) $(EMBEDDED) >$@.new
	@if cmp -s $@.new $@; then rm $@.new; else mv $@.new $@; fi

# The packages of one group in scripts/packages.txt. Two runs of apt-get cannot overlap, so every
# other group waits for this one.
NEED = mkdir -p $(@D) && CC='$(CC)' CPPFLAGS='$(CPPFLAGS)' sh scripts/need.sh
$(BUILD)/have-build: scripts/packages.txt
	$(Q)$(NEED) build && touch $@

$(BUILD)/have-%: scripts/packages.txt | $(BUILD)/have-build
	$(Q)$(NEED) $* && touch $@

demo: $(BUILD)/xrom
	@rm -rf $(BUILD)/demo
	$(BUILD)/xrom new $(BUILD)/demo
	$(BUILD)/xrom build $(BUILD)/demo
	$(BUILD)/xrom check $(BUILD)/demo/build/demo.rom
	$(BUILD)/xrom run $(BUILD)/demo --app 1

clean:
	rm -rf $(BUILD)

include $(sort $(wildcard mk/*.mk))
-include $(shell find $(BUILD)/obj $(BUILD)/generated -name '*.d' 2>/dev/null)
