#!/bin/sh
# Without params, a placeholder reaches the command as it is written.
[ "$1" = "{seed}" ] && exec castbench solve - --algorithm ia-mam --json
