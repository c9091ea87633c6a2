// The schedule, the findings and the details, and the selection that ties them to the plan.

const $ = (id) => document.getElementById(id);
const data = JSON.parse($("data").textContent);
// So many rows are on the page at once.
const PAGE = 400;
const COLUMNS = [
  ["label", "Label"], ["type_mark", "Type"], ["storey", "Storey"], ["from_room", "From"], ["to_room", "To"], ["width", "Width"],
  ["height", "Height"], ["clear_width", "Clear"], ["type_hand", "Hand"],
  ...(data.elements.some((element) => element.quantity > 1) ? [["quantity", "Qty"]] : []), ["count", "Findings"],
];
const FACTS = [
  ["name", "Name"], ["type_name", "Type name"], ["global_id", "GlobalId"], ["storey", "Storey"], ["from_room", "From room"], ["to_room", "To room"],
  ["host", "Host"], ["operation", "Operation"], ["hand", "Hand, IFC"], ["hand_din", "Hand, DIN"], ["hand_us", "Hand, US"], ["width", "Width, mm"],
  ["height", "Height, mm"], ["sill_height", "Sill, mm"], ["lining_depth", "Lining depth, mm"], ["leaf_widths", "Leaves, mm"],
  ["clear_width", "Clear width, mm"], ["clear_height", "Clear height, mm"], ["outline_area", "Outline, m²"], ["glass_area", "Glass, m²"],
  ["fire_rating", "Fire rating"], ["acoustic_rating", "Acoustic rating"], ["u_value", "U-value"], ["fire_exit", "Fire exit"],
  ["self_closing", "Self-closing"], ["is_external", "External"], ["materials", "Materials"],
];
const state = { selected: null, type: null, order: null, descending: false, first: 0, rows: [], open: () => {}, origin: null };

// A new element. Strings among its children become text, never markup.
function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function words(value) {
  if (Array.isArray(value)) return value.map(words).join(" + ");
  if (typeof value === "number") return String(Number(value.toFixed(value < 100 ? 2 : 0)));
  return typeof value === "boolean" ? (value ? "yes" : "no") : (value ?? "");
}

// A figure that rests on an assumption has a ~, as in the printed schedule.
const figure = (element, key) => (element.assumed.includes(key) ? "~" : "") + words(element[key]);
const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;
const label = (element) => element.label;

// What was repaired is listed once, and flags no element.
const repairs = new Set(data.findings.filter((group) => group.is_repair).map((group) => group.code));
data.elements.forEach((element, index) => {
  element.index = index;
  const open = element.findings.filter(([code]) => !repairs.has(code));
  element.count = open.length || null;
  element.severity = ["error", "warning", "unknown"].find((severity) => open.some((finding) => finding[1] === severity));
  const searched = [element.global_id, element.name, element.type_name, element.operation, element.kind, element.fire_rating, ...COLUMNS.map(([key]) => element[key]), ...element.findings.map(([code]) => code)];
  element.text = searched.map(words).join(" ").toLowerCase();
});
const byId = new Map(data.elements.map((element) => [element.global_id, element]));
// A window that two plans cut belongs to that of its storey.
const places = data.plans.flatMap(({ ids, name }, index) => ids.map((id) => [id, index, byId.get(id)?.storey === name]));
const planOf = new Map(places.sort((a, b) => a[2] - b[2]));
const plan = new Plan($("plan"), (id) => choose(byId.get(id)), (id) => `has-${byId.get(id)?.severity ?? "nothing"}`);

function arrange() {
  const wanted = $("filter").value.toLowerCase().split(/\s+/);
  const isOfType = (element) => !state.type || element.type_mark === state.type;
  state.rows = data.elements.filter((element) => wanted.every((word) => element.text.includes(word)) && (element.count || !$("flagged").checked) && isOfType(element));
  Object.assign($("type"), { hidden: !state.type, textContent: `Type ${state.type} only ✕` });
  const { compare } = new Intl.Collator(undefined, { numeric: true });
  const before = (a, b) => (a === null || b === null ? (a === null) - (b === null) : (typeof a === "number" ? a - b : compare(a, b)) * (state.descending ? -1 : 1));
  const floor = (element) => planOf.get(element.global_id) ?? 0;
  state.rows.sort((a, b) => (state.order ? before(a[state.order], b[state.order]) : floor(a) - floor(b) || compare(a.label, b.label)));
  showRows(0);
}

