"""Set up the checkout and run the tests. Takes pytest's options, and --lowest for the oldest libraries."""

import os
import sys

from environment import CHECKOUT, hand_over, prepared_python

if __name__ == "__main__":
    python = prepared_python("test", is_lowest="--lowest" in sys.argv)
    options = [option for option in sys.argv[1:] if option != "--lowest"]
    os.chdir(CHECKOUT)
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # the workers already fill every core
    hand_over(python, "pytest", "--numprocesses=auto", "--maxprocesses=4", "--dist=worksteal", *options)
