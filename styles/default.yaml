# A theme: the colours of figures, banded rasters and QGIS styles. Copy it, and name the copy with `figures: {theme: ./ours.yaml}`.
# Each ramp darkens steadily as the level rises, so it reads with any kind of colour blindness and in a grey photocopy.
version: 1

# A band takes the colour of its lower level. Levels between these are blended.
noise:                 # dBA
  45: "#fffdeb"
  50: "#fef6c8"
  55: "#fdeaa1"
  60: "#fdd87f"
  65: "#fcbe66"
  70: "#f99f58"
  75: "#f17c53"
  80: "#df5a58"
  85: "#c24065"
  90: "#9d2f70"
  95: "#752473"
  100: "#4e1a66"
  110: "#22103f"
ppv:                   # in/s
  0.01: "#eaf6e4"
  0.04: "#b9e2c6"
  0.1: "#7fc9c4"
  0.12: "#4baac6"
  0.2: "#2b83b9"
  0.3: "#2459a3"
  0.5: "#1c2f77"
  2: "#0c1440"
lv:                    # VdB
  65: "#eaf6e4"
  72: "#cdeacd"
  75: "#a9dcc4"
  80: "#7fc9c4"
  90: "#4baac6"
  94: "#2b83b9"
  98: "#2459a3"
  102: "#1c2f77"

colours:
  building: "#d5d5d2"
  building_outline: "#85857f"
  barrier: "#0b5d3b"
  site: "#111111"
  work: "#0047ab"
  contour: "#4a4038"
  limit: "#000000"
  over: "#c2361b"
  near: "#f5b841"
  under: "#a6cbe3"
  survey: "#7b3294"
  notification: "#0571b0"
  street: "#a8a8a8"
