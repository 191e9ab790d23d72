bench: $(BUILD)/bench/recursion

# The peer gets the optimisation that vectorises its inner loop.
$(BUILD)/bench/recursion: bench/peers/recursion.c
	@mkdir -p $(@D)
	@$(CC) -std=c11 $(WARNINGS) $(CFLAGS) -O3 $(LDFLAGS) $< -o $@
