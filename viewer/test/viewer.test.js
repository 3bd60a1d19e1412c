import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { after, test } from "node:test";
import { SCREENS, ask, finish, project, visit } from "./harness.js";

const ODD = "</script><b>O'Neil & Sons",
  [LON, LAT] = [-122.65, 45.46];

/** So many feet east and north of the work, by the WGS84 ellipsoid's radii of curvature. Along one axis it errs by under a millimetre. */
function offset(east, north) {
  const squared = 0.00669437999014,
    phi = (LAT * Math.PI) / 180,
    w = Math.sqrt(1 - squared * Math.sin(phi) ** 2),
    degrees = (0.3048 * 180) / Math.PI;
  return [
    LON + (east * degrees) / ((6378137 / w) * Math.cos(phi)),
    LAT + (north * degrees) / ((6378137 * (1 - squared)) / w ** 3),
  ];
}

const addresses = [
  ["1 Near Street", 499.9, 0],
  ["2 Far Street", 500.1, 0],
  ["3 North 34th Avenue", 0, 499.9],
  ["4 Rue de l’Église", 0, -500.1],
  [ODD, 40, 0],
  ["7 Oak Road Apt 1", -200, 0],
  ["7 Oak Road Apt 2", -200, 0],
  ["9 Distant Way", 9000, 0],
];
const house = [
  [30, -10],
  [60, -10],
  [60, 10],
  [30, 10],
  [30, -10],
]
  .map((corner) => offset(...corner).join(" "))
  .join(", ");
const town = project("town", {
  "a.csv": `address,owner,recipient,lon,lat\n${addresses.map(([text, ...at]) => `${text},Secret Owner,Secret Recipient,${offset(...at)}`).join("\n")}`,
  "project.yaml": `
name: "${ODD} @@data@@"
crs: EPSG:2913
units: us
site: {wkt: POINT (${LON} ${LAT}), crs: "EPSG:4326"}
addresses: a.csv
buildings: {wkt: "POLYGON ((${house}))", crs: "EPSG:4326", height: 20}
grid: {cell: 25 ft, margin: 600 ft}
notification: {hotline: 555-0100}
phases:
  - {name: piling, start: 2027-03-01, end: 2027-04-15, hours: Mon-Fri 07:00-17:00, equipment: [{type: impact-pile-driver}]}
  - {name: pumping, start: 2027-05-03, end: 2027-05-07, hours: Mon-Fri 22:00-05:00, equipment: [{type: generator}]}`,
});

after(finish);

for (const screen of Object.keys(SCREENS)) {
  test(`${screen}: an address is suggested, answered and linked to`, () =>
    visit(town, { screen }, async (page) => {
      assert.ok((await page.locator("#address").boundingBox()).y < 150);
      await page.locator("#address").pressSequentially("1 near stre");
      await page.getByRole("option", { name: "1 Near Street" }).click();
      const sentence =
        "1 Near Street is inside the notification area: it is 499.9 ft from the site, and the radius is 500 ft.";
      assert.equal(await page.getByRole("status").textContent(), sentence);
      assert.match(
        await page.textContent("#details"),
        /1 March 2027 to 15 April 2027.*dBA.*Vibration.*night work.*555-0100/s,
      );
      assert.equal(await page.getAttribute("#link", "href"), "#address=1%20Near%20Street");
      assert.equal(await page.evaluate("document.documentElement.scrollWidth"), SCREENS[screen].viewport.width);
      await visit(town, { screen, hash: "#address=1%20Near%20Street" }, async (linked) =>
        assert.equal(await linked.textContent("#answer"), sentence),
      );
    }));

  test(`${screen}: a click is answered with a line, and its link gives the same`, () =>
    visit(town, { screen }, async (page) => {
      const drawn = () =>
        page
          .locator(".leaflet-answer-pane canvas")
          .evaluateAll((all) =>
            all.some((each) => each.getContext("2d").getImageData(0, 0, each.width, each.height).data.some(Boolean)),
          );
      const { width, height } = await page.locator("#map").boundingBox();
      assert.equal(await drawn(), false);
      await page.click("#map", { position: { x: width - 10, y: 10 } });
      assert.match(await page.textContent("#answer"), /^This point is outside/);
      await page.click("#map", { position: { x: width / 2 - 40, y: height / 2 - 40 } });
      const [sentence, hash] = [await page.textContent("#answer"), await page.getAttribute("#link", "href")];
      assert.match(sentence, /^This point is inside/);
      assert.equal(town.lookup("--at", hash.slice("#at=".length)).split("\n")[0], sentence);
      assert.equal(await drawn(), true);
      await visit(town, { screen, hash }, async (linked) =>
        assert.equal(await linked.textContent("#answer"), sentence),
      );
    }));
}

