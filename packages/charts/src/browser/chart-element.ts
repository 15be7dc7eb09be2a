// <calfarm-chart> draws one Vega-Lite view at its own width. It is the only code that loads Vega.
import type { View } from 'vega';
import type { TopLevelSpec } from 'vega-lite';
import { cellMarks, cellOf, centreOf, neighbour } from './cell-marks.ts';
import { draw } from './draw.ts';

// Half a sheet. A chart of a screen's width would be shrunk to that, and its text with it.
const ON_PAPER = { width: 396, height: 280 };

/**
 * The spec is the `spec` property, or JSON in a script element inside. With the attribute `pickable`,
 * a click or Enter on a mark that stands for a cell sends the event `pick`, whose detail is the cell's index.
 */
class ChartElement extends HTMLElement {
  #spec?: TopLevelSpec;
  #view?: View;
  #width = 0;
  #timer?: number;
  #activeCell?: number;
  readonly #resizes = new ResizeObserver(() => {
    if (this.clientWidth !== this.#width) this.#drawSoon();
  });

  // Drawing waits for nothing but promises, so it is done before the browser lays the sheets out.
  readonly #beforePrint = (): void => void this.#draw(ON_PAPER);
  readonly #afterPrint = (): void => this.#drawSoon();

  constructor() {
    super();
    // Not click: a live chart may be drawn anew between the press and the release.
    this.addEventListener('pointerup', ({ target, button }) => button === 0 && this.#pick(cellOf(target)));
    this.addEventListener('keydown', (event) => this.#onKey(event));
    this.addEventListener('blur', () => this.#hideTooltip());
  }

  set spec(spec: TopLevelSpec) {
    if (spec === this.#spec) return;
    this.#spec = spec;
    this.#drawSoon();
  }

  /** The cell to outline. */
  set picked(cell: number | undefined) {
    this.#activate(cell);
  }

  connectedCallback(): void {
    this.#spec ??= JSON.parse(this.querySelector('script')?.textContent ?? 'null');
    this.#resizes.observe(this);
    addEventListener('beforeprint', this.#beforePrint);
    addEventListener('afterprint', this.#afterPrint);
  }

  disconnectedCallback(): void {
    this.#resizes.disconnect();
    removeEventListener('beforeprint', this.#beforePrint);
    removeEventListener('afterprint', this.#afterPrint);
    clearTimeout(this.#timer);
    this.#view?.finalize();
    this.#hideTooltip();
  }

  // One task a chart, so that a page of many paints its text first and stays responsive.
  #drawSoon(): void {
    this.ariaBusy = 'true';
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => void this.#draw());
  }

  async #draw(size?: typeof ON_PAPER): Promise<void> {
    this.#width = this.clientWidth;
    if (!this.#spec || this.#width === 0) return;
    try {
      const height = parseFloat(getComputedStyle(this).getPropertyValue('--chart-height'));
      const view = await draw(this.#spec, size?.width ?? this.#width, size?.height ?? height);
      this.#view?.finalize();
      this.#view = view;
      this.replaceChildren(view.container() as HTMLElement);
      this.#preparePicking();
    } catch (error) {
      this.replaceChildren(`This chart could not be drawn. ${String(error)}`);
      console.error(error);
    }
    this.ariaBusy = 'false';
  }

  #preparePicking(): void {
    const marks = this.hasAttribute('pickable') ? cellMarks(this) : [];
    this.role = marks.length > 0 ? 'application' : 'img';
    if (marks.length === 0) return;
    this.tabIndex = 0;
    this.setAttribute('aria-description', 'The arrow keys move between cells, and Enter opens one.');
    for (const mark of marks) mark.classList.add('cell');
    this.#activate(this.#activeCell);
  }

  #activate(cell: number | undefined): Element | undefined {
    this.#activeCell = cell;
    this.querySelector('.active')?.classList.remove('active');
    const mark = cellMarks(this).find((one) => cellOf(one) === cell);
    mark?.classList.add('active');
    // SVG has no z-index: the last mark's outline is the one that shows whole.
    mark?.parentElement?.append(mark);
    return mark;
  }

  #pick(cell: number | undefined): void {
    if (cell === undefined || !this.hasAttribute('pickable')) return;
    this.#activate(cell);
    this.dispatchEvent(new CustomEvent('pick', { detail: cell, bubbles: true }));
  }

  #onKey(event: KeyboardEvent): void {
    if (event.key === 'Enter') return this.#pick(this.#activeCell);
    const marks = cellMarks(this);
    const active = this.querySelector('.active');
    if (!event.key.startsWith('Arrow') || marks.length === 0) return;
    event.preventDefault();
    const mark = this.#activate(cellOf(active ? neighbour(active, marks, event.key) : marks[0]));
    mark?.dispatchEvent(new PointerEvent('pointermove', { ...centreOf(mark), bubbles: true }));
  }

  #hideTooltip(): void {
    document.querySelector('.vg-tooltip')?.classList.remove('visible');
  }
}

customElements.define('calfarm-chart', ChartElement);
