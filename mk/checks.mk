# Sanitizers, linters and the other checks of the source; included by the Makefile.

.PHONY: sanitize sanitize-threads coverage check-interface check-release check-structure \
    check-python format check-format tidy

SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all
sanitize: | $(filter deps,$(MAKECMDGOALS))
	@$(MAKE) --no-print-directory BUILD=$(BUILD)/san CFLAGS='-O1 -g $(SANITIZERS)' test

# A test program whose subject is threads has that word in its name.
sanitize-threads: | $(filter deps,$(MAKECMDGOALS))
	@TSAN_OPTIONS=halt_on_error=1 $(MAKE) --no-print-directory BUILD=$(BUILD)/tsan \
	    CFLAGS='-O1 -g -fsanitize=thread' test ONLY=threads

# Lists the lines that no test runs. It needs gcovr.
coverage:
	@$(MAKE) --no-print-directory BUILD=$(BUILD)/coverage CFLAGS='-O0 --coverage' test
	@gcovr --delete --exclude '(tests|examples)/' $(BUILD)/coverage

check-interface: all
	@CC='$(CC)' CXX='$(CXX)' sh mk/check-interface $(BUILD) $(FOUND_CPPFLAGS) $(CPPFLAGS)

check-release: all
	@CC='$(CC)' sh tests/stored/check-release $(BUILD) '$(FOUND_CPPFLAGS) $(CPPFLAGS)' \
	    '$(LDFLAGS) $(LIBRARIES)'

check-structure: $(LIBRARY_OBJECTS) $(CLI_OBJECTS)
	@sh mk/check-structure $^

check-python:
	@ruff check --quiet .
	@ruff format --quiet --diff .
	@mypy --strict --cache-dir $(BUILD)/mypy-cache $(call sources,bench examples python,*.py)

C_FILES = $(call sources,lib automata gf cli tests examples bench,*.[ch])

format:
	@clang-format -i $(or $(FILES),$(C_FILES))

check-format:
	@clang-format --dry-run --Werror $(C_FILES)

# A file that has passed is not looked at again until it or one of its headers changes.
TIDIED := $(patsubst %.c,$(BUILD)/tidy/%.ok,$(filter %.c,$(or $(FILES),$(C_FILES))))
TIDY_FLAGS = $(PROJECT_CPPFLAGS) $(CPPFLAGS) -I$(BUILD)/include -std=c11
tidy: $(TIDIED)
$(BUILD)/tidy/%.ok: %.c .clang-tidy | $(BUILD)/include/wordgf.h
	@mkdir -p $(@D)
	@clang-tidy --quiet $< -- $(TIDY_FLAGS) 2> /dev/null
	@$(CC) $(TIDY_FLAGS) -MM -MP -MT $@ -MF $(@:.ok=.d) $<
	@touch $@

-include $(TIDIED:.ok=.d)
