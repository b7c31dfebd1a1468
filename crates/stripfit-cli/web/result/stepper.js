// The slider and the buttons that go through pieces or cuts, one by one.

import { element, onClick, typed } from "../common/dom.js";

/** @typedef {{count: number, show: (step: number) => string}} Steps `show` counts from 0, and tells what it shows. */

/** Playing takes at most this many milliseconds for all steps, and for one. */
const [PLAY_TIME, STEP_TIME] = [30_000, 1500];
const slider = typed("step", HTMLInputElement);

/** @type {Steps | undefined} */
let steps;
/** @type {object | undefined} */
let shown;
/** @type {WeakMap<object, number>} */
const places = new WeakMap();
let timer = 0;

/**
 * @param {Steps | undefined} next
 * @param {object} [subject] Steps through the same subject go on where they were left.
 */
export function showSteps(next, subject) {
  pause();
  if (shown) places.set(shown, slider.valueAsNumber);
  [steps, shown] = [next, subject];
  element("stepper").hidden = !next;
  slider.max = String(next?.count ?? 1);
  goTo((subject && places.get(subject)) ?? 1);
}

/** @param {number} wanted */
function goTo(wanted) {
  slider.value = String(wanted);
  element("step-text").textContent = steps?.count ? steps.show(slider.valueAsNumber - 1) : "";
}

function play() {
  const count = Number(slider.max);
  const [first, began] = [(slider.valueAsNumber % count) + 1, performance.now()];
  element("play").textContent = "Pause";
  element("step-text").ariaLive = "off";
  timer = setInterval(() => {
    const wanted = first + Math.floor((performance.now() - began) / Math.min(STEP_TIME, PLAY_TIME / count));
    if (wanted !== slider.valueAsNumber) goTo(wanted);
    if (slider.valueAsNumber === count) pause();
  }, 40);
}

function pause() {
  clearInterval(timer);
  timer = 0;
  element("play").textContent = "Play";
  element("step-text").ariaLive = "polite";
}

/** @param {number} step */
function jump(step) {
  pause();
  goTo(slider.valueAsNumber + step);
}

slider.addEventListener("input", () => jump(0));
onClick("step-back", () => jump(-1));
onClick("step-on", () => jump(1));
onClick("play", () => (timer ? pause() : play()));
