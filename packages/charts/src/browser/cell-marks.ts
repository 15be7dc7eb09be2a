// The drawn marks that stand for cells, and how the arrow keys move between them.

const DIRECTIONS: Record<string, [number, number] | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

// A step aside costs this many steps ahead, so the keys keep to a row or a column where there is one.
const SIDEWAYS_COST = 3;

/** Vega keeps each mark's scene item on its element. */
export function cellOf(element: unknown): number | undefined {
  return (element as { __data__?: { datum?: { cell?: number | null } } }).__data__?.datum?.cell ?? undefined;
}

export function cellMarks(root: Element): Element[] {
  const marks = root.querySelectorAll('.mark-rect > path, .mark-symbol > path:not([stroke])');
  return [...marks].filter((mark) => cellOf(mark) !== undefined);
}

export function centreOf(mark: Element): { clientX: number; clientY: number } {
  const { x, y, width, height } = mark.getBoundingClientRect();
  return { clientX: x + width / 2, clientY: y + height / 2 };
}

/** The nearest mark in an arrow key's direction, or `from` at the edge. Undefined for any other key. */
export function neighbour(from: Element, marks: Element[], key: string): Element | undefined {
  const direction = DIRECTIONS[key];
  if (!direction) return undefined;
  const origin = centreOf(from);
  let nearest = from;
  let least = Infinity;
  for (const mark of marks) {
    const { clientX, clientY } = centreOf(mark);
    const dx = clientX - origin.clientX;
    const dy = clientY - origin.clientY;
    const ahead = dx * direction[0] + dy * direction[1];
    const cost = ahead + SIDEWAYS_COST * Math.abs(dx * direction[1] + dy * direction[0]);
    if (ahead > 0.01 && cost < least) [nearest, least] = [mark, cost];
  }
  return nearest;
}
