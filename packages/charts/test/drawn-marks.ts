import { logger, parse, View, Warn } from 'vega';
import { expressionInterpreter } from 'vega-interpreter';
import { compile } from 'vega-lite';
import { panelsOf } from '../src/vega-lite.ts';

function itemsOf(mark) {
  return mark.items.flatMap((item) =>
    mark.marktype === 'group' ? (item.items ?? []).flatMap(itemsOf) : item,
  );
}

/** Runs each panel of a chart through Vega, failing on a warning, and gives a way to list what it drew. */
export function drawnMarks(chart) {
  const strict = logger(Warn, undefined, (_method, _level, args) => {
    throw new Error(args.join(' '));
  });
  return Promise.all(
    panelsOf(chart.spec).map(async (panel) => {
      const { spec } = compile({ ...panel, width: 400, height: 300 }, { logger: strict });
      const options = { expr: expressionInterpreter, renderer: 'none', logger: strict };
      const view = await new View(parse(spec, undefined, { ast: true }), options).runAsync();
      const items = itemsOf(view.scenegraph().root);
      return (type, role = 'mark') =>
        items.filter(({ mark }) => mark.marktype === type && mark.role === role);
    }),
  );
}
