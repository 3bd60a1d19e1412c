/**
 * Rings in metres, from their steps in centimetres.
 * @param {Packed} packed
 */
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
export function contains(rings, [x, y]) {
  let isInside = false;
  for (const ring of rings) {
    for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
      const [ax, ay] = ring[i];
      const [bx, by] = ring[j];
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
    if (dimension === 2 && contains(paths, point)) return { at: point, distance: 0 };
    for (const path of paths) {
      path.forEach(([ax, ay], i) => {
        const [bx, by] = path[i + 1] ?? path[i];
        const dx = bx - ax;
        const dy = by - ay;
        const projected = ((point[0] - ax) * dx + (point[1] - ay) * dy) / (dx * dx + dy * dy || 1);
        const along = Math.max(0, Math.min(1, projected));
        const x = ax + along * dx;
        const y = ay + along * dy;
        const distance = Math.hypot(x - point[0], y - point[1]);
        if (distance < best.distance) best = { at: [x, y], distance };
      });
    }
  }
  return best;
}
