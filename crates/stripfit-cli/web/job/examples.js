// A job to try for each kind of material.

import { blankJob, blankRoll, blankRow, blankStock } from "./job.js";

/** @import {Job} from "./job.js" */

/** @param {string[]} lines */
const rowsOf = (lines) =>
  lines
    .map((line) => line.split(","))
    .map(([id, width, height, quantity, rotate, material = "", grain = ""]) => ({
      ...blankRow(),
      ...{ id, width, height, quantity, rotate, material, grain },
    }));

/** @returns {Job} */
export const shopFront = () => ({
  ...blankJob(),
  rows: rowsOf([
    "Window left,620,880,1,false",
    "Window right,620,880,1,false",
    "Door,540,412.5,2,",
    "Fascia,1300,180,1,",
    "Opening hours,297,420,2,",
    "Sale,700,250,3,",
    "Shelf strip,80,900,4,",
    "Logo,300,300,3,",
    "Price tag,148,105,12,",
  ]),
  rolls: [{ ...blankRoll(), width: "1370", price: "€12.50" }],
  settings: { supply: "roll", name: "Shop front", unit: "mm", spacing: "5", rotation: "rotate", time: "2" },
});

/** @returns {Job} */
export const cabinets = () => ({
  ...blankJob(),
  rows: rowsOf([
    "Side,560,720,6,,birch 18,height",
    "Top or base,564,560,6,,birch 18",
    "Shelf,562,530,3,,birch 18",
    "Door,296,716,6,,birch 18,height",
    "Plinth,100,600,3,,birch 18",
    "Back,596,716,3,,hardboard 3",
  ]),
  stock: [
    { ...blankStock(), width: "1220", height: "2440", price: "€62", material: "birch 18" },
    { ...blankStock(), width: "1220", height: "2440", price: "€9.50", material: "hardboard 3" },
  ],
  settings: {
    ...{ supply: "sheets", name: "Three cabinets", unit: "mm", spacing: "3", side_margin: "10", end_margin: "10" },
    ...{ rotation: "rotate", time: "2" },
  },
});
