# make fuzz                     a short seeded run of each libFuzzer target, under ASan and UBSan
# make fuzz FUZZ_SECONDS=600    a long one, which goes on from the inputs of the last
# It takes ONLY=WORDS. An input that fails is left in build/fuzz/found/.

FUZZ_TARGETS = native maxam pasmo labels objects disc rom flos keys lsp project
FUZZ = $(BUILD)/fuzz
FUZZ_LENGTH = $(if $(FUZZ_SECONDS),-max_total_time=$(FUZZ_SECONDS) \
	-entropic_scale_per_exec_time=1 ../corpus/$*,-seed=1 -runs=1000)

.PHONY: fuzz fuzzer

fuzz: $(addprefix fuzz-,$(call select,$(FUZZ_TARGETS)))

fuzzer: $(BUILD)/xrom | $(BUILD)/have-fuzz
	$(Q)$(MAKE) $(FUZZ)/fuzzer BUILD=$(FUZZ) CC=clang \
		CFLAGS='-O1 -g $(SANITIZE) -fsanitize=fuzzer-no-link'
	$(Q)sh tests/fuzz/seeds.sh $(BUILD)/xrom $(FUZZ)/seeds
	$(Q)mkdir -p $(FUZZ)/found $(FUZZ)/empty && cd $(FUZZ)/empty && touch xrom.json main.asm

fuzz-%: fuzzer
	@mkdir -p $(FUZZ)/corpus/$* && cd $(FUZZ)/empty && FUZZ_TARGET=$* ../fuzzer -timeout=60 \
		-rss_limit_mb=4096 -artifact_prefix=../found/$*- $(FUZZ_LENGTH) ../seeds/$* \
		</dev/null 2>../$*.log || { tail -n 60 ../$*.log; exit 1; }
	@echo "fuzz $*: $$(tail -n 1 $(FUZZ)/$*.log)"

$(BUILD)/fuzzer: $(BUILD)/obj/tests/fuzz/main.o $(BUILD)/obj/tests/support/fuzz.o $(BUILD)/libxrom.a
	$(Q)$(LINK) -fsanitize=fuzzer
