"""The program that the JVM starts for a Python plug-in. It runs from within a jar."""

import importlib.util
import sys

if importlib.util.find_spec("numpy") is None:
    print("@@catopt 2\n@@missing", sys.executable, "has no module numpy")
else:
    from catopt._child import main

    main(sys.argv[1:])