test("the viewer, lookup and the list agree for every address", () =>
  visit(town, {}, async (page) => {
    const list = readFileSync(town.path("notification.csv"), "utf8");
    for (const [text, east, north] of addresses) {
      const feet = Math.hypot(east, north),
        sentence = await ask(page, text),
        told = town.lookup(text);
      assert.ok(sentence.startsWith(`${text} is ${feet <= 500 ? "inside" : "outside"}`), sentence);
      assert.equal(list.includes(`${text},${feet.toFixed(2)},`), feet <= 500, text);
      assert.equal(list.includes(text), feet <= 500, text);
      assert.equal(told.split("\n")[0], sentence);
      const lines = await page
        .locator(feet <= 500 ? "#notes p:not(.screen), #phases p" : "#notes p:not(.screen)")
        .allTextContents();
      for (const line of lines) assert.ok(told.includes(line), `${line} is not in\n${told}`);
    }
  }));

test("pasted coordinates are true to a centimetre, in either order, and sound far off", () =>
  visit(town, {}, async (page) => {
    for (const [east, north] of [
      [1, 0],
      [0, 1],
      [-1, 0],
      [0, -1],
    ]) {
      assert.match(await ask(page, offset(499.97 * east, 499.97 * north).join(", ")), /is inside/);
      assert.match(
        await ask(
          page,
          offset(500.03 * east, 500.03 * north)
            .reverse()
            .join(" "),
        ),
        /is outside .* 500\.03 ft/,
      );
    }
    assert.match(await ask(page, `45°27'36.0"N 122°39'00.0"W`), /inside .* 0 ft/);
    // A degree of latitude is 69 miles.
    assert.match(await ask(page, `${LAT + 1}, ${LON}`), /outside .* about 69 miles/);
    assert.match(await ask(page, "-45.46, 57.35"), /outside/);
    await ask(page, offset(-30, 40).join());
    const told = town.lookup("--at", offset(-30, 40).join());
    for (const line of await page.getByText(/^Vibration:|survey zone, but/).allTextContents())
      assert.ok(told.includes(line), `${line} is not in\n${told}`);
    assert.match(told, /survey zone, but.*Vibration: \w+.* in\/s/s);
  }));

test("spelling is forgiven, and an unknown address is not found", () =>
  visit(town, {}, async (page) => {
    for (const [typed, meant] of [
      ["2 FAR ST.", "2 Far Street"],
      ["3 n. 34 ave, Portland", "3 North 34th Avenue"],
      ["4 rue de l'eglise", "4 Rue de l’Église"],
      ["7 oak rd #2", "7 Oak Road Apt 2"],
    ]) {
      assert.ok((await ask(page, typed)).startsWith(`${meant} is `), typed);
      assert.ok(town.lookup(typed).startsWith(`${meant} is `), typed);
    }
    for (const typed of ["11 Near Street", "constructor", "12 34"]) {
      assert.match(await ask(page, typed), /not found/);
      assert.doesNotMatch(await page.innerText("main"), /outside|inside/);
    }
    assert.match(await ask(page, "7 Oak Rd"), /matches 2 addresses/);
    await page.getByRole("link", { name: "7 Oak Road Apt 1" }).click();
    await page.getByText("7 Oak Road Apt 1 is inside").waitFor();
  }));

