// From lines to a model: what each name is, and what each line says of it.
import { formatList, show, suggest, type SyntaxNode } from '@calfarm/core';
import { Random } from '@calfarm/numerics';
import { evaluate, symbolsOf } from '../expression/calculus.ts';
import { type Expression, isZero, mul, ONE, symbol, ZERO } from '../expression/expression.ts';
import { Fault, type Line, readLines } from './lines.ts';
import { correlationRoot, type Model, type Parameter, type State, TIME } from './model.ts';
import { FUNCTIONS, NO_STEP, plainTerms, type Terms, termsOf, withoutStep } from './terms.ts';

const MAX_STATES = 6;
const MAX_BROWNIANS = 8;
const MAX_COUNTERS = 4;
const BROWNIAN = /^dW\w*$/;
const LAWS = { poisson: ['rate'], normal: ['mean', 'sd'], exponential: ['mean'] };
const CORRELATION_TRIALS = 200;

type Law = keyof typeof LAWS;
type Role =
  'time' | 'function' | 'parameter' | 'state' | 'start' | 'expression' | 'counter' | 'draw' | 'step';

function lawOf({ right, number }: Line): { law: Law; args: SyntaxNode[] } {
  const callee = right.type === 'CallExpression' ? (right.callee as SyntaxNode) : right;
  const name = callee.type === 'Identifier' ? callee.name : '';
  if (!Object.hasOwn(LAWS, name))
    throw new Fault(`unknown law ${show(name)}. ${suggest(name, Object.keys(LAWS))}`, number);
  const law = name as Law;
  if (right.type !== 'CallExpression' || right.arguments.length !== LAWS[law].length)
    throw new Fault(`write ${law}(${LAWS[law].join(', ')})`, number);
  return { law, args: right.arguments as SyntaxNode[] };
}

