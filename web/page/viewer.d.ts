// What the page takes from the report's viewer, export/src/report/viewer.js.
declare function showSolids(holder: HTMLElement, solids: object[], camera?: object): (open: number) => void;
