# Varebi keeps RANDU's planes, where a two-dimensional histogram with the same bins hides them.
data "data/randu.csv"
width 180mm
height 145mm
arrange { columns: 3, share: both, tags: none }
legend bottom
# The view is turned by 30 degrees, so that the planes do not run along the bins.
derive { u: 0.866 * across - 0.5 * along, v: 0.5 * across + 0.866 * along }
x u { label: "First projection" }
y v { label: "Second projection" }

# The panels are small, so ink is measured more finely. Each is about 400 pixels wide.
panel {
  title "400 points"
  limit 400
  varebi { bins: 20, resolution: 200 }
}
panel {
  title "1,600 points"
  limit 1600
  varebi { bins: 20, resolution: 200 }
}
panel {
  title "6,400 points"
  limit 6400
  varebi { bins: 20, resolution: 200 }
}

panel {
  limit 400
  bin2d { bins: 20 }
}
panel {
  limit 1600
  bin2d { bins: 20 }
}
panel {
  limit 6400
  bin2d { bins: 20 }
}
