// A painted scene, kept so that pointing at a piece or dragging does not paint thousands of them again.

import { paint } from "./paint.js";

/**
 * @import {Camera} from "./areas.js"
 * @import {Panel} from "./panels.js"
 * @import {Scene} from "./scenes.js"
 */

/** With more shapes in view than this, a scene is painted afresh only when the camera has rested for so many milliseconds. */
const MANY_PIECES = 1000;
const REST = 120;

export class Backdrop {
  #canvas = document.createElement("canvas");
  /** @type {{panels: Panel[], camera: Camera, state: string, inView: number} | undefined} */
  #painted;
  #timer = 0;

  /** @param {() => void} redraw */
  constructor(redraw) {
    this.redraw = redraw;
  }

  refresh() {
    this.#painted = undefined;
    this.redraw();
  }

  /**
   * @param {CanvasRenderingContext2D} context Scaled so that it counts in the page's pixels.
   * @param {Scene} scene
   * @param {Panel[]} panels The scene's panels, which are new for each scene.
   * @param {Camera} camera
   */
  draw(context, scene, panels, camera) {
    const { width, height } = context.canvas;
    const state = [width, height, scene.shown, scene.shownCuts, scene.showsRegions].join();
    const hasMoved = JSON.stringify(camera) !== JSON.stringify(this.#painted?.camera);
    const isQuick = (this.#painted?.inView ?? 0) <= MANY_PIECES;
    clearTimeout(this.#timer);
    if (this.#painted?.panels !== panels || this.#painted.state !== state || (hasMoved && isQuick)) {
      const own = Object.assign(this.#canvas, { width, height }).getContext("2d");
      own?.scale(devicePixelRatio, devicePixelRatio);
      this.#painted = { panels, camera: { ...camera }, state, inView: own ? paint(own, scene, panels, camera) : 0 };
    } else if (hasMoved) {
      this.#timer = setTimeout(() => this.refresh(), REST);
    }
    const before = this.#painted.camera;
    const zoom = camera.scale / before.scale;
    const [left, top] = [camera.left - zoom * before.left, camera.bottom - zoom * before.bottom];
    context.drawImage(this.#canvas, left, top, (zoom * width) / devicePixelRatio, (zoom * height) / devicePixelRatio);
  }
}
