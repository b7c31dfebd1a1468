// The canvas: zooming, panning and pointing. A tool may take over the pointer and the keys.

import { element, onClick, typed } from "../common/dom.js";
import { overlap } from "./areas.js";
import { Backdrop } from "./backdrop.js";
import { paintHighlights } from "./paint.js";
import { areaOn, nearestPanel, panelsOf, plan } from "./panels.js";
import { describe } from "./scenes.js";

/**
 * @import {Box} from "../common/records.js"
 * @import {Highlight} from "./paint.js"
 * @import {Panel, Plan} from "./panels.js"
 * @import {Piece, Scene} from "./scenes.js"
 * @typedef {{sheet: number, x: number, y: number, scale: number, piece?: Piece}} Spot On the nearest sheet.
 * @typedef {object} Tool
 * @property {(spot: Spot, isEager: boolean) => boolean} grab Whether it takes a drag. If eager, there is no need to pan.
 * @property {(spot: Spot, isFree: boolean, within: Spot) => void} drag If free, nothing snaps. The last spot is the
 *   nearest in the panel where the drag began.
 * @property {(isCancelled: boolean) => void} release
 * @property {(spot: Spot) => void} click
 * @property {(event: KeyboardEvent) => boolean} press Whether it takes the key.
 */

const canvas = typed("canvas", HTMLCanvasElement);
const BORDER = 26;
/** Room for the captions of regions, and for the buttons at the foot. */
const [CAPTIONS, BUTTONS] = [80, 40];
const ZOOM_STEP = 1.5;
const PAN_STEP = 60;
/** A pointer that moves no more pixels than this clicks. */
const CLICK_SLACK = 4;

class Viewer {
  /** @type {(item: number | undefined) => void} */
  onPoint = () => {};
  /** @type {Tool | undefined} */
  tool;
  /** @type {Scene | undefined} */
  #scene;
  /** @type {{plan: Plan, panels: Panel[], scene: Scene, aspect: number} | undefined} */
  #laidOut;
  #camera = { left: 0, bottom: 0, scale: 1 };
  /** The scale that shows everything. */
  #wholeScale = 1;
  /** Until the user moves it, the camera follows the scene. */
  #isMoved = false;
  #isScheduled = false;
  #backdrop = new Backdrop(() => this.redraw());
  /** @type {number | undefined} */
  #litItem;
  /** @type {Highlight[]} */
  #highlights = [];
  /** @type {Piece | undefined} */
  #pointed;
  /** @type {Map<number, [number, number]>} */
  #pressed = new Map();
  /** @type {{start: [number, number], by: "none" | "tool" | "camera"} | undefined} What follows the pressed pointer. */
  #gesture;

