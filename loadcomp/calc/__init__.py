"""The physics: weights, flotation and stability. It judges nothing."""
