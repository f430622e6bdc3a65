#!/bin/sh
# Answers with a greedy's schedule, and reports its parameter as a metric.
castbench solve - --algorithm ia-mam --json | sed "s/^{/{\"metrics\":{\"restarts\":$1},/"
