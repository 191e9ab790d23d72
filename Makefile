# wordgf: `make deps` installs what is missing, `make` builds, `make test` tests.

BUILD ?= build
CFLAGS ?= -O2 -g

# The headers that make up <wordgf.h>, each after those that it needs.
PUBLIC_HEADERS := \
    lib/base/compat.h lib/base/conventions.h lib/base/context.h lib/model/alphabet/alphabet.h \
    lib/pattern/patterns.h lib/pattern/sites.h lib/model/source/source.h lib/io/files.h \
    lib/model/query.h lib/algebra/formula.h gf/gf.h gf/cluster/clusters.h \
    automata/build/automaton.h gf/transfer/matrix.h gf/check/check.h gf/series/series.h \
    gf/stats/distribution/distribution.h gf/stats/moments/moments.h gf/asymptotics/asymptotics.h \
    gf/stats/wait/wait.h gf/stats/tails/lengths.h gf/stats/tails/tails.h \
    lib/io/sequences/sequences.h gf/stats/scan/fit.h gf/stats/scan/results.h gf/stats/scan/scan.h \
    automata/match/locate.h \
    gf/stats/enrich/stratified.h gf/stats/enrich/enrichment.h \
    lib/words/word.h lib/words/family.h gf/allowed/allowed.h lib/words/universal/universal.h \
    lib/words/distinct/distinct.h lib/words/subseq/subseq.h lib/io/corpus/corpus.h \
    lib/format/decimal.h gf/export/export.h gf/export/factors.h gf/export/recurrence.h \
    gf/export/moments.h gf/export/drawing.h cli/output/sink.h cli/request.h

WARNINGS := -Wall -Wextra -Wpedantic -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
    -Wformat=2 -Wundef -Wvla -Wwrite-strings -Wpointer-arith
PROJECT_CFLAGS := -std=c11 -pthread -fPIC -fvisibility=hidden -ffp-contract=off $(WARNINGS)

# lib/base/assumptions.c stops most such builds, but clang and the linker leave no sign of these.
UNSAFE_MATH := $(filter -Ofast -ffast-math -funsafe-math-optimizations -fassociative-math \
    -freciprocal-math -fno-signed-zeros -ffp-contract=fast -ffp-contract=on -ffp-model=fast, \
    $(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS))
ifneq ($(UNSAFE_MATH),)
$(error wordgf needs strict IEEE arithmetic; build without $(UNSAFE_MATH))
endif

# The machine is probed on first use, and so after `deps` has changed it.
DEPS = CC='$(CC)' CPPFLAGS='$(CPPFLAGS)' LDFLAGS='$(LDFLAGS)' sh mk/deps
probe = $(eval $(1) := $$(shell $$(DEPS) $(2)))$($(1))
FOUND_CPPFLAGS = $(call probe,FOUND_CPPFLAGS,cppflags)
LIBRARIES = $(call probe,LIBRARIES,libs)
PROJECT_CPPFLAGS = -I. -D_XOPEN_SOURCE=700 -D_DARWIN_C_SOURCE $(FOUND_CPPFLAGS)

VERSION := $(shell sed -n 's/.*define WGF_VERSION "\(.*\)"/\1/p' lib/base/context.h)
ABI := $(firstword $(subst ., ,$(VERSION)))
ifeq ($(shell uname -s),Darwin)
SHARED := libwordgf.dylib
SONAME := libwordgf.$(ABI).dylib
SHARED_FLAGS = -dynamiclib -install_name $(LIBDIR)/$(SONAME)
else
SHARED := libwordgf.so
SONAME := libwordgf.so.$(ABI)
SHARED_FLAGS = -shared -Wl,-soname,$(SONAME)
endif

sources = $(sort $(shell find $(wildcard $(1)) -name '$(2)'))
objects = $(patsubst %.c,$(BUILD)/obj/%.o,$(1))
# The commands are part of the library. The program adds only what owns the process.
CLI_OBJECTS := $(call objects,cli/main.c $(call sources,cli/process,*.c))
MANUAL_OBJECTS := $(call objects,$(call sources,cli/manual,*.c))
LIBRARY_OBJECTS := $(filter-out $(CLI_OBJECTS) $(MANUAL_OBJECTS), \
    $(call objects,$(call sources,lib automata gf cli,*.c)))
