# The sunflower plot for print, one column wide.
data: data/nhanes.csv
width: 89mm
x:
  column: bmi
  label: Body mass index (kg/m$^2$)
y:
  column: waist
  label: Waist (cm)
legend: bottom_right
layers:
  - sunflower:
      scheme: black_and_white
