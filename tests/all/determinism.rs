//! The same inputs give the same bytes, and a small change gives a small diff.

use crate::support::{Case, Folder, cloud};

#[test]
fn time_zone_locale_folder_and_threads_change_nothing() {
    let dates = "day,y\n2017-06-01,1.5\n2017-07-01T23:30:00,2.5\n2017-11-05T01:30:00,1234.5\n";
    let spec = "panel {\ndata \"dates.csv\"\nx day\ny y\nline\n}\n\
                panel {\ndata \"cloud.csv\"\nx x\ny y\nweight x { type: sampling }\nhexbin\nquantile_bin\n}";
    let folder = Folder::new(&[
        ("paper/a.plot", spec),
        ("paper/dates.csv", dates),
        ("paper/cloud.csv", &cloud(140_000, 1)),
    ]);
    let usual = Folder::finish(
        folder
            .command("build paper/a.plot -o -")
            .env("TZ", "UTC")
            .env("RAYON_NUM_THREADS", "1"),
    );
    let mut elsewhere = folder.command("build a.plot -o -");
    elsewhere
        .current_dir(folder.path("paper"))
        .env("TZ", "America/Los_Angeles")
        .env("LC_ALL", "de_DE.UTF-8");
    assert!(Folder::finish(elsewhere.env("RAYON_NUM_THREADS", "5")).out == usual.out);
    assert!(usual.out.contains(">Jun"), "{}", usual.err);
}

#[test]
fn one_interior_value_changes_a_few_short_lines() {
    let table = cloud(400, 2) + "50.5,20.5,a,1\n";
    for mark in [
        "point",
        "line",
        "point { color: g }",
        "sunflower",
        "hexbin",
        "varebi",
    ] {
        let svg = |table: &str| Case::of(table, &format!("x x; y y; {mark}")).svg();
        let (before, after) = (
            svg(&table),
            svg(&table.replace("50.5,20.5,a,1", "50.5,22.5,a,1")),
        );
        let added: Vec<&str> = after
            .lines()
            .filter(|line| before.lines().all(|old| old != *line))
            .collect();
        assert!(
            (1..=4).contains(&added.len()) && added.iter().all(|line| line.len() < 200),
            "{mark}: {added:#?}"
        );
    }
}
