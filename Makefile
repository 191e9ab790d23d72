# wordgf: `make deps` installs what is missing, `make` builds, `make test` tests.

BUILD ?= build
CFLAGS ?= -O2 -g

# The headers that make up <wordgf.h>, each after those that it needs.
PUBLIC_HEADERS := \
    lib/compat.h lib/context.h lib/alphabet.h lib/algebra/formula.h lib/source.h \
    lib/pattern/patterns.h lib/io/files.h lib/query.h automata/automaton.h gf/gf.h gf/cluster/clusters.h \
    lib/words/family.h \
    gf/transfer/matrix.h gf/series/series.h gf/series/distribution.h gf/moments/moments.h \
    gf/wait.h gf/export/export.h \
    gf/tails/texts.h gf/tails/tails.h gf/tails/bulk.h gf/tails/cumulants.h

COMMAND_ORDER := gf series dist moments asymptotics wait words pvalue scan model subseq \
    universal distinct clusters automaton check
COMMANDS := $(foreach name,$(COMMAND_ORDER),$(if $(wildcard cli/commands/$(name).c),$(name)))

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
    -Wformat=2 -Wundef -Wvla -Wwrite-strings -Wpointer-arith
PROJECT_CPPFLAGS := -I. -D_XOPEN_SOURCE=700 -D_DARWIN_C_SOURCE \
    $(shell sh .ci/deps cppflags) -DCLI_COMMANDS='$(foreach name,$(COMMANDS),COMMAND($(name)))'
PROJECT_CFLAGS := -std=c11 -pthread -fPIC -fvisibility=hidden -ffp-contract=off $(WARNINGS)
LIBRARIES := $(shell CC='$(CC)' CPPFLAGS='$(CPPFLAGS)' sh .ci/deps libs)

sources = $(sort $(shell find $(wildcard $(1)) -name '$(2)'))
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))
LIBRARY_OBJECTS := $(call objects,$(call sources,lib automata gf,*.c))
CLI_OBJECTS := $(call objects,$(call sources,cli,*.c))
SUPPORT_OBJECTS := $(call objects,$(call sources,tests/support,*.c))
TEST_SOURCES := $(call sources,tests,test_*.c)
TESTS := $(patsubst %.c,$(BUILD)/%,$(TEST_SOURCES))
LINK = $(CC) $(CFLAGS) $(LDFLAGS) -pthread

.PHONY: all deps check-deps test demo format check-format tidy clean
.DELETE_ON_ERROR:
.SECONDARY:

all: $(BUILD)/wordgf $(BUILD)/libwordgf.a $(BUILD)/libwordgf.so $(BUILD)/include/wordgf.h

$(BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	@echo "CC $<"
	@$(CC) $(PROJECT_CPPFLAGS) $(CPPFLAGS) $(PROJECT_CFLAGS) $(CFLAGS) -MMD -MP -c $< -o $@

$(BUILD)/obj/cli/command.o: $(wildcard cli/commands)

$(BUILD)/libwordgf.a: $(LIBRARY_OBJECTS)
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/libwordgf.so: $(LIBRARY_OBJECTS)
	@$(LINK) -shared $^ $(LIBRARIES) -o $@

$(BUILD)/wordgf: $(CLI_OBJECTS) $(BUILD)/libwordgf.a
	@$(LINK) $^ -ljansson $(LIBRARIES) -o $@

$(BUILD)/include/wordgf.h: $(PUBLIC_HEADERS)
	@mkdir -p $(@D)
	@sed '/^#include "/d' $^ > $@

$(BUILD)/libsupport.a: $(SUPPORT_OBJECTS)
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/tests/%: $(BUILD)/obj/tests/%.o $(BUILD)/libsupport.a $(BUILD)/libwordgf.a
	@mkdir -p $(@D)
	@$(LINK) $^ -lcmocka -ljansson $(LIBRARIES) -o $@

# `make test ONLY=word` runs the test programs with that word in their path.
CHOSEN_TESTS := $(foreach test,$(TESTS),$(if $(findstring $(or $(ONLY),test_),$(test)),$(test)))
test: $(BUILD)/wordgf $(CHOSEN_TESTS)
	@WORDGF=$(abspath $(BUILD)/wordgf) sh tests/run $(CHOSEN_TESTS)

C_FILES = $(call sources,lib automata gf cli tests examples bench,*.[ch])

format:
	@clang-format -i $(or $(FILES),$(C_FILES))

check-format:
	@clang-format --dry-run --Werror $(C_FILES)

tidy: $(addprefix tidy/,$(filter %.c,$(or $(FILES),$(C_FILES))))
tidy/%.c: $(BUILD)/include/wordgf.h
	@clang-tidy --quiet $*.c -- $(PROJECT_CPPFLAGS) $(CPPFLAGS) -I$(BUILD)/include -std=c11 \
	    2>&1 | { ! grep -v 'warnings\? generated'; }

clean:
	rm -rf $(BUILD)

-include $(wildcard bench/*.mk tests/*/*.mk)
-include $(patsubst %.o,%.d,$(LIBRARY_OBJECTS) $(CLI_OBJECTS) $(SUPPORT_OBJECTS) \
    $(call objects,$(TEST_SOURCES)))
