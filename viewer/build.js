// Bundles the script, the styles and Leaflet into one page, at the path that is given.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { buildSync } from "esbuild";

const bundle = (entry) =>
  buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    target: "es2020",
    legalComments: "none",
    loader: { ".png": "dataurl" },
  }).outputFiles[0].text;

const parts = {
  style: bundle("src/style.css"),
  script: bundle("src/main.js"),
  licence: readFileSync("node_modules/leaflet/LICENSE", "utf8").replaceAll("\r", ""),
};
const target = process.argv[2];
mkdirSync(dirname(target), { recursive: true });
writeFileSync(
  target,
  readFileSync("src/page.html", "utf8").replace(/@@(style|script|licence)@@/g, (_, name) => parts[name]),
);
