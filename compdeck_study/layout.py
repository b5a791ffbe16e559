"""The names inside a results folder."""

STORE_NAME = "results.zarr"
MANIFEST_NAME = "manifest.json"

LOCK = ".compdeck-lock"
WORK = ".compdeck-work"  # drafts of runs that are under way or were stopped
SWAP_JOURNAL = f"{WORK}/swap.json"

# What spares the next run some work. All of it can be deleted.
KEPT = ".compdeck-kept"
STAMP = f"{KEPT}/stamp.json"
LEDGER = f"{KEPT}/blocks.json"
REPORT_CACHE = f"{KEPT}/reports.json"
OLD_REPORT_CACHE = f"{KEPT}/reports"  # 0.1.0 kept pieces of its PDF here
