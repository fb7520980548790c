import sys

import soak
import targets
import updates

PARTS = {"updates": updates, "targets": targets, "soak": soak}

for name in sys.argv[1:] or ["updates", "targets"]:
    if name not in PARTS:
        sys.exit(f"unknown part {name}; choose {', '.join(PARTS)}")
    PARTS[name].main()
