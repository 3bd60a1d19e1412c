/** @param {Packed} packed */
export function unpack(packed) {
  return packed.map((steps) => {
    /** @type {Xy[]} */
    const ring = [];
    for (let i = 0, x = 0, y = 0; i < steps.length; i += 2) {
      x += steps[i];
      y += steps[i + 1];
      ring.push([x / 100, y / 100]);
    }
    return ring;
  });
}

/**
 * Whether a point is inside an odd number of rings.
 * @param {Xy[][]} rings
 * @param {Xy} point
 */
export function holds(rings, [x, y]) {
  let isInside = false;
  for (const ring of rings) {
    for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
      const [ax, ay] = ring[i],
        [bx, by] = ring[j];
      if (ay > y !== by > y && x < ax + ((y - ay) / (by - ay)) * (bx - ax)) isInside = !isInside;
    }
  }
  return isInside;
}

/**
 * The nearest place to a point on or within some parts, and how far off it is.
 * @param {Part[]} parts
 * @param {Xy} point
 */
export function nearest(parts, point) {
  let best = { at: point, distance: Infinity };
  for (const { dimension, paths } of parts) {
    if (dimension === 2 && holds(paths, point)) return { at: point, distance: 0 };
    for (const path of paths) {
      path.forEach(([ax, ay], i) => {
        const [bx, by] = path[i + 1] ?? path[i],
          dx = bx - ax,
          dy = by - ay;
        const along = Math.max(
          0,
          Math.min(1, ((point[0] - ax) * dx + (point[1] - ay) * dy) / (dx * dx + dy * dy || 1)),
        );
        const distance = Math.hypot(ax + along * dx - point[0], ay + along * dy - point[1]);
        if (distance < best.distance) best = { at: [ax + along * dx, ay + along * dy], distance };
      });
    }
  }
  return best;
}
