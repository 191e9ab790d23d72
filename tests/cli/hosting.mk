# The programs of hosting/ share its host.
$(filter $(BUILD)/tests/cli/hosting/%,$(TESTS)): $(BUILD)/%: $(BUILD)/obj/%.o \
    $(BUILD)/obj/tests/cli/hosting/host.o $(BUILD)/libsupport.a $(BUILD)/libwordgf.a
	@mkdir -p $(@D)
	@$(LINK) $^ -lcmocka -ljansson $(LIBRARIES) -o $@

$(BUILD)/obj/tests/cli/hosting/host.o: | $(BUILD)/found-test
-include $(BUILD)/obj/tests/cli/hosting/host.d
