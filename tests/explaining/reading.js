// Reads the frame that is on show, as a person would: from its texts, and from where shapes are.
() => {
  const all = (root, selector) => [...root.querySelectorAll(selector)];
  const text = (root, selector) => root.querySelector(selector)?.textContent ?? "";
  const span = (shape) => {
    const box = shape.getBoundingClientRect();
    return [box.left, box.right];
  };
  const middle = (shape) => (span(shape)[0] + span(shape)[1]) / 2;
  const look = (shape) => {
    const style = getComputedStyle(shape);
    if (style.fill === "rgb(255, 255, 255)") return "hollow";
    return style.strokeDasharray === "none" ? "filled" : "dashed";
  };
  const cell = (group) => ({
    label: text(group, ".label"),
    note: text(group, ".note"),
    tag: text(group, ".tag"),
    look: look(group.querySelector("rect")),
    bold: parseFloat(getComputedStyle(group.querySelector("rect")).strokeWidth) > 3,
  });
  const bar = (group) => ({
    label: text(group, ".label"),
    note: text(group, ".note"),
    parts: all(group, "rect").map((rect) => [look(rect), rect.x.baseVal.value, rect.width.baseVal.value]),
  });
  // Gives the cell that is nearest to a point of a drawing.
  const cellAt = (svg, point) => {
    const distance = (group) => {
      const { e, f } = group.transform.baseVal[0].matrix;
      return Math.hypot(e - point.x, f - point.y);
    };
    return Number(text(all(svg, ".cell").sort((a, b) => distance(a) - distance(b))[0], ".label"));
  };
  const arrow = (path) => [0, path.getTotalLength()].map((x) => cellAt(path.ownerSVGElement, path.getPointAtLength(x)));
  const figure = (root) => ({
    title: text(root, "h3"),
    cells: all(root, ".cell").map(cell),
    arrows: root.querySelector(".cell") ? all(root, ".arrow path").map(arrow) : [],
    bars: all(root, ".bar").map(bar),
    rows: all(root, "tr").map((row) => all(row, "th, td").map((x) => x.textContent)),
    amounts: all(root, ".amount").map((x) => [x.tagName === "circle", middle(x)]),
    coins: all(root, ".purse").map((purse) => all(purse, ".coin").map(span)),
    stretch: all(root, ".stretch").map(span)[0],
    texts: all(root, "text").map((x) => x.textContent),
  });
  const said = ["stage", "text", "why", "statement", "wording", "function", "code", "position"];
  return {
    ...Object.fromEntries(said.map((id) => [id, document.getElementById(id).innerText])),
    kind: document.body.className,
    line: Number(text(document, "#line").match(/\d+/)[0]),
    figures: all(document, "figure").map(figure),
  };
}
