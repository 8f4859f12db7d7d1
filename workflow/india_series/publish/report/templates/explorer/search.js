// Find India, a state or a district by any spelling or its code.
const wordsOf = (text) => folded(text).split(/[\s,.&()/]+/).filter((word) => word && !["and", "district"].includes(word));

// The best first: a whole name, then the start of one, then words anywhere in it or its state's.
function areasMatching(text) {
  const words = wordsOf(text);
  if (!words.length) return DATA.areas.filter((area) => !area.state);
  const rankOf = (area) => {
    area.keys ??= [area.name, ...area.spellings, area.code].map((name) => wordsOf(name).join(""));
    const [key, state] = [words.join(""), wordsOf(area.state).join("")];
    const named = (word) => area.keys.some((name) => name.includes(word));
    return [
      area.keys.includes(key),
      area.keys.some((name) => name.startsWith(key)),
      words.some(named) && words.every((word) => named(word) || state.includes(word)),
      state.startsWith(key),
    ].indexOf(true);
  };
  const ranked = DATA.areas.map((area) => [rankOf(area), area]).filter(([rank]) => rank >= 0);
  return ranked.sort(([a], [b]) => a - b).map(([, area]) => area);
}

function addSearch(input, list, pick, say) {
  let [found, active] = [[], -1];

  function highlight(at) {
    active = at;
    [...list.children].forEach((option, i) => option.setAttribute("aria-selected", i === at));
    input.setAttribute("aria-activedescendant", list.children[at]?.id ?? "");
    list.children[at]?.scrollIntoView({ block: "nearest" });
  }

  function offer(areas) {
    found = areas;
    list.replaceChildren();
    for (const area of found) {
      const option = add(list, "li", { role: "option", id: `option-${area.code}` }, area.name);
      if (area.state) add(option, "small", {}, ` district of 2011, ${area.state}`);
      option.addEventListener("click", () => choose(area));
    }
    list.hidden = !found.length;
    input.setAttribute("aria-expanded", found.length > 0);
    highlight(-1);
  }

  function search() {
    offer(areasMatching(input.value).slice(0, 80));
    const [best, next] = found;
    const key = wordsOf(input.value).join("");
    const bothFit = (name) => name.startsWith(key) && next.keys.includes(name);
    const shared = key && best?.state && next?.state && (best.name === next.name || best.keys.some(bothFit));
    if (key && best && !shared) highlight(0);
    say(
      !best ? `No area is called “${input.value.trim()}”. For a district made since 2011, try the one that it was split from.`
      : shared ? "More than one district has that name. Choose one from the list." : "",
    );
  }

  function choose(area) {
    input.value = "";
    offer([]);
    pick(area);
  }

  input.addEventListener("input", search);
  input.addEventListener("click", search);
  input.addEventListener("blur", () => offer([]));
  list.addEventListener("mousedown", (event) => event.preventDefault()); // the focus stays in the box
  input.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step && list.hidden) search();
    else if (step) highlight((Math.max(active, -(step > 0)) + step + found.length) % found.length);
    else if (event.key === "Enter" && found[active]) choose(found[active]);
    else if (event.key === "Escape") offer([]);
    else return;
    event.preventDefault();
  });
}