test("text stays text, and no other column is in the file", () =>
  visit(town, { hash: `#address=${encodeURIComponent(ODD)}` }, async (page) => {
    assert.equal(await page.title(), `${ODD} @@data@@`);
    assert.ok((await page.textContent("#answer")).startsWith(`${ODD} is inside`));
    assert.match(await page.textContent("#notes"), /survey of the building's condition is offered/);
    await page.fill("#address", "oneil");
    assert.equal(await page.textContent("#suggestions"), ODD);
    assert.equal(await page.locator("b").count(), 0);
    assert.doesNotMatch(readFileSync(town.path("viewer.html"), "utf8"), /Secret/);
  }));

test("the keyboard alone finds an address, and asks of the map", () =>
  visit(town, {}, async (page) => {
    await page.keyboard.press("Tab");
    await page.keyboard.type("7 oak");
    for (const key of ["ArrowDown", "ArrowDown", "Enter"]) await page.keyboard.press(key);
    assert.match(await page.textContent("#answer"), /^7 Oak Road Apt 2 is inside/);
    await page.press("#map", "Enter");
    assert.match(await page.textContent("#answer"), /^This point is inside/);
  }));

test("the phase switch and the legend change the map", () =>
  visit(town, {}, async (page) => {
    const picture = (pane) =>
      page
        .locator(`.leaflet-${pane}-pane canvas`)
        .evaluate((each) => new Promise((done) => globalThis.requestAnimationFrame(() => done(each.toDataURL()))));
    const [bands, lines] = [await picture("bands"), await picture("lines")];
    await page.getByLabel("Phase").selectOption("pumping");
    assert.notEqual(await picture("bands"), bands);
    assert.match(await page.textContent("#bands"), /dBA\) in pumping/);
    await page.getByLabel("500 ft from the site").uncheck();
    assert.notEqual(await picture("lines"), lines);
    assert.match(await page.textContent(".leaflet-control-scale"), /^\d+ ft$/);
  }));

const local = project("local", {
  "project.yaml": `
crs: local
units: metric
site: {wkt: "POLYGON ((1000 2000, 1100 2000, 1100 2100, 1000 2100, 1000 2000))"}
addresses: {wkt: POINT (1300 2050), address: 1 Loud Lane}
grid: {cell: 25 m, margin: 250 m}
notification: {radius: [50 m, 100 m], above: 50 dBA}
phases: [${Array.from({ length: 20 }, () => "{equipment: [{type: hoe-ram}]}")}]`,
});

test("a local project takes x and y, several radii and a noise level", () =>
  visit(local, {}, async (page) => {
    assert.match(await ask(page, "1130, 2140"), /inside .* 50 m from the site, and the radius is 50 m/);
    assert.match(await ask(page, "1050, 2199.99"), /inside .* the radius is 100 m/);
    assert.match(await ask(page, "1050, 2200.01"), /outside .* 100\.01 m/);
    assert.match(await ask(page, "1050, 2050"), /inside .* 0 m/);
    assert.match(await ask(page, "1 loud ln"), /outside the 100 m radius, at 200 m .* but is notified/);
    assert.equal(await page.textContent("#answer"), local.lookup("1 loud ln").split("\n")[0]);
  }));

test("noise is read from a grid that follows a bent route", () =>
  visit(
    project("bent", {
      "project.yaml": `
crs: local
units: metric
noise: {method: fta}
grid: {cell: 5, margin: 100}
phases: [{equipment: [{noise: {level: 90, at: 10}, height: 1.5, location: {wkt: "LINESTRING (0 0, 0 3000, 3000 3000, 3000 0)"}}]}]`,
    }),
    {},
    async (page) => {
      // The nearest of the four cells is 22.5, 47.5 and 72.5 m off, and the level falls by 20 log10 of that over 10 m.
      for (const [point, lmax] of [
        ["25, 700", 83],
        ["2950, 700", 76],
        ["1500, 3075", 73],
      ]) {
        await ask(page, point);
        assert.match(await page.textContent("#details"), new RegExp(`up to ${lmax} dBA at moments`));
      }
    },
  ));

