# Hexagonal bins by colour, and Carr's mixed plot.
data "data/nhanes.csv"
width 180mm
height 85mm
x waist { label: "Waist (cm)" }
y lead { label: "Blood lead (µg/dL)", scale: log }

panel { hexbin { bins: 22 } }
panel { hexbin { show: size, points_below: 4, bins: 22 } }
