"""The trend of unexplained weight over a ship's departures."""

from collections.abc import Sequence

from loadcomp.documents.chart import Axis, Chart
from loadcomp.documents.drawing import Drawing


def unexplained_chart(weights_t: Sequence[float]) -> Drawing:
    """The departures are numbered from 1, oldest first."""
    points = [(float(number), weight_t) for number, weight_t in enumerate(weights_t, 1)]
    chart = Chart(
        "Observed less declared displacement",
        Axis("Departure", 0.5, len(points) + 0.5, 1.0),
        Axis.covering("t", (0.0, *weights_t), 5),
        150.0,
    )
    chart.plot(points, "curve")
    for point in points:
        chart.mark(*point)
    return chart.drawing
