# The programs of this folder share its jobs.
$(filter $(BUILD)/tests/library/%,$(TESTS)): $(BUILD)/%: $(BUILD)/obj/%.o \
    $(BUILD)/obj/tests/library/jobs.o $(BUILD)/libsupport.a $(BUILD)/libwordgf.a
	@mkdir -p $(@D)
	@$(LINK) $^ -lcmocka -ljansson $(LIBRARIES) -o $@

$(BUILD)/obj/tests/library/jobs.o: | $(BUILD)/found-test
-include $(BUILD)/obj/tests/library/jobs.d
