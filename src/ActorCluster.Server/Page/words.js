// Numbers and times as they are shown.

export const count = (number) => number.toLocaleString('en');
export const counted = (number, noun) => `${count(number)} ${noun}${number === 1 ? '' : 's'}`;

// Rounded down, so that 100% means finished, and to a tenth, so that a job of days is seen to move.
export const percent = (fraction) => `${(Math.floor(1000 * fraction) / 10).toFixed(fraction < 1 ? 1 : 0)}%`;

export const moment = (time) => new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });

export const megabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`;

export function duration(seconds) {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}
