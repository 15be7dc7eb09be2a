import { parse, View } from 'vega';
import { expressionInterpreter } from 'vega-interpreter';
import { compile, type TopLevelSpec } from 'vega-lite';
import { Handler } from 'vega-tooltip';
import { theme } from './theme.ts';

/** Draws one panel at the given size, into an element that is not yet on the page. */
export async function draw(spec: TopLevelSpec, width: number, height: number): Promise<View> {
  const sized = { height, ...spec, width, autosize: { type: 'fit', contains: 'padding' } };
  const compiled = compile(sized as TopLevelSpec, {
    config: theme(width, spec.usermeta?.legendNames as string[] | undefined),
  }).spec;
  // The interpreter walks expressions rather than compiling them, which a strict CSP forbids.
  const view = new View(parse(compiled, undefined, { ast: true }), {
    expr: expressionInterpreter,
    renderer: 'svg',
    container: document.createElement('div'),
    tooltip: new Handler({ disableDefaultStyle: true }).call,
  });
  // Fitting the size can change the ticks, and with them the room that an axis needs.
  return (await view.runAsync()).resize().runAsync();
}
