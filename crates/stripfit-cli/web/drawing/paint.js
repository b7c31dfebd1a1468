// Draws a scene on a canvas.

import { themeColour } from "../common/dom.js";
import { common, dash, fill, grown, onScreen, overlap, write } from "./areas.js";
import { paintCuts, paintDefects, paintOffcut } from "./marks.js";
import { areaOn } from "./panels.js";
import { paintPiece } from "./pieces.js";
import { sizeOn } from "./scenes.js";

/**
 * @import {Box} from "../common/records.js"
 * @import {Area, Camera, Context} from "./areas.js"
 * @import {Panel} from "./panels.js"
 * @import {Scene} from "./scenes.js"
 * @typedef {Box & {sheet: number, tone: keyof typeof TONES}} Highlight
 */

/** The wash and the outline of each kind of highlight. */
const TONES = {
  lit: ["rgb(37 96 207 / 25%)", "#1d4fc0"],
  free: ["rgb(22 163 74 / 35%)", "#15803d"],
  covering: ["rgb(245 158 11 / 40%)", "#b45309"],
  refused: ["rgb(220 38 38 / 40%)", "#b91c1c"],
};
/** Outlining more highlights than this would be slow. */
const MOST_OUTLINED = 2000;
/** The room that a letter of a caption takes, and that a panel leaves for its caption and its marks. */
const CAPTION_LETTER = 6;
const SURROUND = 30;
/** Below a thinner bar, the caption would run into the next. */
const LEAST_CAPTIONED_BAR = 21;

/** @type {(context: Context) => Area} */
const wholeView = ({ canvas }) => [0, 0, canvas.width / devicePixelRatio, canvas.height / devicePixelRatio];

/**
 * Returns the number of pieces and defects in view.
 * @param {Context} context
 * @param {Scene} scene
 * @param {Panel[]} panels
 * @param {Camera} camera
 */
export function paint(context, scene, panels, camera) {
  const colours = ["margin", "waste", "muted"].map(themeColour);
  const view = grown(wholeView(context), SURROUND);
  context.textBaseline = "middle";
  const shown = panels.filter((panel) => overlap(onScreen(panel, camera), view));
  return shown.reduce((sum, panel) => sum + paintPanel(context, scene, panel, camera, colours, panels.length === 1), 0);
}

/**
 * @param {Context} context
 * @param {Scene} scene
 * @param {Panel} panel
 * @param {Camera} camera
 * @param {string[]} colours
 * @param {boolean} isAlone
 */
function paintPanel(context, scene, panel, camera, [margin, waste, muted], isAlone) {
  const { sheet } = panel;
  const area = onScreen(panel, camera);
  const place = (/** @type {Box} */ box) => areaOn(box, panel, camera);
  const view = common(area, wholeView(context));
  const isInView = (/** @type {Box} */ box) => overlap(place(box), grown(view, 1));

  const stretch = `from ${scene.lengths.withUnit(Number(panel.start.toPrecision(3)))}`;
  const captions = panel.isFolded && panel.start > 0 ? [stretch] : sheet.captions;
  const caption = captions.find((text) => isAlone || CAPTION_LETTER * text.length < area[2] + 8);
  const hasRoom = !sheet.isBar || area[3] >= LEAST_CAPTIONED_BAR;
  if (hasRoom) write(context, caption ?? "", [area[0] + area[2] / 2, area[1] + area[3] + 12], muted, "center");
  fill(context, margin, grown(area, 1));
  context.save();
  if (panel.isFolded) {
    context.beginPath();
    context.rect(...grown(area, SURROUND, 0));
    context.clip();
  }
  fill(context, waste, place(sheet.usable));
  for (const offcut of sheet.offcuts.filter(isInView))
    paintOffcut(context, place(offcut), view, sizeOn(sheet, offcut, scene.lengths));
  const pieces = sheet.pieces.filter((piece) => piece.index < scene.shown && isInView(piece));
  const labels = pieces.flatMap((piece) => paintPiece(context, piece, place(piece), area, scene));
  const defects = sheet.defects.filter(isInView).map(place);
  paintDefects(context, defects);
  const cuts = sheet.cuts.filter((cut) => !sheet.isBar && cut.number <= scene.shownCuts && isInView(cut));
  paintCuts(
    context,
    cuts.map((cut) => ({ number: cut.number, line: place(cut) })),
    [...labels, ...defects],
    grown(view, 1),
  );
  if (scene.bound) {
    const [x, y, width] = place({ x: 0, y: scene.bound, width: sheet.width, height: 0 });
    dash(context, [x - 8, y], width + 16, themeColour("danger"));
  }
  context.restore();
  for (const { span, caption } of isAlone && scene.showsRegions ? scene.regions : []) {
    const [x, y, width, height] = place({ x: 0, y: span[0], width: sheet.width, height: span[1] - span[0] });
    if (height > 3 && overlap([x, y, width, height], view)) dash(context, [x, y], width + 90, muted);
    if (height > 13) write(context, caption, [x + width + 8, y + height / 2], muted, "left");
  }
  return pieces.length + defects.length;
}

/**
 * A highlight may reach beyond the end of its sheet, as a piece does that is being moved there.
 * @param {Context} context
 * @param {Highlight[]} highlights
 * @param {Panel[]} panels
 * @param {Camera} camera
 */
export function paintHighlights(context, highlights, panels, camera) {
  const bySheet = Map.groupBy(highlights, (highlight) => highlight.sheet);
  const view = wholeView(context);
  context.lineWidth = 2.5;
  for (const panel of panels) {
    const end = panel.start + panel.height;
    const limit = panel.isFolded && end < panel.sheet.height * (1 - 1e-9) ? end : Infinity;
    for (const highlight of bySheet.get(panel.sheet.index) ?? []) {
      const [y, top] = [Math.max(highlight.y, panel.start), Math.min(highlight.y + highlight.height, limit)];
      const area = areaOn({ ...highlight, y, height: top - y }, panel, camera);
      if (top < y || !overlap(grown(area, 1), view)) continue;
      const [wash, outline] = TONES[highlight.tone];
      fill(context, wash, area);
      if (highlights.length < MOST_OUTLINED) Object.assign(context, { strokeStyle: outline }).strokeRect(...area);
    }
  }
}