  constructor() {
    new ResizeObserver(() => this.redraw()).observe(canvas);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.refresh());
    onClick("zoom-in", () => this.#zoom(ZOOM_STEP));
    onClick("zoom-out", () => this.#zoom(1 / ZOOM_STEP));
    onClick("zoom-fit", () => this.#reset());
    canvas.addEventListener("wheel", (event) => this.#onWheel(event), { passive: false });
    canvas.addEventListener("keydown", (event) => this.#onKey(event));
    canvas.addEventListener("pointerdown", (event) => this.#onDown(event));
    canvas.addEventListener("pointermove", (event) => this.#onMove(event));
    canvas.addEventListener("pointerup", (event) => this.#onUp(event, false));
    canvas.addEventListener("pointercancel", (event) => this.#onUp(event, true));
    canvas.addEventListener("pointerleave", (event) => event.pointerType === "touch" || this.#point(undefined));
  }

  /** @param {Scene | undefined} scene */
  show(scene) {
    this.#isMoved &&= scene?.key === this.#scene?.key;
    this.#scene = scene;
    this.#highlights = [];
    this.#point(undefined);
    element("empty").hidden = Boolean(scene);
    element("zoom").hidden = canvas.hidden = !scene;
    this.redraw();
  }

  /** @param {number | undefined} item Every copy of it is lit. */
  light(item) {
    this.#litItem = item;
    this.redraw();
  }

  /** @param {Highlight[]} highlights */
  highlight(highlights) {
    this.#highlights = highlights;
    this.redraw();
  }

  /** @param {Box & {sheet: number}} box The box to bring into view, if it is out of view. */
  reveal(box) {
    const panel = this.#laidOut?.panels.findLast((panel) => panel.sheet.index === box.sheet && panel.start <= box.y);
    if (!panel || !this.#isMoved) return;
    const area = areaOn(box, panel, this.#camera);
    const [width, height] = [canvas.clientWidth, canvas.clientHeight];
    if (!overlap(area, [BORDER, BORDER, width - 2 * BORDER, height - 2 * BORDER]))
      this.#pan((width - area[2]) / 2 - area[0], (height - area[3]) / 2 - area[1]);
  }

  /** After the scene has changed within itself. */
  refresh() {
    this.#backdrop.refresh();
  }

  redraw() {
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    requestAnimationFrame(() => {
      this.#isScheduled = false;
      [canvas.width, canvas.height] = [canvas.clientWidth, canvas.clientHeight].map((side) =>
        Math.round(side * devicePixelRatio),
      );
      const [context, scene] = [canvas.getContext("2d"), this.#scene];
      if (!context || !scene?.sheets.length || canvas.width === 0 || canvas.height === 0) return;
      const panels = this.#layOut(scene);
      context.scale(devicePixelRatio, devicePixelRatio);
      this.#backdrop.draw(context, scene, panels, this.#camera);
      const isLit = (/** @type {Piece} */ piece) => piece === this.#pointed || piece.item === this.#litItem;
      /** @type {Highlight[]} */
      const lit = scene.pieces
        .filter((piece) => piece.index < scene.shown && isLit(piece))
        .map((piece) => ({ ...piece, tone: "lit" }));
      paintHighlights(context, [...lit, ...this.#highlights], panels, this.#camera);
    });
  }

  /**
   * Unless the user has moved it, the camera then shows all.
   * @param {Scene} scene
   */
  #layOut(scene) {
    const across = Math.max(BORDER, canvas.clientWidth - 2 * BORDER - (scene.regions.length ? CAPTIONS : 0));
    const along = Math.max(BORDER, canvas.clientHeight - 2 * BORDER - BUTTONS);
    const before = this.#laidOut;
    const aspect = this.#isMoved && before ? before.aspect : across / along;
    const isSame = before?.scene === scene && before.aspect === aspect;
    const own = isSame ? before.plan : plan(scene.sheets, scene.mayFold, aspect);
    const panels = isSame ? before.panels : panelsOf(scene.sheets, own);
    this.#laidOut = { plan: own, panels, scene, aspect };
    if (this.#isMoved) return panels;
    let [right, low, high] = [0, 0, 0];
    for (const { x, y, width, height } of panels)
      [right, low, high] = [Math.max(right, x + width), Math.min(low, y), Math.max(high, y + height)];
    const scale = (this.#wholeScale = Math.min(across / right, along / (high - low)));
    this.#camera = {
      scale,
      left: BORDER + (across - right * scale) / 2,
      bottom: BORDER + (along + (high + low) * scale) / 2,
    };
    return panels;
  }

  #reset() {
    this.#isMoved = false;
    this.redraw();
  }

  /**
   * @param {number} right
   * @param {number} down
   */
  #pan(right, down) {
    this.#camera.left += right;
    this.#camera.bottom += down;
    this.#isMoved = true;
    this.redraw();
  }

  /** @param {number} wanted The point (x, y) stays where it is. */
  #zoom(wanted, x = canvas.clientWidth / 2, y = canvas.clientHeight / 2) {
    const { left, bottom, scale } = this.#camera;
    const factor = Math.min(Math.max(wanted, this.#wholeScale / 2 / scale), (1e6 * this.#wholeScale) / scale);
    this.#camera.scale *= factor;
    this.#pan((left - x) * (factor - 1), (bottom - y) * (factor - 1));
  }

  /** @param {WheelEvent} event */
  #onWheel(event) {
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 30 * event.deltaY;
    this.#zoom(Math.exp(-pixels / 400), event.offsetX, event.offsetY);
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    if (event.ctrlKey || event.metaKey) return;
    if (this.tool?.press(event)) return event.preventDefault();
    const action = {
      "+": () => this.#zoom(ZOOM_STEP),
      "=": () => this.#zoom(ZOOM_STEP),
      "-": () => this.#zoom(1 / ZOOM_STEP),
      0: () => this.#reset(),
      ArrowLeft: () => this.#pan(PAN_STEP, 0),
      ArrowRight: () => this.#pan(-PAN_STEP, 0),
      ArrowUp: () => this.#pan(0, PAN_STEP),
      ArrowDown: () => this.#pan(0, -PAN_STEP),
    }[event.key];
    if (action) event.preventDefault();
    action?.();
  }

  /** @param {PointerEvent} event */
  #onDown({ pointerId, offsetX: x, offsetY: y }) {
    canvas.setPointerCapture(pointerId);
    this.#pressed.set(pointerId, [x, y]);
    if (this.#gesture?.by === "tool") this.tool?.release(true);
    this.#gesture = { start: [x, y], by: this.#pressed.size > 1 ? "camera" : "none" };
    this.#point(this.#spotAt(x, y)?.piece);
  }

  /**
   * One pressed pointer drags, and two pinch.
   * @param {PointerEvent} event
   */
  #onMove({ pointerId, pointerType, buttons, altKey, offsetX: x, offsetY: y }) {
    const [before, gesture] = [this.#pressed.get(pointerId), this.#gesture];
    if (!before || !gesture) return this.#point(this.#spotAt(x, y)?.piece);
    if (gesture.by === "none") {
      if (Math.hypot(x - gesture.start[0], y - gesture.start[1]) <= CLICK_SLACK) return;
      const start = buttons === 1 ? this.#spotAt(...gesture.start) : undefined;
      const isEager = pointerType === "mouse" && this.#camera.scale <= this.#wholeScale;
      gesture.by = start && this.tool?.grab(start, isEager) ? "tool" : "camera";
      this.#point(undefined);
    }
    const other = [...this.#pressed.values()].find((position) => position !== before);
    this.#pressed.set(pointerId, [x, y]);
    const spot = gesture.by === "tool" && this.#spotAt(x, y);
    if (spot) return this.tool?.drag(spot, altKey, this.#spotAt(x, y, gesture.start) ?? spot);
    if (!other) return this.#pan(x - before[0], y - before[1]);
    const [was, is] = [before, [x, y]].map(
      (position) => Math.hypot(position[0] - other[0], position[1] - other[1]) || 1,
    );
    this.#zoom(is / was, ...other);
  }

  /**
   * @param {PointerEvent} event
   * @param {boolean} isCancelled
   */
  #onUp({ pointerId, offsetX: x, offsetY: y }, isCancelled) {
    const [by, spot] = [this.#gesture?.by, this.#spotAt(x, y)];
    this.#pressed.delete(pointerId);
    if (this.#pressed.size === 0) this.#gesture = undefined;
    if (by === "tool") this.tool?.release(isCancelled);
    if (by === "none" && spot && !isCancelled) this.tool?.click(spot);
  }

  /**
   * @param {number} across
   * @param {number} down
   * @param {[number, number]} [anchor] The spot is kept within the panel that is nearest to this point.
   * @returns {Spot | undefined}
   */
  #spotAt(across, down, anchor) {
    const [{ left, bottom, scale }, laidOut] = [this.#camera, this.#laidOut];
    if (!laidOut || laidOut.scene !== this.#scene) return undefined;
    /** @type {(point: number[]) => [number, number]} */
    const inScene = ([across, down]) => [(across - left) / scale, (bottom - down) / scale];
    const [right, up] = inScene([across, down]);
    const panel = nearestPanel(laidOut.panels, ...inScene(anchor ?? [across, down]));
    const confined = (/** @type {number} */ length, /** @type {number} */ most) =>
      anchor ? Math.min(Math.max(length, 0), most) : length;
    const within = [confined(right - panel.x, panel.width), confined(up - panel.y, panel.height) + panel.start];
    const [x, y] = panel.sheet.isBar ? [within[1] / panel.height, within[0]] : within;
    const isUnder = (/** @type {Box} */ box) =>
      x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height;
    const pieces = panel.sheet.isBar || isUnder({ ...panel, x: 0, y: panel.start }) ? panel.sheet.pieces : [];
    const piece = pieces.find((piece) => piece.index < laidOut.scene.shown && isUnder(piece));
    return { sheet: panel.sheet.index, x, y, scale, piece };
  }

  /** @param {Piece | undefined} piece */
  #point(piece) {
    if (piece === this.#pointed) return;
    this.#pointed = piece;
    element("pointed").hidden = !piece;
    element("pointed").textContent = piece && this.#scene ? describe(piece, this.#scene) : "";
    this.onPoint(piece?.item);
    this.redraw();
  }
}

export const viewer = new Viewer();
