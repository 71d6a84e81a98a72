// Finds states by number, symbols by name, and rules and kernel items by their words.

const MAX_RESULTS = 40;

/** @typedef {{place: string, kind: string, text: string}} Result */

/** All that can be found, best kinds first. Built by the first search. @type {?(Result & {key: string})[]} */
let searchIndex = null;

/**
 * Lets `e -> e . + t` find `E → E • + T`.
 * @param {string} text
 */
function searchKey(text) {
  return ` ${text} `.toLowerCase().replace(/->|::=/g, "→").replace(/(?<=\s)[.·](?=\s)/g, "•").replace(/\s+/g, " ").trim();
}

/** @returns {Result[]} */
function everything() {
  return [
    ...data.symbols.map((text, symbol) => ({ place: `symbol-${symbol}`, kind: isTerminal(symbol) ? "terminal" : "nonterminal", text })),
    ...data.rules.map((_, rule) => ({ place: `rule-${rule}`, kind: `rule ${rule}`, text: ruleText(rule) })),
    ...data.states.flatMap(({ kernel }, state) =>
      kernel.map(([rule, dot]) => ({ place: `state-${state}`, kind: `state ${state}`, text: ruleText(rule, dot) }))),
  ];
}

/**
 * @param {string} query
 * @returns {Result[]}
 */
function find(query) {
  searchIndex ??= everything().map((result) => ({ ...result, key: searchKey(result.text) }));
  const key = searchKey(query);
  const [, prefix, number] = key.match(/^(s|state|i|r|rule)? ?(\d+)$/) ?? [];
  const numbered = `${prefix?.[0] === "r" ? "rule" : "state"}-${+number}`;
  return [
    ...searchIndex.filter((result) => result.place === numbered).slice(0, 1),
    ...searchIndex.filter((result) => result.key === key),
    ...searchIndex.filter((result) => result.key !== key && result.key.includes(key)),
  ];
}

function setUpSearch() {
  const [box, list] = [/** @type {HTMLInputElement} */ (byId("search")), byId("results")];
  box.oninput = box.onfocus = () => {
    list.hidden = !box.value.trim();
    const results = list.hidden ? [] : find(box.value);
    const links = results.slice(0, MAX_RESULTS).map(({ place, kind, text }) => html("a", { href: `#${place}` }, [faint(kind), text]));
    const rest = results.length ? `and ${results.length - links.length} more` : "nothing found";
    fill(list, results.length && results.length === links.length ? links : [...links, html("p", {}, [rest])]);
    markCurrent(list, "a", links[0]);
  };
  box.onkeydown = (event) => {
    const current = /** @type {?HTMLElement} */ (list.querySelector("a.current"));
    const other = event.key === "ArrowDown" ? current?.nextElementSibling : current?.previousElementSibling;
    if (event.key === "Enter") current?.click();
    else if (event.key === "Escape") box.blur();
    else if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    else if (other?.matches("a")) markCurrent(list, "a", other);
    event.preventDefault();
  };
  box.onblur = () => void (list.hidden = true);
  // The box keeps the focus until a click on a result is complete.
  list.onmousedown = (event) => event.preventDefault();
  list.onclick = () => box.blur();
  addEventListener("keydown", (event) => {
    if (event.key !== "/" || event.target === box) return;
    event.preventDefault();
    box.select();
    box.focus();
  });
}
