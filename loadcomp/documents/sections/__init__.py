"""The parts of a condition's report. They word a result and calculate nothing."""
