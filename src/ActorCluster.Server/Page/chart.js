// A running estimate against the number of samples, within two standard errors.

import { svg } from './dom.js';

const CHART = { width: 320, height: 160, right: 16, top: 10, bottom: 34 };

// Round values that span [low, high] in about four steps.
export function ticks(low, high, leastStep) {
  const rough = Math.max((high - low) / 4, leastStep);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find((factor) => factor * power >= rough * 0.999);
  const [first, last] = [Math.floor(low / step), Math.ceil(high / step)];
  const margin = first === last ? 1 : 0;
  const values = Array.from({ length: last - first + 1 + 2 * margin }, (_, index) => (first - margin + index) * step);
  return { values, decimals: Math.max(0, -Math.floor(Math.log10(step) + 1e-9)) };
}

export const scale = (values, from, to) => (value) =>
  +(from + ((to - from) * (value - values[0])) / (values.at(-1) - values[0])).toFixed(2);

// JSON carries an undefined value as the text "NaN".
export const errorOf = (point) => (Number.isFinite(point.estimate) && Number.isFinite(point.se) ? point.se : 0);

export function chart(points, title) {
  const lows = points.map((point) => point.estimate - 2 * errorOf(point));
  const highs = points.map((point) => point.estimate + 2 * errorOf(point));
  const last = points.at(-1);
  const ys = ticks(Math.min(...lows), Math.max(...highs), 1e-6 * (Math.abs(last.estimate) || 1));
  const xs = ticks(0, last.samples, 1);
  const labels = ys.values.map((value) => value.toFixed(ys.decimals));
  const left = 24 + 7 * Math.max(...labels.map((label) => label.length));
  const [right, bottom] = [CHART.width - CHART.right, CHART.height - CHART.bottom];
  const [x, y] = [scale(xs.values, left, right), scale(ys.values, bottom, CHART.top)];
  const trace = (values) => values.map((value, index) => `${x(points[index].samples)},${y(value)}`);
  const centred = (attributes, text) => svg('text', { 'text-anchor': 'middle', ...attributes }, text);

  return svg('svg', { viewBox: `0 0 ${CHART.width} ${CHART.height}`, role: 'img', 'aria-label': title },
    ...ys.values.map((value, index) => svg('g', { class: 'y-tick' },
      svg('line', { class: 'grid', x1: left, x2: right, y1: y(value), y2: y(value) }),
      svg('text', { x: left - 5, y: y(value) + 4, 'text-anchor': 'end' }, labels[index]))),
    ...xs.values.map((value) => centred({ x: x(value), y: bottom + 16 }, value.toLocaleString('en', { notation: 'compact' }))),
    centred({ x: (left + right) / 2, y: CHART.height - 3 }, 'samples'),
    centred({ transform: `translate(10 ${(CHART.top + bottom) / 2}) rotate(-90)` }, 'estimate'),
    points.length > 1
      ? svg('polygon', { class: 'ribbon', points: [...trace(highs), ...trace(lows).reverse()].join(' ') })
      : svg('polyline', { class: 'bar', points: [...trace(highs), ...trace(lows)].join(' ') }),
    svg('polyline', { class: 'mean', points: trace(points.map((point) => point.estimate)).join(' ') }),
    svg('circle', { class: 'dot', cx: x(last.samples), cy: y(last.estimate), r: 3 }));
}

// To the second digit of the error, or to six digits when there is none.
export function withError(point) {
  if (!Number.isFinite(point?.estimate)) return 'undefined';
  if (errorOf(point) === 0) return point.estimate.toPrecision(6);
  const decimals = Math.min(10, Math.max(0, 1 - Math.floor(Math.log10(point.se))));
  return `${point.estimate.toFixed(decimals)} (se ${point.se.toFixed(decimals)})`;
}
