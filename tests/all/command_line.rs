//! The binary: its files, output and exit codes.

use std::time::{Duration, UNIX_EPOCH};

use serde_json::{Value, json};

use crate::support::{TempFolder, read_project_file};

const SPEC: &str = "data: d.csv\nx: x\ny: y\nlayers: [point]\n";
const TABLE: &str = "x,y\n1,2\n2,3\n3,5\n";

#[test]
fn build_finds_specs_and_writes_beside_them_unless_told_where() {
    let folder = folder_with_one_spec()
        .with_file("sub/b.plot", "data \"../d.csv\"\nx x\ny y\nline")
        .with_file("other.yaml", "a: b");

    assert_eq!(folder.plotc("build").exit_code, 0);
    assert!(folder.read("a.svg").starts_with("<svg"));
    assert!(folder.has("sub/b.svg"));

    assert_eq!(folder.plotc("build --out-dir out").exit_code, 0);
    assert_eq!(folder.read("out/sub/b.svg"), folder.read("sub/b.svg"));

    let printed = folder.plotc("build a.plot.yaml -o -").stdout;
    assert_eq!(printed, folder.read("a.svg"));
}

#[test]
fn an_error_gives_exit_2_and_the_old_figure_stays() {
    let folder = folder_with_one_spec();
    folder.plotc("build");
    let old_figure = folder.read("a.svg");
    let faulty_specs = [
        (SPEC.replace("x: x", "x: X"), "did you mean `x`?"),
        (SPEC.replace("x: x", "x: ["), "yaml-syntax"),
        (SPEC.replace("x: x", "x: x\nwidth: wide"), "a.plot.yaml:3:8"),
        (SPEC.replace("d.csv", "D.csv.bak"), "did you mean `d.csv`?"),
    ];

    for (spec, message) in faulty_specs {
        folder.write("a.plot.yaml", spec);
        let run = folder.plotc("build");

        assert_eq!(run.exit_code, 2, "{run:?}");
        assert!(run.stderr.contains(message), "{run:?}");
        assert_eq!(folder.read("a.svg"), old_figure);
    }
}

#[test]
fn one_bad_spec_does_not_stop_the_others() {
    let folder = TempFolder::new()
        .with_file("a.plot", "poin")
        .with_file("b.plot.yaml", SPEC)
        .with_file("d.csv", TABLE);

    let run = folder.plotc("build");

    assert_eq!(run.exit_code, 2);
    assert!(folder.has("b.svg"));
}

#[test]
fn an_unchanged_figure_is_not_written_again() {
    let folder = folder_with_one_spec();
    folder.plotc("build");
    let long_ago = UNIX_EPOCH + Duration::from_secs(1_000_000);
    folder.set_modified("a.svg", long_ago);

    folder.plotc("build");

    let metadata = folder.path("a.svg").metadata().unwrap();
    assert_eq!(metadata.modified().unwrap(), long_ago);
}

#[test]
fn faults_of_the_command_line_are_named() {
    let folder = folder_with_one_spec()
        .with_file("b.plot.yaml", SPEC)
        .with_file("empty/note.txt", "");
    let faulty_commands = [
        "build empty",
        "build gone.plot",
        "build -o one.svg",
        "build a.plot.yaml -o d.csv/a.svg",
    ];

    let mut messages = String::new();
    for command in faulty_commands {
        let run = folder.plotc(command);
        assert_eq!(run.exit_code, 2, "{command}");
        messages += &run.stderr;
    }

    insta::assert_snapshot!(messages);
}

#[test]
fn stats_ir_schema_and_convert_print_their_results() {
    let folder = TempFolder::new()
        .with_file("a.plot.yaml", format!("# A comment\n{SPEC}"))
        .with_file("d.csv", TABLE);

    let stats = printed_json(&folder, "stats a.plot.yaml");
    assert_eq!(stats["layers"][0]["rows"], json!({"used": 3, "dropped": 0}));

    let table = folder.plotc("stats a.plot.yaml --csv --layer 0").stdout;
    assert_eq!(table, "x,y,group\n1,2,\n2,3,\n3,5,\n");

    let ir = printed_json(&folder, "ir a.plot.yaml");
    assert_eq!(ir["children"][0]["kind"], "group");

    let schema = printed_json(&folder, "schema");
    assert_eq!(schema["title"], "plotc spec");

    let converted = folder.plotc("convert a.plot.yaml --to dsl");
    insta::assert_snapshot!(converted.stderr + &converted.stdout);
}

#[test]
fn init_picks_a_mark_for_the_data_and_never_overwrites() {
    for (dataset, mark) in [
        ("penguins", "point"),
        ("nhanes", "sunflower"),
        ("co2", "line"),
        ("iowa-electricity", "line"),
        ("state-crime", "point"),
    ] {
        let table = read_project_file(&format!("specs/data/{dataset}.csv"));
        let folder = TempFolder::new().with_file(&format!("{dataset}.csv"), table);

        assert_eq!(folder.plotc("init").exit_code, 0);
        assert_eq!(folder.plotc("build --strict").exit_code, 0);
        assert_eq!(folder.plotc("init").exit_code, 2);

        let spec = folder.read(&format!("{dataset}.plot.yaml"));
        let editor_hint = "# yaml-language-server: $schema=plotc.schema.json";
        assert!(spec.starts_with(editor_hint), "{spec}");
        assert!(spec.ends_with(&format!("- {mark}\n")), "{spec}");
    }
}

#[test]
fn init_writes_a_spec_that_builds_with_no_data_or_with_odd_names() {
    let empty = TempFolder::new();
    let odd_names = TempFolder::new().with_file("odd.csv", "no,v [m/s]: $\nyes,1\nno,2\n");

    for folder in [empty, odd_names] {
        assert_eq!(folder.plotc("init").exit_code, 0);
        assert_eq!(folder.plotc("build --strict").exit_code, 0);
    }
}

#[test]
fn completions_know_the_flags() {
    let script = TempFolder::new().plotc("completions bash").stdout;
    assert!(script.contains("--out-dir"));
}

fn folder_with_one_spec() -> TempFolder {
    TempFolder::new()
        .with_file("a.plot.yaml", SPEC)
        .with_file("d.csv", TABLE)
}

fn printed_json(folder: &TempFolder, arguments: &str) -> Value {
    serde_json::from_str(&folder.plotc(arguments).stdout).unwrap()
}
