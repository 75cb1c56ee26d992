"use strict";
// The pictures are drawn already. This only shows one frame at a time, and moves between them.
const byId = (id) => document.getElementById(id);
const story = JSON.parse(byId("story").textContent);
const frames = story.frames;
let current = 0;

const nextWhere = (isWanted) => frames.findIndex((frame, k) => k > current && isWanted(frame));
// Each gives the frame to go to. If it leads nowhere, that is -1 or the current one.
const moves = {
  first: () => 0,
  previous: () => current - 1,
  next: () => nextWhere(() => true),
  last: () => frames.length - 1,
  collision: () => nextWhere((frame) => frame.kind === "collision"),
  stage: () => nextWhere((frame) => frame.stage > frames[current].stage),
};
const BUTTONS = ["first", "previous", "next", "last", "collision"];
const KEYS = { Home: "first", ArrowLeft: "previous", ArrowRight: "next", End: "last", c: "collision", s: "stage" };

function show(number) {
  if (!frames[number]) return;
  current = number;
  const frame = frames[current];
  document.body.className = frame.kind;
  const texts = {
    stage: story.stages[frame.stage],
    line: `after line ${frame.line} of the transcript`,
    text: frame.text,
    why: frame.why,
    statement: frame.statement,
    wording: story.wording[frame.statement],
    function: frame.function,
    position: `${current + 1} / ${frames.length}`,
  };
  for (const [id, text] of Object.entries(texts)) byId(id).textContent = text;
  // This markup was written by a serialiser, which has escaped all text in it.
  byId("pictures").innerHTML = frame.parts.map((part) => story.parts[part]).join("");
  showCode(story.code[frame.function]);
  markStage(frame.stage);
  byId("slider").value = current + 1;
  for (const id of BUTTONS) byId(id).ariaDisabled = [-1, current].includes(moves[id]());
}

// A line that is too long goes on under its own start, so the indentation stays readable.
function showCode(code) {
  const lines = code.trimEnd().split("\n").map((text) => {
    const line = document.createElement("span");
    const hanging = text.length - text.trimStart().length + 2;
    line.style.cssText = `padding-left: ${hanging}ch; text-indent: -${hanging}ch`;
    line.textContent = text;
    return line;
  });
  byId("code").replaceChildren(...lines);
}

function markStage(stage) {
  const list = byId("stages");
  list.querySelector("[aria-current]")?.removeAttribute("aria-current");
  const item = list.children[stage];
  item.firstChild.setAttribute("aria-current", "step");
  const isInView = item.offsetTop >= list.scrollTop && item.offsetTop + item.offsetHeight <= list.scrollTop + list.clientHeight;
  if (!isInView) list.scrollTop = item.offsetTop - list.clientHeight / 2;
}

// The address has the number of the frame, so that a step can be linked to and survives a reload.
function goTo(number) {
  show(number);
  clearTimeout(goTo.timer);
  // Browsers refuse to change the address as often as a held key would.
  goTo.timer = setTimeout(() => history.replaceState(null, "", `#${current + 1}`), 300);
}

for (const [stage, title] of story.stages.entries()) {
  const button = document.createElement("button");
  button.textContent = title;
  button.onclick = () => goTo(frames.findIndex((frame) => frame.stage === stage));
  byId("stages").appendChild(document.createElement("li")).append(button);
}
for (const id of BUTTONS) byId(id).onclick = () => goTo(moves[id]());
document.onkeydown = (event) => {
  const move = KEYS[event.key] ?? KEYS[event.key.toLowerCase()];
  if (!move || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  goTo(moves[move]());
};
byId("slider").max = frames.length;
byId("slider").oninput = (event) => goTo(event.target.valueAsNumber - 1);
// On a narrow screen the list would push the step out of view.
byId("contents").open = matchMedia("(min-width: 70rem)").matches;
window.onhashchange = () => show(Number(location.hash.slice(1)) - 1);
show(0);
window.onhashchange();