for (const [made, name, address] of [
  [town, "two phases", "1 Near Street"],
  [local, "twenty phases", "1 Loud Lane"],
]) {
  test(`${name} print on one page`, () =>
    visit(made, { hash: `#address=${address}` }, async (page) => {
      for (const format of ["Letter", "A4"]) {
        const input = await page.pdf({ format }),
          pages = execFileSync("pdftotext", ["-", "-"], { input, encoding: "utf8" }).split("\f").slice(0, -1);
        assert.equal(pages.length, 1);
        assert.match(pages[0], new RegExp(`${address} is .*Whom to call`, "s"));
        // The map is on the paper: its bands colour far more of it than the legend could.
        const pixels = execFileSync("pdftoppm", ["-r", "20", "-"], { input });
        const coloured = pixels.filter(
          (value, i) => i % 3 === 0 && Math.abs(value - pixels[i + 1]) + Math.abs(value - pixels[i + 2]) > 25,
        ).length;
        assert.ok(coloured > 0.015 * (pixels.length / 3), `${coloured} coloured pixels`);
      }
    }));
}

test("street tiles are asked for where the project turns them on", async () => {
  const tiled = project("tiled", {
    "project.yaml": `{crs: "EPSG:4326", site: {wkt: POINT (179.9995 -16.8)}, grid: {cell: 100 m}, units: metric, phases: [{equipment: [{type: crane}]}],
      viewer: {tiles: "https://tiles.invalid/{z}/{x}/{y}.png", attribution: Our map}}`,
  });
  const requests = await visit(tiled, { mayAsk: true }, async (page) => {
    await page.locator(".leaflet-tile-loaded").first().waitFor();
    assert.equal(await page.textContent(".credit"), "Our map");
    // Across the 180th meridian: a thousandth of a degree is 106.6 m here.
    assert.match(await ask(page, "-179.9995, -16.8"), /inside .* 106\.6 m/);
  });
  assert.ok(requests.length > 0 && requests.every((url) => url.startsWith("https://tiles.invalid/")));
});

test("a clicked point adds only machines that work at once, and is marked under 3 m", async () => {
  // Each gives 4 mm/s at 10 m. Two work in the first week and the third in the second.
  const machine = (x, dates) =>
    `{vibration: {ppv: 4, at: 10, exponent: 1}, location: {wkt: "POINT (${x} 0)"}, ${dates}}`;
  const [early, late] = ["start: 2027-03-01, end: 2027-03-05", "start: 2027-03-08, end: 2027-03-12"];
  const yard = project("yard", {
    "project.yaml": `
crs: local
units: metric
vibration: {combine: sum}
grid: {cell: 10, margin: 40}
notification: {radius: 30}
phases:
  - name: work
    hours: Mon-Fri 08:00-17:00
    equipment: [${machine(-10, early)}, ${machine(0, early)}, ${machine(10, late)}]`,
  });
  const expected = (x, y) => {
    const from = (at) => 40 / Math.hypot(x - at, y);
    return +Math.max(from(-10) + from(0), from(10)).toPrecision(3);
  };
  await visit(yard, {}, async (page) => {
    const check = async (x, y, isTooNear) => {
      const line = await page.getByText(/^Vibration:/).textContent();
      assert.ok(line.includes(`(up to ${expected(x, y)} mm/s)`), `${x}, ${y}: ${line}`);
      assert.equal(line.includes("outside the range of the law"), isTooNear, `${x}, ${y}: ${line}`);
      return line;
    };
    const { width, height } = await page.locator("#map").boundingBox();
    const clickAt = async (right, up) => {
      await page.click("#map", { position: { x: width / 2 + right, y: height / 2 - up } });
      return (await page.getAttribute("#link", "href")).slice("#at=".length).split(",").map(Number);
    };

    // The map is centred on the middle machine.
    const [x, y] = await clickAt(0, 12);
    assert.ok(Math.hypot(x, y) > 0.5 && Math.hypot(x, y) < 3, `${x}, ${y}`);
    await check(x, y, true);
    await check(...(await clickAt(-60, 120)), false);
    for (const [east, north, isTooNear] of [
      [10, 2.9, true],
      [10, 3, false],
      [0, 2.9, true],
      [0, 3, false],
    ]) {
      await ask(page, `${east}, ${north}`);
      const line = await check(east, north, isTooNear);
      assert.ok(yard.lookup("--at", `${east},${north}`).includes(line), line);
    }
  });
});
