"use strict";
const byId = (id) => document.getElementById(id);
const story = JSON.parse(byId("frames").textContent);
const RADIUS = 205;
let current = 0;

// Hues go round by the golden angle in order of appearance, so the first few are far apart.
const differences = [...new Set(story.flatMap((frame) => frame.ring?.lengths.map(([i]) => i) ?? []))];
const colour = (i) => `hsl(${(205 + differences.indexOf(i) * 137.508) % 360} 75% 77%)`;

function draw(tag, attributes, text = "") {
  const shape = document.createElementNS(byId("ring").namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, value);
  shape.textContent = text;
  byId("ring").append(shape);
  return shape;
}

function drawCell(ring, cell, frame) {
  const angle = (2 * Math.PI * cell) / ring.p;
  const [dx, dy] = [Math.sin(angle), -Math.cos(angle)];
  const [x, y] = [RADIUS * dx, RADIUS * dy];
  const r = Math.min(22, (2.75 * RADIUS) / ring.p);
  const mark = ring.marks[cell];
  const packed = ring.packed[cell];
  const difference = mark ? mark[1] : packed;
  if (cell === frame.focus) {
    const hit = frame.kind === "collision";
    const stroke = hit ? "var(--alarm)" : "var(--ink)";
    draw("circle", { class: hit ? "hit" : "focus", cx: x, cy: y, r: r + 6, fill: "none", stroke, "stroke-width": hit ? 5 : 2 });
  }
  const fill = difference ? colour(difference) : "#fff";
  draw("circle", { class: "cell", cx: x, cy: y, r, fill, stroke: "var(--faint)", "stroke-dasharray": packed ? "4 3" : "none" });
  const roomy = r >= 9;
  const out = roomy ? 1 : 1.1;
  if (roomy || cell % 5 === 0) draw("text", { x: x * out, y: y * out, "font-size": roomy ? Math.min(16, r) : 11 }, cell);
  if (difference && r >= 14) {
    const inner = RADIUS - r - 24;
    draw("text", { x: inner * dx, y: inner * dy, "font-size": 13, opacity: 0.7 }, mark ? `${mark[0]}·${mark[1]}` : `+${packed}`);
  }
}

function drawState(ring, frame) {
  byId("ring").replaceChildren();
  draw("circle", { r: RADIUS, fill: "none", stroke: "var(--line)" });
  for (let cell = 0; cell < ring.p; cell++) drawCell(ring, cell, frame);
  draw("text", { y: -26, "font-size": 26 }, `p = ${ring.p}`);
  draw("text", { y: 10, "font-size": 18 }, `W = ${ring.W}, s = ${ring.s}`);
  if (ring.shift) draw("text", { y: 36, "font-size": 18 }, `shift = ${ring.shift}`);
  byId("rows").replaceChildren();
  for (const entry of ring.lengths) {
    const row = byId("rows").insertRow();
    for (const number of entry) row.insertCell().textContent = number;
    row.cells[0].style.background = colour(entry[0]);
  }
}

function show(number) {
  current = Math.max(0, Math.min(story.length - 1, number));
  const frame = story[current];
  document.body.className = frame.kind;
  byId("statement").textContent = frame.statement;
  byId("text").textContent = frame.text;
  byId("position").textContent = `${current + 1} / ${story.length}`;
  byId("slider").value = current;
  for (const id of ["first", "previous"]) byId(id).ariaDisabled = current === 0;
  for (const id of ["next", "last"]) byId(id).ariaDisabled = current === story.length - 1;
  // Between calls of Lemma 2, the nearest ring stays in view, faded.
  const hasRing = (other) => other.ring;
  const nearest = story.slice(0, current + 1).findLast(hasRing) ?? story.find(hasRing);
  byId("state").hidden = !nearest;
  byId("state").className = frame.ring ? "" : "earlier";
  if (nearest) drawState(nearest.ring, frame);
}

const moves = { first: () => 0, previous: () => current - 1, next: () => current + 1, last: () => story.length };
const keys = { Home: "first", ArrowLeft: "previous", ArrowRight: "next", End: "last" };
for (const [id, move] of Object.entries(moves)) byId(id).onclick = () => show(move());
document.onkeydown = (event) => {
  if (!(event.key in keys) || event.altKey || event.metaKey) return;
  event.preventDefault();
  show(moves[keys[event.key]]());
};
byId("slider").max = story.length - 1;
byId("slider").oninput = (event) => show(Number(event.target.value));
show(0);
