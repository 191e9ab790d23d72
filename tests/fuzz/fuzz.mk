# `make fuzz` builds each tests/fuzz/fuzz_NAME.c with libFuzzer and the sanitizers, and runs it for
# FUZZ_SECONDS from the lines of tests/fuzz/seeds/NAME. `make fuzz FUZZ=models` runs one. Corpora
# and findings are kept under $(FUZZ_BUILD); `make fuzz-programs` only builds.

FUZZ ?= $(patsubst tests/fuzz/fuzz_%.c,%,$(wildcard tests/fuzz/fuzz_*.c))
FUZZ_SECONDS ?= 120
FUZZ_CC ?= clang
FUZZ_BUILD := $(BUILD)/fuzz
FUZZ_CFLAGS := -O1 -g -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all

.PHONY: fuzz fuzz-programs
fuzz-programs:
	@$(MAKE) --no-print-directory BUILD=$(FUZZ_BUILD) CC=$(FUZZ_CC) CFLAGS='$(FUZZ_CFLAGS)' \
	    $(addprefix $(FUZZ_BUILD)/fuzz_,$(FUZZ))

fuzz: fuzz-programs
	@for name in $(FUZZ); do sh tests/fuzz/run $(FUZZ_BUILD) $$name $(FUZZ_SECONDS) || exit; done

$(BUILD)/fuzz_%: $(BUILD)/obj/tests/fuzz/fuzz_%.o $(BUILD)/obj/tests/fuzz/harness.o \
    $(filter-out %/cli/main.o,$(CLI_OBJECTS)) $(BUILD)/libwordgf.a
	@$(LINK) -fsanitize=fuzzer $^ -ljansson $(LIBRARIES) -o $@

-include $(wildcard $(BUILD)/obj/tests/fuzz/*.d)
