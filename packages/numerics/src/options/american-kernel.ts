import { gaussLegendre } from '../methods/special/gauss-legendre.ts';
import { kernelFactory } from '../methods/wasm/kernel.ts';
import bytes from './american.wasm';

/** See american.as.ts. */
interface Exports {
  useRule(address: number, nodes: number, points: number, terms: number, scratch: number): void;
  usePut(rate: number, dividend: number, maturity: number): void;
  premium(spot: number, volatility: number): number;
  impliedVolatilities(puts: number, stride: number, count: number): void;
}

export interface AmericanKernel {
  exports: Exports;
  /** Five columns of BATCH numbers, for `impliedVolatilities`. */
  puts: Float32Array;
}

interface Sizes {
  /** Of the boundary. */
  nodes: number;
  /** In each node's integrals. */
  points: number;
  premiumPoints: number;
}

export const BATCH = 256;

const newKernel = kernelFactory<Exports>(bytes);

/** The terms that boundary.lib.as.ts describes. */
function ruleOf({ nodes, points, premiumPoints }: Sizes): number[][] {
  // Values of √(τ/T). The depth at the first is 0, so that needs no weight.
  const grid = Array.from({ length: nodes + 1 }, (_, i) => (1 - Math.cos((Math.PI * i) / nodes)) / 2);
  const roots = grid.slice(1);
  const lagrange = (x: number): number[] =>
    roots.map((own) =>
      grid.reduce((weight, other) => (other === own ? weight : (weight * (x - other)) / (own - other)), 1),
    );
  // t = τ·sin²θ smooths the square roots at both ends: of the time that passes, and of the time that is left.
  const term = (root: number, { node, weight }: { node: number; weight: number }): number[] => {
    const angle = (Math.PI * (node + 1)) / 4;
    const width = (root * root * weight * Math.PI * Math.sin(2 * angle)) / 4;
    return [root * Math.sin(angle), width, ...lagrange(root * Math.cos(angle))];
  };
  const ofNode = [{ node: 1, weight: 0 }, ...gaussLegendre(points)];
  return [
    ...roots.flatMap((root) => ofNode.map((point) => term(root, point))),
    ...gaussLegendre(premiumPoints).map((point) => term(1, point)),
  ];
}

function makeKernel(sizes: Sizes): AmericanKernel {
  const { exports, allocate } = newKernel();
  const terms = ruleOf(sizes);
  const values = terms.flat();
  const { rule, scratch, puts } = allocate({
    rule: Math.ceil(values.length / 2),
    scratch: 6 * (terms.length + sizes.nodes),
    puts: (5 * BATCH) / 2,
  });
  new Float32Array(rule.buffer, rule.byteOffset).set(values);
  exports.useRule(rule.byteOffset, sizes.nodes, sizes.points, terms.length, scratch.byteOffset);
  return { exports, puts: new Float32Array(puts.buffer, puts.byteOffset, 5 * BATCH) };
}

/** A kernel of these sizes, made on first use. */
export function americanKernel(sizes: Sizes): () => AmericanKernel {
  let kernel: AmericanKernel | undefined;
  return () => (kernel ??= makeKernel(sizes));
}
