# `make bench` runs every suite, and `make bench ONLY=name` one. BENCH passes other options, as in
# BENCH='--case borders --runs 5'; see `python3 -m bench --help`.
.PHONY: bench
bench: $(BUILD)/wordgf $(BUILD)/bench/measure
	@python3 -B -m bench --build $(BUILD) $(BENCH) $(ONLY)

$(BUILD)/bench/measure: $(BUILD)/obj/bench/harness/measure.o
	@mkdir -p $(@D)
	@$(LINK) $^ -o $@