function showRows(first, count = PAGE) {
  state.first = first;
  const row = (element) => {
    const cell = ([key]) => make("td", { title: words(element[key]), className: typeof element[key] === "number" ? "number" : "" }, figure(element, key));
    const tr = make("tr", { element, onclick: () => choose(element) }, ...COLUMNS.map(cell));
    tr.dataset.globalId = element.global_id;
    if (element.severity) tr.lastChild.classList.add(element.severity);
    return tr;
  };
  const shown = state.rows.slice(first, first + count);
  $("rows").replaceChildren();
  shown.forEach((element) => $("rows").append(row(element)));
  $("range").textContent = `${shown.length < state.rows.length ? `${first + 1}–${first + shown.length}` : shown.length} of ${shown.length < state.rows.length ? state.rows.length : data.elements.length}`;
  $("earlier").hidden = $("later").hidden = state.rows.length <= PAGE;
  [$("earlier").disabled, $("later").disabled] = [first === 0, first + PAGE >= state.rows.length];
  markRows();
}

// Marks the selected row, makes it the one that Tab reaches, and returns it.
function markRows() {
  const rows = [...$("rows").children];
  const own = rows.find((tr) => tr.element === state.selected);
  for (const tr of rows) [tr.ariaSelected, tr.tabIndex] = [String(tr === own), tr === (own ?? rows[0]) ? 0 : -1];
  return own;
}

function showFindings() {
  const group = ({ code, severity, mend, type_name, members, is_repair }) => {
    const title = make("summary", {}, make("strong", { className: is_repair ? "unknown" : severity }, `${is_repair ? "repaired" : severity}: ${code}`), ` ${type_name} (${members.length})`);
    const member = ([index, message]) => {
      const element = data.elements[index];
      return make("li", {}, make("button", { element, className: element === state.selected ? "selected" : "", onclick: () => visit(element) }, `${label(element)}: ${message}`));
    };
    // The members are listed only when they are wanted.
    const list = () => details.children.length > 1 || details.append(make("p", {}, `Mend: ${mend}`), make("ul", {}, ...members.map(member)));
    const details = make("details", { members, list, ontoggle: list, open: !is_repair && data.findings.length <= 5 && members.length <= 20 }, title);
    if (details.open) list();
    return details;
  };
  const notes = data.notes.map((note) => make("p", { className: "warning" }, `In the file, ${note}.`));
  $("groups").append(...notes, ...data.findings.map(group), data.findings.length ? "" : make("p", {}, "Nothing was found."));
}

// An elevation that is no part of the plan.
function elevation(index) {
  const svg = drawing(`elevation-${index}`);
  svg.querySelector("[data-global-id]")?.removeAttribute("data-global-id");
  return svg;
}

// Each type once. A click lists its elements in the schedule.
function showTypes() {
  const tile = (element) => {
    const list = () => {
      Object.assign(state, { type: state.type === element.type_mark ? null : element.type_mark });
      arrange();
      select(element);
    };
    const title = make("button", { onclick: list }, make("strong", {}, element.type_mark), ` ${element.sheet.count} ×`);
    return make("figure", {}, elevation(element.elevation), make("figcaption", {}, title, ...element.sheet.caption.map((line) => make("div", {}, line))));
  };
  const drawn = data.elements.filter((element) => element.sheet).sort((a, b) => a.sheet.place - b.sheet.place);
  for (const element of drawn) $("tiles").append(tile(element));
}

function showDetail(element) {
  const pair = (name, value, className = "") => make("tr", { className }, make("th", { scope: "row" }, name), make("td", {}, value));
  $("detail").scrollTop = 0;
  $("name").textContent = `${label(element)}, type ${element.type_mark}`;
  $("reason").textContent = `Source: ${element.source}, because ${element.reason}.`;
  $("own-findings").replaceChildren(...element.findings.map(([code, severity, message]) => make("li", { className: severity }, `${message} [${code}]`)));
  $("facts").replaceChildren(...FACTS.filter(([key]) => words(element[key])).map(([key, name]) => pair(name, figure(element, key))));
  $("parameters").replaceChildren(...element.parameters.map(([name, value, usual]) => (usual ? pair(name, `${value} (default)`, "default") : pair(name, value))));
  $("parameters-title").hidden = !element.parameters.length;
  $("elevation").replaceChildren(element.elevation === null ? "" : elevation(element.elevation));
  const solids = element.solids.map((solid) => ({ ...solid, shape: unpack(data.shapes[solid.shape]) }));
  $("opening").hidden = !solids.some((solid) => solid.shape.joints.length);
  const reason = element.unknown?.[element.kind === "door" ? "leaf_widths" : "clear_width"];
  $("shut").textContent = $("opening").hidden && reason ? `It cannot be opened here, because ${reason}.` : "";
  state.open = showSolids($("views"), solids);
  state.open($("open").valueAsNumber);
}

