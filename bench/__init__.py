"""Benchmarks. Each module NAME.py here is a suite; bench.harness says how to write one."""
