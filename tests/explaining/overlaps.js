// Lists what overlaps, is cut off or is too small to read in the frame that is on show.
() => {
  const faults = [];
  const box = (element) => element.getBoundingClientRect();
  // The box of a text has room above and below its letters.
  const ink = (element) => {
    const { left, right, top, bottom, height } = box(element);
    const blank = element.tagName === "text" ? height / 5 : 0;
    return { left, right, top: top + blank, bottom: bottom - blank };
  };
  const meet = (a, b) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > 0.5 && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 0.5;
  const within = (a, b) => a.left > b.left - 1 && a.right < b.right + 1 && a.top > b.top - 1 && a.bottom < b.bottom + 1;
  const requireApart = (elements) => {
    const boxes = elements.map(ink);
    boxes.forEach((a, k) => {
      const other = boxes.findIndex((b, m) => m > k && meet(a, b));
      if (other >= 0) faults.push(`${elements[k].textContent} overlaps ${elements[other].textContent}`);
    });
  };
  for (const svg of document.querySelectorAll("svg")) {
    requireApart([...svg.querySelectorAll("text, .bar rect, .coin, .stretch")]);
    for (const text of svg.querySelectorAll("text")) {
      const frame = text.matches(".cell .label, .cell .note") ? text.parentNode.querySelector("rect") : svg;
      if (!within(ink(text), box(frame))) faults.push(`${text.textContent} is cut off`);
      if (box(text).height < 8) faults.push(`${text.textContent} is too small`);
    }
  }
  requireApart([...document.querySelectorAll("header > *")]);
  requireApart([...document.querySelectorAll("nav, #text, #why, figure > *, aside, footer")]);
  if (document.documentElement.scrollWidth > innerWidth) faults.push("the page is wider than the screen");
  return faults;
}