SUPPORT_OBJECTS := $(call objects,$(call sources,tests/support,*.c))
TEST_SOURCES := $(call sources,tests,test_*.c)
TESTS := $(patsubst %.c,$(BUILD)/%,$(TEST_SOURCES))
EXAMPLES := $(patsubst %.c,$(BUILD)/%,$(wildcard examples/*.c))
LINK = $(CC) $(CFLAGS) $(LDFLAGS) -pthread

.PHONY: all deps demo test test-programs clean
.DELETE_ON_ERROR:
.SECONDARY:

all: $(BUILD)/wordgf $(BUILD)/libwordgf.a $(BUILD)/$(SHARED) $(BUILD)/include/wordgf.h

deps:
	@$(DEPS) install test

# Nothing is compiled before its needs are found, nor, in `make -j deps test`, before `deps` ends.
$(BUILD)/found-%: | $(filter deps,$(MAKECMDGOALS))
	@$(DEPS) check $*
	@mkdir -p $(@D)
	@touch $@

$(SUPPORT_OBJECTS) $(call objects,$(TEST_SOURCES)): | $(BUILD)/found-test

$(BUILD)/obj/%.o: %.c | $(BUILD)/found-build
	@mkdir -p $(@D)
	@echo "CC $<"
	@$(CC) $(PROJECT_CPPFLAGS) $(CPPFLAGS) $(PROJECT_CFLAGS) $(CFLAGS) -MMD -MP -c $< -o $@

$(BUILD)/libwordgf.a: $(LIBRARY_OBJECTS)
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/$(SONAME): $(LIBRARY_OBJECTS)
	@$(LINK) $(SHARED_FLAGS) $^ -ljansson $(LIBRARIES) -o $@

$(BUILD)/$(SHARED): $(BUILD)/$(SONAME)
	@ln -sf $(SONAME) $@

$(BUILD)/wordgf: $(CLI_OBJECTS) $(BUILD)/libwordgf.a
	@$(LINK) $^ -ljansson $(LIBRARIES) -o $@

$(BUILD)/include/wordgf.h: mk/join-headers $(PUBLIC_HEADERS) | $(BUILD)/found-build
	@mkdir -p $(@D)
	@sh $< "$$($(DEPS) flint)" $(PUBLIC_HEADERS) > $@

$(BUILD)/libsupport.a: $(SUPPORT_OBJECTS)
	@rm -f $@
	@$(AR) qcs $@ $^

$(BUILD)/tests/%: $(BUILD)/obj/tests/%.o $(BUILD)/libsupport.a $(BUILD)/libwordgf.a
	@mkdir -p $(@D)
	@$(LINK) $^ -lcmocka -ljansson $(LIBRARIES) -o $@

# The examples see only what a user's program does: <wordgf.h>.
$(BUILD)/examples/%: examples/%.c $(BUILD)/include/wordgf.h $(BUILD)/libwordgf.a
	@mkdir -p $(@D)
	@$(LINK) -std=c11 $(WARNINGS) -I$(BUILD)/include $(FOUND_CPPFLAGS) $(CPPFLAGS) $< \
	    $(BUILD)/libwordgf.a -ljansson $(LIBRARIES) -o $@

$(BUILD)/tests/project/test_examples: | $(EXAMPLES)
$(BUILD)/tests/project/test_manual: | manual

demo: all
	@WORDGF=$(abspath $(BUILD)/wordgf) sh examples/demo.sh

# `make test ONLY=word` runs the test programs with that word in their path.
CHOSEN_TESTS := $(foreach test,$(TESTS),$(if $(findstring $(or $(ONLY),test_),$(test)),$(test)))
test: $(BUILD)/wordgf $(CHOSEN_TESTS)
	@WORDGF=$(abspath $(BUILD)/wordgf) sh tests/run $(CHOSEN_TESTS)

test-programs: $(TESTS)

clean:
	rm -rf $(BUILD)

include mk/checks.mk mk/release.mk
-include $(wildcard bench/*.mk tests/*/*.mk)
-include $(patsubst %.o,%.d,$(LIBRARY_OBJECTS) $(CLI_OBJECTS) $(MANUAL_OBJECTS) \
    $(SUPPORT_OBJECTS) $(call objects,$(TEST_SOURCES)))
