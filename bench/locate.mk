bench: $(BUILD)/bench/scanner

$(BUILD)/bench/scanner: bench/peers/scanner.c
	@mkdir -p $(@D)
	@$(CC) -std=c11 $(WARNINGS) $(CFLAGS) $(LDFLAGS) $< -lm -o $@
