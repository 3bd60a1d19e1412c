version: 1
noise: {60: "#12ab34", 70: "#56078c"}
colours: {site: "#d7191c"}
