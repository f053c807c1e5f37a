"""python -m ecgsift"""

from ecgsift.cli import main

raise SystemExit(main())
