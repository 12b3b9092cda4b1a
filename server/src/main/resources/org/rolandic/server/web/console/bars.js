// One labelled bar for each class.

import { make, refill } from "./dom.js";
import { classTitle, percent } from "./words.js";

/**
 * @param {HTMLElement} bars
 * @param {string[]} classes
 * @param {number[] | null} shares from 0 to 1; null while there are none
 * @param {string | null} [highlighted] a class
 */
export function showBars(bars, classes, shares, highlighted) {
  refill(bars, classes, () =>
    classes.map((name) =>
      make("label", {}, classTitle(name), make("progress", { max: 1 }), make("span", {})),
    ),
  );
  classes.forEach((name, index) => {
    const share = shares?.[index];
    const [bar, figure] = bars.children[index]?.children ?? [];
    bars.children[index]?.classList.toggle("highlighted", name === highlighted);
    Object.assign(bar ?? {}, { value: share ?? 0 });
    Object.assign(figure ?? {}, { textContent: share === undefined ? "–" : percent(share) });
  });
}
