# The theme for black-and-white print: `figures: {theme: greyscale}`. Buildings are white, so that no band is taken for one.
version: 1

noise:                 # dBA
  45: "#f6f6f6"
  55: "#dedede"
  100: "#3c3c3c"
  110: "#1e1e1e"
ppv:                   # in/s
  0.01: "#efefef"
  0.04: "#d6d6d6"
  0.1: "#bcbcbc"
  0.12: "#a2a2a2"
  0.2: "#878787"
  0.3: "#6b6b6b"
  0.5: "#4d4d4d"
  2: "#262626"
lv:                    # VdB
  65: "#efefef"
  72: "#dadada"
  75: "#c4c4c4"
  80: "#adadad"
  90: "#959595"
  94: "#7c7c7c"
  98: "#626262"
  102: "#464646"

colours:
  ground: "#f4f4f4"
  building: "#ffffff"
  building_outline: "#666666"
  barrier: "#000000"
  site: "#000000"
  work: "#222222"
  contour: "#404040"
  limit: "#000000"
  over: "#3a3a3a"
  near: "#8f8f8f"
  under: "#d4d4d4"
  survey: "#333333"
  notification: "#333333"
  street: "#a8a8a8"
  receiver: "#000000"
  monitor: "#ffffff"
