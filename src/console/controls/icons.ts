/** Outlines on a grid of 16 by 16. */
const PATHS = {
  copy: "M5.5 5.5h8v9h-8zM2.5 11.5v-10h8v2",
  paste: "M5.5 3.5h-3v11h11v-11h-3M5.5 1.5h5v3h-5zM5 8.5h6M5 11.5h4",
  screenshot: "M1.5 4.5h3l1.5-2h4l1.5 2h3v9h-13zM10.5 8.75a2.5 2.5 0 1 1-5 0 2.5 2.5 0 0 1 5 0",
  zoomOut: "M11.5 6.5a5 5 0 1 1-10 0 5 5 0 0 1 10 0M10 10l4.5 4.5M4 6.5h5",
  zoomIn: "M11.5 6.5a5 5 0 1 1-10 0 5 5 0 0 1 10 0M10 10l4.5 4.5M4 6.5h5M6.5 4v5",
  inverse: "M14.5 8a6.5 6.5 0 1 1-13 0 6.5 6.5 0 0 1 13 0M8.5 2v12M9.5 2v12M10.5 2.5v11M11.5 3v10M12.5 4v8M13.5 5v6",
  keyboard: "M.5 3.5h15v9H.5zM3 6.5h1m2 0h1m2 0h1m2 0h1M4 9.5h8",
  settings: "M1 4.5h7m4 0h3M1 11.5h3m4 0h7M8.5 2.5h3v4h-3zM4.5 9.5h3v4h-3z",
  fullScreen: "M1.5 6V1.5H6M10 1.5h4.5V6M14.5 10v4.5H10M6 14.5H1.5V10",
  install: "M8 1v9M4.5 6.5 8 10l3.5-3.5M2.5 11v3.5h11V11",
};

export type IconName = keyof typeof PATHS;

export function icon(name: IconName): SVGElement {
  const [svg, path] = ["svg", "path"].map((tag) => document.createElementNS("http://www.w3.org/2000/svg", tag));
  svg.setAttribute("viewBox", "0 0 16 16");
  svg.ariaHidden = "true";
  path.setAttribute("d", PATHS[name]);
  svg.append(path);
  return svg;
}
