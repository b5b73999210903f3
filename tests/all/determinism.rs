//! The same inputs give the same bytes, and a small change gives a small diff.

use crate::support::{Case, Run, TempFolder, point_cloud};

#[test]
fn time_zone_locale_folder_and_threads_change_nothing() {
    let spec = r#"
        panel {
            data "dates.csv"
            x day
            y y
            line
        }
        panel {
            data "cloud.csv"
            x x
            y y
            weight x { type: sampling }
            hexbin
            quantile_bin
        }
    "#;
    // The last time came twice in Los Angeles, where the clocks went back that night.
    let dates = "day,y\n\
                 2017-06-01,1.5\n\
                 2017-07-01T23:30:00,2.5\n\
                 2017-11-05T01:30:00,1234.5\n";
    let folder = TempFolder::new()
        .with_file("paper/a.plot", spec)
        .with_file("paper/dates.csv", dates)
        .with_file("paper/cloud.csv", point_cloud(140_000, 1));

    let here = Run::of(
        folder
            .plotc_command("build paper/a.plot -o -")
            .env("TZ", "UTC")
            .env("RAYON_NUM_THREADS", "1"),
    );
    let elsewhere = Run::of(
        folder
            .plotc_command("build a.plot -o -")
            .current_dir(folder.path("paper"))
            .env("TZ", "America/Los_Angeles")
            .env("LC_ALL", "de_DE.UTF-8")
            .env("RAYON_NUM_THREADS", "5"),
    );

    assert!(here.stdout.contains(">Jun"), "{}", here.stderr);
    assert!(elsewhere.stdout == here.stdout);
}

#[test]
fn one_interior_value_changes_a_few_short_lines() {
    let old_table = point_cloud(400, 2) + "50.5,20.5,a,1\n";
    let new_table = point_cloud(400, 2) + "50.5,22.5,a,1\n";
    let marks = [
        "point",
        "line",
        "point { color: g }",
        "sunflower",
        "hexbin",
        "varebi",
    ];

    for mark in marks {
        let spec = format!("x x; y y; {mark}");
        let old_svg = Case::new(&old_table, &spec).svg();
        let new_svg = Case::new(&new_table, &spec).svg();

        let old_lines: Vec<&str> = old_svg.lines().collect();
        let mut added: Vec<&str> = new_svg.lines().collect();
        added.retain(|line| !old_lines.contains(line));
        assert!((1..=4).contains(&added.len()), "{mark}: {added:#?}");
        for line in added {
            assert!(line.len() < 200, "{mark}: {line}");
        }
    }
}
