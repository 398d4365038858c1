#!/usr/bin/env bash
# Go deletes the entries of its build cache whose files are over five days old, and an image's files
# are as old as the image. Go leaves a date in the future alone.
set -euo pipefail
find "$(go env GOCACHE)" -name '*-[ad]' -exec touch -t 210001010000 {} +
