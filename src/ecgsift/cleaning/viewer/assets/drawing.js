// What the paper and the overview share. A `frame` says where a time falls on a canvas.
"use strict";

const ROW = 16; // the height of a line of text, in pixels
const rootStyle = getComputedStyle(document.documentElement);
const styled = (name) => rootStyle.getPropertyValue(`--${name}`).trim();
const rounded = (value, digits) => String(Number(value.toPrecision(digits)));
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));

function element(tag, ...content) {
  const made = document.createElement(tag);
  made.append(...content); // a string becomes text, never markup
  return made;
}

function frameOf(width, from, to, origin) {
  const left = Number(styled("gutter"));
  const pxPerSecond = (width - left) / (to - from);
  return {
    left,
    right: width,
    from,
    to,
    origin,
    pxPerSecond,
    x: (time) => left + (time - from) * pxPerSecond,
  };
}

// A cleared canvas, to be drawn on in CSS pixels and as sharp as the screen allows.
function contextOf(canvas, width, height) {
  canvas.width = Math.round(width * devicePixelRatio);
  canvas.height = Math.round(height * devicePixelRatio);
  canvas.style.height = `${height}px`;
  const context = canvas.getContext("2d");
  context.scale(devicePixelRatio, devicePixelRatio);
  context.font = "11px system-ui, sans-serif";
  context.textBaseline = "middle";
  context.lineJoin = context.lineCap = "round";
  return context;
}

function fill(context, colour, left, top, width, height) {
  context.fillStyle = styled(colour);
  context.fillRect(left, top, width, height);
}

// Shades the time between two others, at least a pixel wide.
function shade(context, frame, colour, from, to, top, height) {
  if (to < frame.from || from > frame.to) return;
  const left = Math.max(frame.left, frame.x(from));
  fill(context, colour, left, top, Math.max(1, Math.min(frame.right, frame.x(to)) - left), height);
}

function write(context, colour, text, x, y, align = "left", widest = undefined) {
  context.fillStyle = styled(colour);
  context.textAlign = align;
  context.fillText(text, x, y, widest);
}

function writeInGutter(context, frame, text, y) {
  write(context, "muted", text, frame.left - 4, y, "right", frame.left - 4);
}

function drawTimeAxis(context, frame, top) {
  const widest = context.measureText(formatTime(duration, frame.origin)).width;
  const apart = (widest + 20) / frame.pxPerSecond;
  for (const tick of ticksBetween(frame.from, Math.min(frame.to, duration), apart, frame.origin)) {
    const x = Math.round(frame.x(tick));
    fill(context, "muted", x, top, 1, ROW);
    if (x + 3 + widest <= frame.right) {
      write(context, "muted", formatTime(tick, frame.origin), x + 3, top + ROW / 2);
    }
  }
}
