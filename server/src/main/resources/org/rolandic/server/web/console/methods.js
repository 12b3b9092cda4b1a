// The training methods that the server offers.

import { refill } from "./dom.js";
import { on, request } from "./server.js";

/** @type {Map<string, string>} */
let methods = new Map();

on("online", async (online) => {
  const offered = online ? await request("methods").catch(() => null) : null;
  if (offered) methods = new Map(Object.entries(offered));
});

/** @param {string} name */
export const describeMethod = (name) => methods.get(name) ?? "";

/**
 * Lists the methods. The user's choice stands until `usual` changes.
 * @param {HTMLSelectElement} select
 * @param {string} usual
 */
export function offerMethods(select, usual) {
  const names = methods.size > 0 ? [...methods.keys()] : [usual];
  refill(select, [names, usual], () =>
    names.map((name) =>
      Object.assign(new Option(name, name, false, name === usual), { title: describeMethod(name) }),
    ),
  );
}
