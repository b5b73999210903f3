# A scatter plot beside its Varebi plot, with the same points in the same ink.
data "data/nhanes.csv"
allow [overplotting]
width 180mm
height 90mm
filter diastolic > 0
x diastolic { label: "Diastolic pressure (mmHg)" }
y systolic { label: "Systolic pressure (mmHg)" }

panel {
  title "Scatter plot"
  point { style: { color: black, size: 1.5, shape: square, line_width: 0, fill: black } }
}
panel {
  title "Varebi"
  varebi { style: { color: black } }
}
