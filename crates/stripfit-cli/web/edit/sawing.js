// Asks whether a piece could be sawn out where it is held. Only the latest place is asked about, and one at a time.

import { problemsOf } from "../common/api.js";
import { inJobWords } from "../common/words.js";
import { judgeCuts } from "./settle.js";

/** @import {Board, Placed} from "./board.js" */

/** @type {{board: Board, key: string, fault?: string} | undefined} */
let known;
let isAsking = false;

/**
 * @param {Board} board
 * @param {Placed[]} others The other pieces that stay on the sheet.
 * @param {Placed} place
 * @param {() => void} onAnswer
 * @returns {{fault?: string, isPending?: boolean}}
 */
export function cutVerdict(board, others, place, onAnswer) {
  const key = Object.values(place).join();
  if (known?.board === board && known.key === key) return { fault: known.fault };
  if (!isAsking) {
    isAsking = true;
    const faultOf = (/** @type {unknown} */ error) => `${inJobWords(problemsOf(error)[0].reason)}.`;
    judgeCuts(board, [...others, place])
      .then(() => undefined, faultOf)
      .then((fault) => {
        [known, isAsking] = [{ board, key, fault }, false];
        onAnswer();
      });
  }
  return { isPending: true };
}
