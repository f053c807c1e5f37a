// Times as text. `origin` is the first sample's time of day in seconds, or null to count from it.
"use strict";

const DAY = 86400;
const TICK_STEPS = [1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 10800, 21600, 43200, DAY];

function formatTime(time, origin = null, decimals = 0) {
  const total = Number((time + (origin ?? 0)).toFixed(decimals));
  const [hours, minutes] = [Math.floor(total / 3600), Math.floor(total / 60) % 60];
  const seconds = (total % 60).toFixed(decimals).padStart(decimals ? 3 + decimals : 2, "0");
  const two = (number) => String(number).padStart(2, "0");
  if (origin === null) {
    return duration >= 3600
      ? `${hours}:${two(minutes)}:${seconds}`
      : `${60 * hours + minutes}:${seconds}`;
  }
  const days = Math.floor(total / DAY);
  return `${two(hours % 24)}:${two(minutes)}:${seconds}${days ? ` +${days}d` : ""}`;
}

function formatLength(time) {
  const total = Number(time.toFixed(2));
  const parts = { h: Math.floor(total / 3600), min: Math.floor(total / 60) % 60, s: total % 60 };
  const words = Object.entries(parts).filter(([, count]) => count > 0);
  return words.map(([unit, count]) => `${Number(count.toFixed(2))} ${unit}`).join(" ") || "0 s";
}

// Seconds from the first sample, or NaN. From the start, 2:30 is minutes and seconds. As a time of
// day it is hours and minutes, on the first day that has them unless "+1d" says which.
function parseTime(text, origin) {
  const match = text.trim().match(/^((?:\d+:){0,2}\d+(?:[.,]\d*)?)(?:\s*\+(\d+)d)?$/);
  if (!match) return NaN;
  const parts = match[1].replace(",", ".").split(":").map(Number);
  if (parts.slice(1).some((part) => part >= 60)) return NaN;
  while (origin !== null && parts.length < 3) parts.push(0);
  const time = parts.reduce((sum, part) => 60 * sum + part) + DAY * (match[2] ?? 0) - (origin ?? 0);
  return time <= -1 && !match[2] ? time + DAY : time;
}

// Round times between two others, at least `apart` seconds from each other.
function ticksBetween(from, to, apart, origin) {
  const step = TICK_STEPS.find((size) => size >= apart) ?? DAY * Math.ceil(apart / DAY);
  const ticks = [];
  for (
    let tick = Math.ceil((from + origin) / step - 1e-9) * step - origin;
    tick <= to;
    tick += step
  ) {
    ticks.push(tick);
  }
  return ticks;
}
