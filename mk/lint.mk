# make lint     clang-format, clang-tidy and shellcheck, and the compiler's warnings as errors
# make format   rewrites the C files in the project's format
# Both take ONLY=WORDS, as `make test` does.

C_FILES := $(sort $(shell find core assembler linker sdk tests -name '*.[ch]'))
SHELL_FILES := $(sort .ci/run $(shell find scripts tests -name '*.sh'))

.PHONY: lint format

lint: $(patsubst %,$(BUILD)/lint/%.ok,$(call select,$(C_FILES) $(SHELL_FILES)))
	@echo "lint: $(words $^) files are clean"

format: | $(BUILD)/have-lint
	$(Q)clang-format -i $(call select,$(C_FILES))

$(BUILD)/have-lint: | $(BUILD)/have-test

$(BUILD)/lint/%.c.ok: %.c .clang-format .clang-tidy | $(BUILD)/have-lint
	$(SAY) "lint $<"
	$(Q)mkdir -p $(@D) && clang-format --dry-run --Werror $<
	$(Q)$(COMPILE) -Werror -MMD -MP -MF $@.d -MT $@ -c -o /dev/null $<
	$(Q)clang-tidy --quiet $< -- $(LANGUAGE) $(WARNINGS) 2>$@.log || { cat $@.log; exit 1; }
	@touch $@

$(BUILD)/lint/%.h.ok: %.h .clang-format | $(BUILD)/have-lint
	$(Q)mkdir -p $(@D) && clang-format --dry-run --Werror $< && touch $@

$(BUILD)/lint/%.ok: % | $(BUILD)/have-lint
	$(Q)mkdir -p $(@D) && shellcheck --shell=sh --external-sources $< && touch $@

-include $(shell find $(BUILD)/lint -name '*.d' 2>/dev/null)
