// Reads what packing.py and chunks.py put in the page.
"use strict";

const byId = (id) => document.getElementById(id);
const recording = JSON.parse(byId("recording").textContent);
const duration = recording.length / recording.fs;
const GAP = -128;
const RESTART = -127;
const CHUNKS_KEPT = 200;
const unpackedChunks = new Map();

function inflate(element) {
  const text = atob(element.textContent);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Response(new Response(bytes).body.pipeThrough(new DecompressionStream("deflate")));
}

// The element's values, as `rows` arrays of `length` each.
async function unpack(element, step, rows, length) {
  const data = new DataView(await inflate(element).arrayBuffer());
  const values = new Float64Array(rows * length);
  let level = 0;
  let restart = values.length;
  for (let i = 0; i < values.length; i++) {
    const code = data.getInt8(i);
    if (code === GAP) {
      level = NaN;
    } else if (code === RESTART) {
      level = data.getFloat64(restart, true);
      restart += 8;
    } else {
      level += code;
    }
    values[i] = level * step;
  }
  return Array.from({ length: rows }, (_, row) =>
    values.subarray(row * length, (row + 1) * length),
  );
}

// By name, then by lead, then by second.
async function readTracks() {
  const tracks = {};
  for (const element of document.querySelectorAll("[data-track]")) {
    const { track, step } = element.dataset;
    tracks[track] = await unpack(element, Number(step), recording.leads.length, recording.seconds);
  }
  return tracks;
}

async function readAnnotations() {
  const rows = await inflate(byId("annotations")).json();
  return rows.map(([onset, symbol, text, lasts, file]) => ({ onset, symbol, text, lasts, file }));
}

async function unpackChunk(lead, number) {
  const element = byId(`chunk-${lead}-${number}`);
  const stride = Number(element.dataset.stride);
  const first = number * recording.chunk;
  const samples = Math.min(recording.chunk, recording.length - first);
  const [rows, length] = stride === 1 ? [2, samples] : [3, 2 * Math.ceil(samples / (2 * stride))];
  const [before, after, removed] = await unpack(element, recording.leads[lead].step, rows, length);
  return { first, stride, before, after, removed };
}

function chunkOf(lead, number) {
  const key = `${lead}-${number}`;
  const chunk = unpackedChunks.get(key) ?? unpackChunk(lead, number);
  unpackedChunks.delete(key); // a Map keeps its order, so the first key is the least recently used
  unpackedChunks.set(key, chunk);
  if (unpackedChunks.size > CHUNKS_KEPT) unpackedChunks.delete(unpackedChunks.keys().next().value);
  return chunk;
}

// A lead between two times, and a value beyond each so that its trace reaches the paper's edge.
async function readSamples(lead, from, to) {
  const first = Math.max(0, Math.floor(from * recording.fs));
  const last = Math.min(recording.length - 1, Math.ceil(to * recording.fs));
  const found = { times: [], before: [], after: [], removed: [], thinned: false };
  for (
    let number = Math.floor(first / recording.chunk);
    number * recording.chunk <= last;
    number++
  ) {
    const chunk = await chunkOf(lead, number);
    const index = (sample) => Math.floor((sample - chunk.first) / chunk.stride);
    const stop = Math.min(chunk.before.length, index(last) + 1);
    for (let i = Math.max(0, index(first)); i < stop; i++) {
      const sample = chunk.first + i * chunk.stride + (chunk.stride - 1) / 2;
      found.times.push(Math.min(sample, recording.length - 1) / recording.fs);
      found.before.push(chunk.before[i]);
      found.after.push(chunk.after[i]);
      found.removed.push(chunk.removed?.[i] ?? chunk.before[i] - chunk.after[i]);
    }
    found.thinned ||= chunk.stride > 1;
  }
  return found;
}
