"""The shapes of the manual's pictures. Each has a white ground, so it reads on a dark page too."""

WIDTH = 760
INK, FAINT, PALE, MARK = "#1f2933", "#9aa5b1", "#d9dee3", "#0b69a3"


def text(x: float, y: float, words: str, anchor: str = "start", style: str = "") -> str:
    return (
        f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}"{style and " "}{style}>{words}</text>'
    )


def line(x1: float, y1: float, x2: float, y2: float, colour: str = FAINT, width: int = 1) -> str:
    return (
        f'<path d="M{x1:.1f} {y1:.1f}L{x2:.1f} {y2:.1f}" stroke="{colour}" stroke-width="{width}"/>'
    )


def dot(x: float, y: float) -> str:
    return f'<circle cx="{x:.1f}" cy="{y:.0f}" r="5" fill="{MARK}"/>'


def picture(height: int, shapes: list[str]) -> str:
    head = (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" '
        f'viewBox="0 0 {WIDTH} {height}" font-family="sans-serif" font-size="13" fill="{INK}">'
    )
    ground = f'<rect width="{WIDTH}" height="{height}" rx="6" fill="white"/>'
    return "\n".join([head, ground, *shapes, "</svg>\n"])
