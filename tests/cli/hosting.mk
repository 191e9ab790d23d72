# The programs of hosting/ share its host, and its trials of random problems.
HOSTING_OBJECTS := $(patsubst %,$(BUILD)/obj/tests/cli/hosting/%.o,host trial answers)

$(filter $(BUILD)/tests/cli/hosting/%,$(TESTS)): $(BUILD)/%: $(BUILD)/obj/%.o \
    $(HOSTING_OBJECTS) $(BUILD)/libsupport.a $(BUILD)/libwordgf.a
	@mkdir -p $(@D)
	@$(LINK) $^ -lcmocka -ljansson $(LIBRARIES) -o $@

$(HOSTING_OBJECTS): | $(BUILD)/found-test
-include $(HOSTING_OBJECTS:.o=.d)