function select(element) {
  state.selected = element;
  if (!state.rows.includes(element)) {
    [$("filter").value, $("flagged").checked, state.type] = ["", false, null];
    arrange();
  }
  const first = state.rows.indexOf(element) - (state.rows.indexOf(element) % PAGE);
  if (first !== state.first) showRows(first);
  // Only the table scrolls to its row, so that the page stays where the click was.
  const [row, scroll] = [markRows(), $("rows").closest(".scroll")];
  scroll.scrollTop = Math.min(row.offsetTop - 36, Math.max(scroll.scrollTop, row.offsetTop + 2 * row.offsetHeight - scroll.clientHeight));
  if (planOf.has(element.global_id)) plan.show(($("storey").selectedIndex = planOf.get(element.global_id)));
  plan.select(element.global_id);
  for (const details of $("groups").querySelectorAll("details")) {
    if (details.members.some(([index]) => index === element.index) && details.members.length <= PAGE) details.open = details.list() || true;
  }
  for (const button of $("groups").querySelectorAll("button")) button.classList.toggle("selected", button.element === element);
  showDetail(element);
  tellView();
}

// Selects at the user's wish, which on a narrow screen brings up the details.
function choose(element) {
  $("detail").classList.add("wanted");
  select(element);
}

// As `choose`, and the keyboard goes to the 3D view. Escape leads back.
function visit(element) {
  state.origin = document.activeElement;
  choose(element);
  ($("views").querySelector("canvas") ?? $("detail")).focus();
}

function closeDetail() {
  $("detail").classList.remove("wanted");
  state.origin?.focus();
  state.origin = null;
}

function showPlan(index) {
  $("storey").selectedIndex = index;
  plan.show(index);
  plan.select(state.selected?.global_id);
  tellView();
}

const tellPage = joinPage(({ selected, plan: index }) => {
  if (byId.has(selected)) select(byId.get(selected));
  showPlan(index < data.plans.length ? index : plan.index);
});
const tellView = () => tellPage({ selected: state.selected?.global_id, plan: plan.index });

// In a frame, a link would lead to the address of the page round it.
for (const link of document.querySelectorAll("nav a")) {
  link.onclick = () => {
    document.querySelector(link.getAttribute("href")).scrollIntoView();
    return false;
  };
}
$("close").onclick = closeDetail;
$("detail").onkeydown = ({ key }) => void (key === "Escape" && closeDetail());

for (const [key, name] of COLUMNS) {
  const sort = () => {
    Object.assign(state, { descending: state.order === key && !state.descending, order: key });
    for (const other of $("head").children) other.ariaSort = other !== th ? "none" : state.descending ? "descending" : "ascending";
    arrange();
  };
  const th = make("th", { scope: "col", className: /width|height|count|quantity/.test(key) ? "number" : "" }, make("button", { onclick: sort }, name));
  $("head").append(th);
}
$("rows").onkeydown = (event) => {
  if (event.key === "Enter") return visit(event.target.element);
  const step = { ArrowUp: -1, ArrowDown: 1, " ": 0 }[event.key];
  const next = state.rows[state.rows.indexOf(event.target.element) + step];
  if (!next) return true;
  select(next);
  markRows().focus();
  return false;
};
$("filter").oninput = $("flagged").onchange = arrange;
$("type").onclick = () => {
  state.type = null;
  arrange();
};
$("earlier").onclick = () => showRows(state.first - PAGE);
$("later").onclick = () => showRows(state.first + PAGE);
$("open").oninput = () => state.open($("open").valueAsNumber);
$("storey").append(...data.plans.map(({ name }) => make("option", {}, name)));
$("storey").onchange = () => showPlan($("storey").selectedIndex);
$("zoom-in").onclick = () => plan.zoom(1 / 1.5);
$("zoom-out").onclick = () => plan.zoom(1.5);
$("zoom-fit").onclick = () => plan.fit();
window.onbeforeprint = () => {
  $("all-plans").replaceChildren(...data.plans.map(({ name }, index) => make("div", {}, make("h2", {}, name), drawing(`plan-${index}`))));
  for (const details of $("groups").querySelectorAll("details")) details.open = details.list() || true;
  showRows(0, Infinity);
};
window.onafterprint = () => {
  $("all-plans").replaceChildren();
  showRows(0);
};

const total = (severity) => data.findings.reduce((sum, group) => sum + (group.severity === severity ? group.members.length : 0), 0);
const ofKind = (kind) => counted(data.elements.reduce((sum, element) => sum + (element.kind === kind ? (element.quantity ?? 1) : 0), 0), kind);
$("summary").textContent = `${ofKind("door")}, ${ofKind("window")}; ${counted(total("error"), "error")}, ${counted(total("warning"), "warning")}, ${total("unknown")} unknown`;
plan.show(0);
arrange();
showTypes();
showFindings();
if (data.elements.length) select(state.rows[0]);
