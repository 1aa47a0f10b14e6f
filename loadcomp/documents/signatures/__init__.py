"""Keys, certificates, and PAdES signatures on printouts."""

import warnings

# pyHanko imports an algorithm that we do not use, and an officer can do nothing about it.
warnings.filterwarnings("ignore", message="DSA is deprecated", module="pyhanko")