/** The names of a model. Lines may come in any order, so all are declared before any is read. */
class Names {
  readonly brownians: string[] = [];
  readonly stateLines: Line[] = [];
  readonly #roles = new Map<string, Role>([
    [TIME, 'time'],
    ['dt', 'step'],
  ]);
  readonly #expressions = new Map<string, { line: Line; terms?: Terms; open?: boolean }>();

  constructor(lines: Line[], parameters: Parameter[]) {
    for (const name of Object.keys(FUNCTIONS)) this.#declare(name, 'function');
    for (const { name } of parameters) this.#declare(name, 'parameter');
    for (const line of lines.filter(({ kind }) => kind === 'law')) {
      const isCounter = lawOf(line).law === 'poisson';
      this.#declare(line.name, isCounter ? 'counter' : 'draw', line);
      if (isCounter) this.#declare(`d${line.name}`, 'step', line);
    }
    const used = new Set(lines.flatMap(({ words }) => words));
    for (const line of lines.filter(({ kind }) => kind === 'equation')) {
      // `drift = …` names an expression, and is no step of a state called rift.
      const hasStep = line.words.some((word) => BROWNIAN.test(word) || this.#roles.get(word) === 'step');
      const isStep = line.other || (/^d[A-Za-z]/.test(line.name) && (hasStep || !used.has(line.name)));
      if (isStep && !(BROWNIAN.test(line.name) && used.has(line.name))) {
        this.#declare(line.name.slice(1), 'state', line);
        this.stateLines.push(line);
      } else {
        this.#declare(line.name, 'expression', line);
        this.#expressions.set(line.name, { line });
      }
    }
    if (this.stateLines.length === 0) throw new Fault('it needs a state, as in dX = mu*dt + sigma*dW');
    if (this.stateLines.length > MAX_STATES)
      throw new Fault(`a model has at most ${MAX_STATES} states`, this.stateLines[MAX_STATES].number);
    this.#declare(`${this.stateLines[0].name.slice(1)}0`, 'start', this.stateLines[0]);
  }

  #declare(name: string, role: Role, line?: Line): void {
    const taken = this.#roles.get(name);
    if (taken === 'parameter' && role === 'start')
      throw new Fault(`${name} is the first price, and cannot be a parameter`, line?.number);
    if (taken) {
      const clash = taken === role ? 'is defined twice' : `cannot be both a ${taken} and a ${role}`;
      throw new Fault(
        `${name} ${clash.replace('a time', 'the time').replace('a exp', 'an exp')}`,
        line?.number,
      );
    }
    this.#roles.set(name, role);
  }

  read(node: SyntaxNode, line: Line, depth = 0): Terms {
    return termsOf(node, { line: line.number, resolve: (name, at) => this.#resolve(name, line, at) }, depth);
  }

  /** The first name in the expressions that has one of the roles. */
  find(roles: Role[], ...expressions: Expression[]): string | undefined {
    return [...symbolsOf(...expressions)].find((name) => roles.includes(this.#roles.get(name) as Role));
  }

  #resolve(name: string, line: Line, depth: number): Terms {
    const named = this.#expressions.get(name);
    if (named) {
      if (named.open && !named.terms) throw new Fault(`${name} is defined by itself`, line.number);
      named.open = true;
      return (named.terms ??= this.read(named.line.right, named.line, depth));
    }
    if (!this.#roles.has(name) && BROWNIAN.test(name)) {
      this.#declare(name, 'step');
      if (this.brownians.push(name) > MAX_BROWNIANS)
        throw new Fault(`a model has at most ${MAX_BROWNIANS} Brownian motions`, line.number);
    }
    const role = this.#roles.get(name);
    if (role === 'step') return new Map([[name, ONE]]);
    if (role === 'counter') throw new Fault(`${name} counts jumps; use its step, d${name}`, line.number);
    if (role === 'function') throw new Fault(`write ${name}(…)`, line.number);
    if (role) return plainTerms(symbol(name));
    throw new Fault(`unknown name ${show(name)}. ${this.#hint(name)}`, line.number);
  }

  #hint(name: string): string {
    if (/^dN\w*$/.test(name)) return `Declare the counter: ${name.slice(1)} ~ poisson(rate).`;
    if (/^d[BZwz]\w?$/.test(name)) return 'Brownian steps are dW, dW1, dW2 and so on.';
    const known = [...this.#roles].flatMap(([each, role]) => (role === 'function' ? [] : [each]));
    return `${suggest(name, known)} A parameter needs its bounds under parameters.`;
  }
}

function readSteps(line: Line, names: Names): Terms {
  const terms = names.read(line.right, line);
  if (!isZero(terms.get(NO_STEP) ?? ZERO))
    throw new Fault('a term has no step. Each needs one of dt, dW or the step of a counter', line.number);
  const { other } = line;
  return other ? new Map([...terms].map(([step, each]) => [step, mul(each, symbol(other))])) : terms;
}

function refuseDraws(expressions: Expression[], names: Names, line: Line): void {
  const draw = names.find(['draw'], ...expressions);
  if (draw) throw new Fault(`${draw} is drawn at a jump, so it belongs in a term with dN`, line.number);
}

function readLaws(lines: Line[], names: Names): Pick<Model, 'counters' | 'draws'> {
  const laws: Pick<Model, 'counters' | 'draws'> = { counters: [], draws: [] };
  for (const line of lines.filter(({ kind }) => kind === 'law')) {
    const { law, args } = lawOf(line);
    const values = args.map((each) => withoutStep(names.read(each, line), `inside ${law}(…)`, line.number));
    refuseDraws(values, names, line);
    const [mean, sd = mean] = values;
    if (sd.op === 'constant' && sd.value < 0)
      throw new Fault(`the ${LAWS[law].at(-1)} of ${line.name} cannot be negative`, line.number);
    if (law !== 'poisson') laws.draws.push({ name: line.name, law, mean, sd });
    else if (laws.counters.push({ name: line.name, rate: mean }) > MAX_COUNTERS)
      throw new Fault(`a model has at most ${MAX_COUNTERS} counters`, line.number);
  }
  return laws;
}

/** Whether some values within the bounds make a correlation matrix. */
function canHold(correlations: Expression[][], parameters: Parameter[]): boolean {
  const last = correlationRoot(correlations).map((row, i) => row[i]);
  const random = new Random('correlations');
  for (let trial = 0; trial < CORRELATION_TRIALS; trial++) {
    const draw = ({ low, high }: Parameter): number =>
      trial === 0 ? Math.min(Math.max(low, 0), high) : random.between(low, high);
    const values = Object.fromEntries(parameters.map((each) => [each.name, draw(each)]));
    if (last.every((pivot) => evaluate(pivot, values) >= 0)) return true;
  }
  return false;
}

function readCorrelations(lines: Line[], names: Names, parameters: Parameter[]): Expression[][] {
  const brownians = [...names.brownians];
  const matrix = brownians.map((_, i) => brownians.map((__, j) => (i === j ? ONE : ZERO)));
  const given = lines.filter(({ kind }) => kind === 'correlation');
  for (const line of given) {
    const fault = (reason: string): Fault => new Fault(reason, line.number);
    const [i, j] = [line.name, line.other ?? ''].map((step) => {
      if (brownians.includes(step)) return brownians.indexOf(step);
      throw fault(`${step} is not a Brownian step of any state. ${suggest(step, brownians)}`);
    });
    if (i === j) throw fault('a correlation is of two different steps');
    if (matrix[i][j] !== ZERO)
      throw fault(`the correlation of ${line.name} and ${line.other} is given twice`);
    const terms = names.read(line.right, line);
    const value = terms.get('dt') ?? terms.get(NO_STEP);
    if (!value || terms.size > 1 || !(terms.has('dt') || isZero(value)))
      throw fault('a correlation is written as a multiple of dt, as in rho*dt');
    const moving = names.find(['state', 'time', 'start', 'draw'], value);
    if (moving) throw fault(`a correlation may depend on parameters alone, not on ${moving}`);
    const bounds = parameters.find(({ name }) => value.op === 'symbol' && value.name === name);
    if (bounds && (bounds.low < -1 || bounds.high > 1))
      throw fault(`${bounds.name} is a correlation, so its bounds must lie between -1 and 1`);
    matrix[i][j] = matrix[j][i] = value;
  }
  if (given.length === 0 || canHold(matrix, parameters)) return matrix;
  const pairs = formatList(given.map(({ name, other }) => `${name}*${other}`));
  const reason =
    given.length > 1
      ? `the correlations ${pairs} cannot hold together`
      : 'a correlation must lie between -1 and 1';
  throw new Fault(reason, given.at(-1)?.number);
}

/** Throws a Fault. */
export function readEquations(name: string, equations: string, parameters: Parameter[]): Model {
  const lines = readLines(equations);
  const names = new Names(lines, parameters);
  const steps = names.stateLines.map((line) => readSteps(line, names));
  const { counters, draws } = readLaws(lines, names);
  const brownians = [...names.brownians];
  const states = names.stateLines.map((line, i): State => {
    const of = (step: string): Expression => steps[i].get(step) ?? ZERO;
    const drift = of('dt');
    const diffusion = brownians.map(of);
    refuseDraws([drift, ...diffusion], names, line);
    return { name: line.name.slice(1), drift, diffusion, jumps: counters.map((each) => of(`d${each.name}`)) };
  });
  const correlations = readCorrelations(lines, names, parameters);
  // A fault in an expression that nothing uses is still a fault.
  for (const line of lines.filter(({ kind }) => kind === 'equation')) names.read(line.right, line);
  return { name, states, parameters, brownians, correlations, counters, draws };
}
